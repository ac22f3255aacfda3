namespace Alcance.Reports.Tests;

public sealed class LanguageTests
{
    [Theory]
    [InlineData("", "bases de ambulâncias")]
    [InlineData("Move at most 1 unit", "Remanejar no máximo 1 unidade")]
    [InlineData("For the council", "For the council")]
    public void A_title_is_in_the_reports_language_unless_it_is_the_users_own(string title, string shown)
    {
        var plan = Village.Plan();
        plan.Study.Title = title;
        Assert.Contains($": {shown}</title>", plan.Html(Language.Portuguese));
    }

    [Theory]
    [InlineData(false, "Entorno de A")]
    [InlineData(true, "Around A")]
    public void An_area_that_the_model_named_is_translated_and_a_citys_own_district_is_not(bool hasDistricts, string shown)
    {
        var findings = Logged.Of(new V1.SimulateResult { Figures = Logged.Figures(0.5, 10) });
        findings.Study.Result.Simulate.Figures.Districts[0].Name = "Around A";
        var city = findings.City;
        if (!hasDistricts) city = city with { Zones = [.. city.Zones.Select(zone => zone with { District = null })] };

        Assert.Contains($">{shown}<", (findings with { City = city }).Html(Language.Spanish));
    }

    [Fact]
    public void A_compliance_table_is_in_the_language_asked_for()
    {
        var level = new V1.ComplianceLevel { FreeUnits = 1, Sites = { "A" } };
        var result = new V1.ComplianceResult
        {
            Tables = { new V1.ComplianceTable { Type = "ALS", Levels = { level } } },
            Notes = { "Its bound holds for any table on these sites." },
        };
        var page = CompliancePage.Html(Village.City(), result, Language.Spanish);

        string[] expected = ["lang=\"es\"", "tabla de posicionamiento", "Unidades ALS", "Unidades libres", "Su cota vale para cualquier"];
        Assert.All(expected, words => Assert.Contains(words, page));
    }
}
