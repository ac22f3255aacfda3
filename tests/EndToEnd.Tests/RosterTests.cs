using System.Text.Json.Nodes;

namespace Alcance.EndToEnd.Tests;

public sealed class RosterTests(Served server, LoggedExample example)
{
    private static readonly string[] Quick = ["--effort", "0.01", "--days", "28", "--replications", "4"];

    [Fact]
    public async Task A_roster_for_a_budget_has_the_contract_s_keys_its_file_its_front_and_its_report()
    {
        using var city = Scratch.CopyOf(example.Folder);
        using var output = new Scratch();
        city.Write("fleet.csv", "type,units,standard_minutes,service_minutes,cost_per_hour\nALS,6,10,60,120\nBLS,12,10,60,80\n");
        string[] options =
            ["--budget", "250000", "--shift-hours", "8,12", "--vehicles", "20", "--front", "2200,3000", "--language", "pt-BR"];

        var ran = (await server.Alcance(["roster", city.Folder, .. options, .. Quick, "--out", output.Folder])).Succeeded();

        var result = JsonNode.Parse(File.ReadAllText(output.At("result.json")))!;
        var (today, roster) = (result["current"]!, result["recommended"]!);
        Assert.Equal(["unit", "type", "site", "days", "start", "hours"], roster.Items("roster")[0].AsObject().Select(key => key.Key));
        Assert.Equal((33, 2_772), (today.Items("roster").Count, today["figures"].Number("unitHours")));
        Assert.InRange(roster["figures"].Number("weeklyCost"), 245_000, 250_000);
        Assert.InRange(roster.Items("roster").DistinctBy(duty => duty.Text("unit")).Count(), 1, 20);
        Assert.True(InTime(result.Items("front")[0]) < InTime(result.Items("front")[1]));
        Assert.Equal(["add", "add", "move"], result["rationale"].Items("investments").Select(each => each.Text("kind")).Order());
        Assert.Contains("Hours against performance", ran.Out);

        string[] again = ["simulate", city.Folder, "--roster", output.At("recommended-roster.csv"), .. Quick[2..], "--json"];
        Assert.Equal(InTime(roster), InTime((await server.Alcance(again)).Json));
        var html = File.ReadAllText(output.At("report.html")).Replace('\u00a0', ' ');
        Assert.All(["9 min na prioridade 1", "Quem perde", "Confiança", "Veredito"], words => Assert.Contains(words, html.Split("<h2>")[0]));
        Assert.All(roster.Items("roster"), duty => Assert.Contains($"<h3>{duty.Text("site")}</h3>", html));
        Assert.All(["figures/duties.svg", "figures/hours.svg", "report.xlsx"], name => Assert.True(File.Exists(output.At(name)), name));
    }

    [Fact]
    public async Task A_target_out_of_reach_is_explained_beside_the_nearest_roster()
    {
        var ran = await server.Alcance(["roster", example.Folder, "--meet-targets", "--targets", "1=0.99", .. Quick, "--json"]);

        var result = JsonNode.Parse(ran.Out)!;
        Assert.Equal(3, ran.Status);
        Assert.Matches(
            @"^Priority 1 does not meet its target of 99 % in 9 minutes\. No number of units can: .* about \d\d % would be",
            result.Text("reason"));
        Assert.All(result["recommended"]!["figures"].Items("priorities").Skip(1), own => Assert.InRange(own.Number("inTime"), 0.88, 1));
    }

    [Theory]
    [InlineData("--lock-duties", "U99", "has no unit or duty \"U99\"")]
    [InlineData("--shift-hours", "30", "--shift-hours is 30; it must be from 1 to 24")]
    [InlineData("--shift-starts", "noon", "give a time such as 07:00")]
    [InlineData("--budget", "1000", "cost_per_hour")]
    [InlineData("--targets", "1=0.8", "--targets is for --meet-targets")]
    public async Task A_bad_option_gets_one_clear_message(string option, string value, string message)
    {
        var ran = await server.Alcance("roster", example.Folder, option, value);
        Assert.Equal((2, ""), (ran.Status, ran.Out.Trim()));
        Assert.Contains(message, ran.Error);
    }

    private static double InTime(JsonNode holder) => holder["figures"]!["overall"].Number("inTime");
}
