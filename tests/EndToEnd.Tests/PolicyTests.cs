using System.Text.Json.Nodes;

namespace Alcance.EndToEnd.Tests;

public sealed class PolicyTests(Served server)
{
    private static readonly string[] Short = ["--calls", "3000", "--replications", "3"];

    [Theory]
    [InlineData("dmexclp", false)]
    [InlineData("move-up", true)]
    [InlineData("compliance", true)]
    public async Task A_policy_is_compared_with_fixed_bases_on_the_same_calls(string policy, bool movesUp)
    {
        var (plain, dynamic) = (await Evaluate("static"), await Evaluate(policy));

        Assert.Equal(("simulation", policy), (dynamic.Text("method"), dynamic.Text("policy")));
        Assert.Null(plain["staticLateShare"]);
        Assert.Equal(plain.Number("lateShare"), dynamic.Number("staticLateShare"));
        Assert.Equal(1 - dynamic.Number("lateShare") / plain.Number("lateShare"), dynamic.Number("lateReduction"), 1e-12);
        Assert.Equal(movesUp, dynamic.Number("movesPerCrewShift") > 0);
        foreach (var figure in new[] { "lateShareSaved", "lateReduction", "movesPerCrewShift", "baseChangesPerCrewShift" })
        {
            var interval = dynamic.Items("intervals").Single(each => each.Text("figure") == figure);
            Assert.InRange(dynamic.Number(figure), interval.Number("low"), interval.Number("high"));
        }
    }

    [Fact]
    public async Task The_gain_and_the_moves_are_shown_to_a_person()
    {
        var shown = (await server.Alcance(["evaluate", Checkout.Caxias, "--policy", "move-up", .. Short])).Succeeded().Out;

        Assert.Contains("with fixed bases", shown);
        Assert.Contains("Move-ups a crew and shift", shown);
    }

    [Theory]
    [InlineData("evaluate --policy dmexclp --method exact", "--policy")]
    [InlineData("evaluate --policy roam", "move-up")]
    [InlineData("evaluate --policy dmexclp --max-drive 10", "--max-drive")]
    [InlineData("evaluate --policy move-up --min-gain 2", "--min-gain")]
    [InlineData("compliance --standby-sites 99", "\"99\"")]
    [InlineData("compliance --level-moves -1", "--level-moves")]
    public async Task A_bad_option_is_named(string line, string named)
    {
        var ran = await server.Alcance([line.Split(' ')[0], Checkout.Caxias, .. line.Split(' ')[1..]]);

        Assert.Equal(2, ran.Status);
        Assert.Contains(named, ran.Error);
    }

    [Fact]
    public async Task A_compliance_table_is_written_as_CSV_and_as_a_page_in_which_names_stay_text()
    {
        using var city = new Scratch();
        city.Write("zones.csv", "id,calls\nw,2.4\nx,9.6\ny,9.6\nz,2.4\n");
        city.Write("sites.csv", "id,name\nA,<script>West</script>\nB,=Middle\nC,East\n");
        city.Write("fleet.csv", "type,units,standard_minutes,service_minutes\nunit,2,10,60\n");
        city.Write("times.csv", "zone,A,B,C\nw,5,20,20\nx,5,5,20\ny,20,5,5\nz,20,20,5\n");
        city.Write("settings.csv", "key,value\nperiod_days,1\n");
        string[] command = ["compliance", city.Folder, "--level-moves", "1", "--busy", "0"];
        var table = Assert.Single((await server.Alcance([.. command, "--json"])).Json.Items("tables"));
        var shown = (await server.Alcance([.. command, "--out", city.At("out")])).Succeeded().Out;

        // At a load of 1, one unit is free a third of the time and covers 80 % from B; two are free as often and cover all.
        Assert.Equal(["""["B"]""", """["A","C"]"""], table.Items("levels").Select(level => level["sites"]!.ToJsonString()));
        Assert.Equal(0.6, table.Number("objective"), 1e-9);
        Assert.Contains("A C", shown);
        var (rows, page) = (File.ReadAllLines(city.At("out", "compliance.csv")), File.ReadAllText(city.At("out", "compliance.html")));
        Assert.Equal(4, rows.Length);
        Assert.StartsWith(",1,B,'=Middle,1,", rows[1]);
        Assert.Contains("A (&lt;script&gt;West&lt;/script&gt;)", page);
        Assert.DoesNotContain("<script", page);
    }

    private async Task<JsonNode> Evaluate(string policy) =>
        (await server.Alcance(["evaluate", Checkout.Caxias, "--policy", policy, .. Short, "--json"])).Json;
}
