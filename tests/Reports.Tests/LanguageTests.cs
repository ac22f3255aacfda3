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

    [Theory]
    [InlineData("en", "weekdays", "Wednesday")]
    [InlineData("pt-BR", "dias", "qua")]
    [InlineData("es", "días", "mié")]
    public void The_workbook_names_the_days_of_the_week(string language, string sheet, string day)
    {
        var figures = Logged.Figures(0.5, 10);
        figures.Weekdays.Clear();
        figures.Weekdays.Add(new V1.GroupFigures { Name = "Wednesday", Calls = 100 });
        var (findings, say) = (Logged.Of(new V1.SimulateResult { Figures = figures }), Language.Parse(language));
        var rows = TextTests.Sheet(findings.File("report.xlsx", say), $"{say["Forecast", "Previsão", "Previsión"]} – {sheet}");

        Assert.Equal(day, $"{rows[1][0]}");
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
