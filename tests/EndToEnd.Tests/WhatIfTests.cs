using System.Text.Json.Nodes;

namespace Alcance.EndToEnd.Tests;

/// <summary><c>simulate</c>, and what-ifs in a study file.</summary>
public sealed class WhatIfTests(Served server, LoggedExample example)
{
    private const string RosterHeader = "unit,type,site,days,start,hours\n";

    [Fact]
    public async Task A_change_is_set_against_the_service_as_it_is_on_the_same_calls()
    {
        var (plain, changed) = (await Simulate(), await Simulate("--add-handover", "15"));

        Assert.Null(plain["baseline"]);
        Assert.Equal(plain["figures"]!.ToJsonString(), changed["baseline"]!.ToJsonString());
        Assert.Equal(0, changed["difference"]!["overall"].Number("calls"));
        Assert.Equal(InTime(changed["figures"]) - InTime(changed["baseline"]), InTime(changed["difference"]), 1e-9);
        var interval = changed["difference"]!["overall"].Items("intervals").Single(each => each.Text("figure") == "inTime");
        Assert.InRange(InTime(changed["difference"]), interval.Number("low"), interval.Number("high"));
        Assert.InRange(interval.Number("high"), -0.2, -0.02);
        Assert.All(changed["difference"].Items("hospitals"), hospital => Assert.Equal(15, hospital.Number("handoverMinutes"), 0.5));
    }

    [Fact]
    public async Task Demand_a_closed_hospital_and_an_added_unit_each_do_what_they_say()
    {
        using var city = Scratch.CopyOf(example.Folder);
        city.Write("fleet.csv", "type,units,standard_minutes,service_minutes,cost_per_hour\nBLS,12,10,60,80\nALS,6,10,60,120\n");
        string[] changes = ["--demand", "1.1", "--close-hospital", "H1", "--add-unit", "ALS,S1,Mon,Wed,07:00,10"];

        var result = (await server.Alcance(["simulate", city.Folder, "--days", "28", "--json", .. changes])).Json;

        Assert.Equal(1.1, result["figures"]!["overall"].Number("calls") / result["baseline"]!["overall"].Number("calls"), 0.01);
        Assert.DoesNotContain(result["figures"].Items("hospitals"), each => each.Text("name") == "H1" && each.Number("jobs") > 0);
        Assert.Equal((20, 20 * 120), (result["difference"].Number("unitHours"), result["difference"].Number("weeklyCost")));
    }

    [Theory]
    [InlineData("dmexclp")]
    [InlineData("move-up")]
    [InlineData("compliance")]
    public async Task A_relocation_policy_shortens_the_drives_of_the_same_calls(string policy)
    {
        var difference = (await Simulate("--policy", policy))["difference"]!["overall"];

        Assert.Equal(0, difference.Number("calls"));
        Assert.InRange(difference.Number("driveMinutes"), -3, -0.01);
    }

    [Fact]
    public async Task A_simulated_log_is_read_back_as_a_dispatch_export()
    {
        using var scratch = new Scratch();
        var figures = (await Simulate("--log", scratch.At("log.csv")))["figures"]!["overall"];

        var report = (await Built.Alcance("import", scratch.At("log.csv"), "--out", scratch.At("city"), "--no-fit", "--json")).Json;

        Assert.Equal(1, report.Number("calls") / figures.Number("calls"), 0.08);
        Assert.Equal(1, report.Number("meanResponseMinutes") / figures.Number("meanMinutes"), 0.08);
    }

    [Fact]
    public async Task A_study_file_s_what_ifs_give_the_figures_of_simulate()
    {
        using var scratch = new Scratch();
        scratch.Write("today.csv", File.ReadAllText(Path.Combine(example.Folder, "roster.csv")));
        var file = scratch.Write(
            "what-ifs.study",
            "*: --days 28\nSlow: --add-handover 15\nSame: --roster today.csv\nSolved: --model p-median --max-per-site 3 --demand 1.1\n");

        var ran = (await server.Alcance("scenarios", example.Folder, file, "--out", scratch.At("out"))).Succeeded();

        var rows = JsonNode.Parse(File.ReadAllText(scratch.At("out", "result.json"))).Items("scenarios");
        Assert.Equal(InTime((await Simulate("--add-handover", "15"))["figures"]), InTime(rows[0]["simulation"]!["figures"]));
        Assert.Equal(0, InTime(rows[1]["simulation"]!["difference"]));
        Assert.Equal([false, false, true], rows.Select(row => row["solution"] is not null));
        Assert.Contains("Against today", ran.Out);
        Assert.Equal(1 + 3 * 4, File.ReadLines(scratch.At("out", "what-ifs.csv")).Count());
    }

    [Fact]
    public async Task A_city_with_no_log_is_simulated_on_its_typed_tables_and_stated_defaults()
    {
        using var city = Scratch.CopyOf(Checkout.Caxias);
        city.Write("priorities.csv", "priority,standard_minutes,share\nred,12,1\ngreen,30,3\n");

        var result = (await server.Alcance("simulate", city.Folder, "--days", "56", "--json")).Json;

        var calls = result["figures"].Items("priorities").ConvertAll(priority => priority.Number("calls"));
        Assert.Equal(3, calls[1] / calls[0], 0.15);
        Assert.Equal(9 * 168, result["figures"].Number("unitHours"));
        Assert.Equal("assumed", result.Items("sources").Single(source => source.Text("part") == "handling").Text("evidence"));
        Assert.Null(result["validation"]);
        Assert.Contains("nothing shows that the model", result.Items("notes")[0].ToString());
        Assert.Contains("no log", (await server.Alcance("validate", city.Folder)).Error);
    }

    [Theory]
    [InlineData("U1,ALS,S1,Mon-Sun,00:00,24", "cannot carry the load")]
    [InlineData("U1,ALS,S1,Mon-Fri,07:00,12\nU1,ALS,S1,Fri,18:00,8", "row 3: this duty of \"U1\" overlaps its duty in row 2")]
    [InlineData("U1,ALS,Nowhere,Mon-Fri,07:00,12", "Nowhere")]
    public async Task A_bad_roster_gets_one_clear_message(string duties, string message)
    {
        using var scratch = new Scratch();
        await AssertRefused(message, "--roster", scratch.Write("bad.csv", RosterHeader + duties));
    }

    [Theory]
    [InlineData("--close-hospital", "H9", "has no hospital \"H9\"")]
    [InlineData("--close-hospital", "H1,H2,H3,H4", "At least one must stay open")]
    [InlineData("--close-road", "High Street", "road map")]
    [InlineData("--add-unit", "ALS,S99", "has no site \"S99\"")]
    [InlineData("--add-unit", "ALS,S1,Mon,25:00,8", "not a time of day")]
    [InlineData("--answers", "1=HELI", "has no type \"HELI\"")]
    [InlineData("--reserve", "9=1", "has no priority \"9\"")]
    [InlineData("--district-demand", "North", "NORTH=1.2")]
    [InlineData("--demand", "0", "--demand is 0")]
    [InlineData("--replications", "1", "--replications is 1")]
    public Task A_bad_change_gets_one_clear_message(string option, string value, string message) => AssertRefused(message, option, value);

    private static double InTime(JsonNode? figures) => figures!["overall"].Number("inTime");

    private async Task<JsonNode> Simulate(params string[] changes) =>
        (await server.Alcance(["simulate", example.Folder, "--days", "28", "--json", .. changes])).Json;

    private async Task AssertRefused(string message, params string[] changes)
    {
        var ran = await server.Alcance(["simulate", example.Folder, "--days", "7", "--json", .. changes]);
        Assert.Equal((2, ""), (ran.Status, ran.Out.Trim()));
        Assert.Contains(message, ran.Error.Trim().Split('\n')[^1]);
    }
}
