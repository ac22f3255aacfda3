using System.Globalization;
using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Alcance.EndToEnd.Tests;

/// <summary>A log beside the model: <c>validate</c>, and what every other study says of the log.</summary>
public sealed class ValidationTests(Served server, LoggedExample example)
{
    private static readonly Dictionary<string, double> Standards = new() { ["1"] = 9, ["2"] = 15, ["3"] = 30 };

    [Fact]
    public async Task The_observed_figures_are_the_export_s_own_and_the_model_matches_them()
    {
        var result = (await server.Alcance("validate", example.Folder, "--json")).Json;

        Assert.Equal("GOOD", result.Text("verdict"));
        foreach (var (seen, made) in result["observed"].Items("priorities").Zip(result["simulated"].Items("priorities")))
        {
            var minutes = Responses().Where(call => call.Priority == seen.Text("priority")).Select(call => call.Minutes).ToList();
            Assert.Equal(minutes.Average(), seen.Number("meanMinutes"), 0.005);
            Assert.Equal(minutes.Average(each => each <= Standards[seen.Text("priority")] ? 1 : 0), seen.Number("inTime"), 0.001);
            Assert.Equal(minutes.Count, seen.Number("calls") - seen.Number("unreached"));
            Assert.Equal(1, made.Number("meanMinutes") / minutes.Average(), 0.03);
        }

        Assert.Equal((24, 2_772), (result["simulated"].Items("hours").Count, result["simulated"].Number("unitHours")));
    }

    [Fact]
    public async Task San_Franciscos_later_week_is_reproduced_from_the_earlier()
    {
        using var city = new Scratch();
        var log = Needs.Data("call-logs", "san-francisco-2020.csv.gz");
        string[] options = ["--keep", "Unit Type=MEDIC,PRIVATE", "--standards", "3=10,2=20", "--json"];

        var report = (await Built.Alcance(["import", log, "--out", city.Folder, .. options])).Json;
        var result = (await server.Alcance("validate", city.Folder, "--split", "0.5", "--json")).Json;

        Assert.Equal("assumed", report.Items("sources").Single(source => source.Text("part") == "bases").Text("evidence"));
        Assert.All([report, result], answer => Assert.Contains("Gains from moving them are uncertain", answer["notes"]!.ToJsonString()));
        (string Priority, double Mean, double P90, double InTime)[] week = [("3", 8.9, 13.7, 0.731), ("2", 13.4, 21.3, 0.863)];
        foreach (var (known, seen, made) in week.Zip(result["observed"].Items("priorities"), result["simulated"].Items("priorities")))
        {
            Assert.Equal(known.Priority, seen.Text("priority"));
            Assert.Equal(known.Mean, seen.Number("meanMinutes"), 0.05);
            Assert.Equal(known.P90, seen.Number("p90Minutes"), 0.1);
            Assert.Equal(known.InTime, seen.Number("inTime"), 0.0005);
            Assert.Equal(1, made.Number("meanMinutes") / known.Mean, 0.05);
            Assert.Equal(1, made.Number("p90Minutes") / known.P90, 0.10);
            Assert.Equal(known.InTime, made.Number("inTime"), 0.03);
        }
    }

    [Fact]
    public async Task A_model_that_is_far_from_its_log_is_called_poor_wherever_it_is_used()
    {
        using var city = Scratch.CopyOf(example.Folder);
        city.Write("model-hours.csv", "part,factor\ndrive,0.4\n");

        var validation = (await server.Alcance("validate", city.Folder, "--json")).Json;
        var simulation = await server.Alcance("simulate", city.Folder, "--days", "7");

        Assert.Equal("POOR", validation.Text("verdict"));
        Assert.Contains("the verdict is POOR. Do not act on its figures", simulation.Succeeded().Out);
    }

    [Fact]
    public async Task The_hypercube_s_figures_come_with_the_log_s()
    {
        var evaluation = (await server.Alcance("evaluate", example.Folder, "--method", "approx", "--json")).Json;

        var inTime = Responses().Average(call => call.Minutes <= Standards[call.Priority] ? 100 : 0);
        Assert.Contains(evaluation.Items("notes"), note => note.ToString().Contains($"log shows {inTime:F1} % of calls in time"));
    }

    [Fact]
    public async Task A_back_test_shows_what_the_log_itself_had_on_each_part_s_days()
    {
        var report = (await server.Alcance("backtest", example.Folder, "--lambdas", "2", "--time-limit", "2", "--json")).Json;

        var later = Responses().Where(call => call.Received >= new DateTime(2025, 3, 17)).Average(call => call.Minutes);
        Assert.Equal(later, report["later"]!["observed"]!["overall"].Number("meanMinutes"), 0.005);
        Assert.Equal(report["earlier"].Number("calls"), report["earlier"]!["observed"]!["overall"].Number("calls"));
    }

    [Fact]
    public async Task A_plan_leads_with_the_model_s_figures_which_its_roster_gives_again()
    {
        using var output = new Scratch();
        string[] options = ["--lambdas", "3", "--time-limit", "4", "--method", "approx", "--days", "28", "--out", output.Folder];
        var shown = (await server.Alcance(["plan", example.Folder, .. options])).Succeeded().Out;
        var plan = JsonNode.Parse(File.ReadAllText(output.At("result.json")))!;
        var roster = output.At("recommended-roster.csv");
        var again = (await server.Alcance("simulate", example.Folder, "--roster", roster, "--days", "28", "--json")).Json;

        double InTime(JsonNode? figures) => figures!["overall"].Number("inTime");
        var (current, recommended) = (plan["operations"]!["current"], plan["operations"]!["recommended"]);
        Assert.StartsWith("What to expect, in the model of operations", shown.Trim());
        Assert.Equal((InTime(again["baseline"]), InTime(again["figures"])), (InTime(current), InTime(recommended)));
        Assert.Equal(InTime(plan["validation"]!["observed"]), InTime(current), 0.015);
        Assert.InRange(InTime(recommended), InTime(current), 1);
        Assert.Equal(current.Number("unitHours"), recommended.Number("unitHours"));
        Assert.All(plan.Items("moves"), option => Assert.InRange(InTime(option["figures"]), 0.8, 0.95));
    }

    [Fact]
    public async Task A_plan_that_may_move_nothing_keeps_today()
    {
        var plan = (await server.Alcance("plan", example.Folder, "--max-moves", "0", "--method", "approx", "--days", "7", "--json")).Json;

        Assert.True(plan["operations"]!["keepsToday"]!.GetValue<bool>());
        Assert.Equal(plan["operations"]!["current"]!.ToJsonString(), plan["operations"]!["recommended"]!.ToJsonString());
    }

    [Theory]
    [InlineData(2, false, "too short")]
    [InlineData(28, true, "times of day")]
    public async Task A_log_too_short_or_with_dates_only_is_imported_and_says_why_it_cannot_be_validated(int days, bool dates, string why)
    {
        using var scratch = new Scratch();
        var rows = Export().Where(cells => cells[0] == "Incident" || Time(cells[8]) < new DateTime(2025, 3, 3).AddDays(days))
            .Select(cells => cells.Select((cell, at) => dates && at >= 8 && cell.StartsWith('2') ? cell[..10] : cell));
        var log = scratch.Write("log.csv", string.Join('\n', rows.Select(cells => string.Join(',', cells))));

        var imported = (await Built.Alcance("import", log, "--out", scratch.At("city"))).Succeeded();
        var refused = await server.Alcance("validate", scratch.At("city"));

        Assert.Equal(2, refused.Status);
        Assert.All([imported.Out, refused.Error], text => Assert.Contains(why, text));
    }

    private static DateTime Time(string cell) => DateTime.Parse(cell, CultureInfo.InvariantCulture);

    private List<string[]> Export()
    {
        using var file = File.OpenRead(Path.Combine(example.Folder, "dispatch-export.csv.gz"));
        using var text = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        return [.. text.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(row => row.Split(','))];
    }

    /// <summary>Each reached call of the export, worked out with none of the product's code.</summary>
    private IEnumerable<(string Priority, DateTime Received, double Minutes)> Responses() =>
        from cells in Export().Skip(1)
        where cells[11] != ""
        group (Time(cells[11]) - Time(cells[8])).TotalMinutes by (Number: cells[0], Priority: cells[1], Received: Time(cells[8])) into call
        select (call.Key.Priority, call.Key.Received, call.Min());
}
