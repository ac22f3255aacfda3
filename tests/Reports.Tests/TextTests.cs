using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Alcance.Reports.Tests;

public sealed class TextTests
{
    public static TheoryData<string> HostileNames =>
        ["<script>alert(1)</script>", "\"><img src=x onerror=alert(1)>", "=HYPERLINK(\"x\")", "'quoted", "a & b]]>", "bell\a"];

    // 2 calls an hour for 8,760 hours are 17,520 calls, of which 60 % and then 75 % are in time.
    [Theory]
    [InlineData("en", "Move 1 unit<", "2,628 more calls", "cost 1,234.50", "66.0%", "+16.0 points", "−2.5 min", "13,140", "Today: 10,512")]
    [InlineData("pt-BR", "Remanejar 1 unidade", "de 2.628 chamados a mais", "custam 1.234,50", "66,0%", "+16,0 p.p.", "−2,5 min", "13.140")]
    [InlineData("es-MX", "Reubicar 1 unidad<", "unas 2.628 llamadas más", "cuestan 1.234,50", "66,0%", "+16,0 p.p.", "Hoy: 10.512")]
    public void The_decision_comes_first_with_its_cost_and_its_gains(string language, params string[] expected)
    {
        var opening = Village.Plan().Html(Language.Parse(language)).Split("<h2>")[0];
        Assert.All(expected, words => Assert.Contains(words, opening));
    }

    [Fact]
    public void A_loss_is_called_a_loss()
    {
        var plan = Village.Plan();
        var html = (plan with { Before = plan.After, After = plan.Before }).Html();
        Assert.Contains("about 2,628 fewer calls", html);
        Assert.Contains("<dd class=\"worse\">+2.5 min</dd>", html);
        Assert.Contains("<dd class=\"same\">0.0 min</dd>", html);
    }

    [Fact]
    public void The_moves_the_districts_and_the_gaps_are_told()
    {
        var html = Village.Plan().Html();
        Assert.Matches(@">West \(A\)<.*>Clinic \(B\), to be built<", html);
        Assert.Matches(@">East<.*>40\.0%<.*>20\.0%<.*>75\.0%<.*>\+55\.0 points<", html);
        Assert.Contains("not proven to be the best: 1.", html);
    }

    [Fact]
    public void Estimated_times_are_owned_up_to()
    {
        Assert.Contains("Every travel time comes from the city", Village.Plan().Html());
        Assert.Contains(
            "for 1 of the sites and 0 of the zones", (Village.Plan() with { Times = new() { EstimatedOrigins = { 1 } } }).Html());
        Assert.Contains("Every travel time is an estimate", (Village.Plan() with { Times = new() { EstimatedOrigins = { 0, 1 } } }).Html());
    }

    [Fact]
    public void Estimates_for_sites_that_no_layout_uses_are_told_apart()
    {
        var city = Village.City();
        var plan = Village.Plan(city with { Sites = [.. city.Sites, new("C")] }) with { Times = new() { EstimatedOrigins = { 2 } } };
        Assert.Contains("Other sites with estimated times: 1.", plan.Html());
    }

    [Fact]
    public void An_overloaded_layout_is_not_urged_on_the_council()
    {
        var plan = Village.Plan();
        (plan.After!.Assessed.Evaluation, plan.After.Assessed.Overloaded) = (null, true);
        Assert.Contains("<h1>This layout cannot carry the load</h1>", plan.Html());
    }

    [Fact]
    public void A_study_with_no_layout_says_why()
    {
        var plan = Village.Plan() with { After = null, Front = [] };
        plan.Study.Result.Plan.Reason = "No site reaches zone 03.";
        Assert.Contains("No layout meets the conditions", plan.Html());
        Assert.Contains("No site reaches zone 03.", plan.Html());
        Assert.All(Report.Files(plan, Language.Portuguese), file => Assert.NotEmpty(file.Content()));
    }

    [Fact]
    public void The_command_holds_every_option_and_is_safe_to_paste()
    {
        var plan = Village.Plan() with { Folder = "it's $(here)" };
        plan.Study.Spec.Plan.Problem =
            new() { Model = "mclp", Standard = 7.5, Lock = { "A", "B" }, MaxMoves = 0, Add = { ["ALS"] = 1 }, NewSites = true };
        plan.Study.Spec.Plan.Conditions = new() { Queue = 0, Standard = 7.5 };
        Assert.Contains(
            @"alcance plan 'it'\''s $(here)' --model mclp --standard 7.5 --lock A,B --max-moves 0 --add ALS=1 --new-sites --queue 0 "
                + "--language pt-BR --out report</pre>",
            plan.Html(Language.Portuguese));
    }

    [Theory]
    [MemberData(nameof(HostileNames))]
    public void A_name_stays_text_in_every_file(string name)
    {
        var plan = Village.Plan(Village.City(name) with { WeeklyRates = [.. Enumerable.Range(1, 168).Select(hour => (double)hour)] });
        Assert.DoesNotMatch("<(script|img)", plan.Html());
        Assert.Equal(name, plan.Features("zones")[0]["properties"].Text("name"));

        string[] figures = ["map-today", "map-proposal", "map-change", "front", "coverage-by-type", "response", "workloads", "week"];
        Assert.DoesNotContain(figures.SelectMany(figure => plan.Svg(figure).Descendants()), tag => tag.Name.LocalName is "script" or "img");
        Assert.Contains($"01 ({name.Replace('\a', ' ')})", plan.Svg("map-today").Descendants().Select(element => element.Value));

        var workbook = plan.File("report.xlsx");
        Assert.Equal(["01", name], Sheet(workbook, "Zones")[1][..2]);
        using var zip = new ZipArchive(new MemoryStream(workbook));
        Assert.All(zip.Entries, entry => Assert.DoesNotMatch(@"<(\w+:)?f[ >]", new StreamReader(entry.Open()).ReadToEnd()));
    }

    [Fact]
    public void The_workbook_holds_numbers_as_numbers() => Assert.Equal(
        ["Proposta", 2.0, 2.0, 1234.5, 0.6, 0.66, 9.5, 20.0, 13_140.0],
        Sheet(Village.Plan().File("report.xlsx", Language.Portuguese), "Opções")[2]);

    [Fact]
    public void An_unknown_language_is_refused() =>
        Assert.Contains("en, pt-BR or es", Assert.Throws<InputException>(() => Language.Parse("fr")).Message);

    internal static List<object[]> Sheet(byte[] workbook, string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(workbook));
        while (reader.Name != name) Assert.True(reader.NextResult());
        var rows = new List<object[]>();
        while (reader.Read()) rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        return rows;
    }
}
