using System.Text.Json.Nodes;

namespace Alcance.Browser.Tests;

/// <summary>A city with a log and a model of operations, with the page's numbers held against the command line's.</summary>
public sealed class LoggedCityTests(Chromium browser, Served server)
{
    [Fact]
    public async Task Studies_from_the_command_line_show_the_model_the_log_and_the_verdict()
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        using var scratch = await Example();
        string[] quick = ["--city", "logged", "--days", "14", "--replications", "3", "--json"];
        async Task<JsonNode> Run(string title, params string[] args) => (await server.Alcance([.. args, "--title", title])).Json;
        var city = scratch.At("city");
        var whatIfs = scratch.Write("study.txt", "*: --days 14 --replications 3\nBusier: --demand 1.2\nSwamped: --demand 5\n");
        var plan = await Run("Plan", ["plan", city, "--lambdas", "2", "--time-limit", "5", "--max-moves", "1", .. quick]);
        var validation = plan["validation"]!;
        var longer = await Run("Longer handover", ["simulate", city, "--add-handover", "15", .. quick]);
        var roster = await Run("Roster", ["roster", city, "--effort", "0.01", "--max-changes", "1", "--front", "2772", .. quick]);
        var rows = await Run("What-ifs", "scenarios", city, whatIfs, "--city", "logged", "--json");

        var (study, inTime) = (tab.Page.Locator(".study"), tab.Page.Locator("[data-forecast=inTime]"));
        static string InTime(JsonNode? figures) => Tab.Percent(figures!["overall"].Number("inTime"));
        async Task Open(string title)
        {
            await tab.Page.GetByRole(AriaRole.Link, new() { Name = title, Exact = true }).ClickAsync();
            await Expect(study.Locator("h2")).ToHaveTextAsync(title);
            await Expect(study.Locator("[data-verdict]")).ToContainTextAsync($"Verdict: {validation.Text("verdict")}");
            await Expect(study.Locator("[data-verdict]")).ToContainTextAsync($"the log shows {InTime(validation["observed"])} in time");
        }

        await tab.Page.GotoAsync($"{server.Url}/#/cities/logged");
        await Open("Plan");
        await Expect(inTime).ToHaveTextAsync(InTime(plan["operations"]!["recommended"]));
        await Expect(study.Locator(".option strong").First).ToHaveTextAsync(InTime(plan["operations"]!["current"]));
        await Expect(tab.Page.Locator(".layout .tiles dt").First).ToHaveTextAsync("Idealised coverage");
        Assert.InRange(plan.Items("notes").Count, 1, await study.Locator(".notes li").CountAsync());
        Assert.Contains($"<dd class=\"now\">{InTime(plan["operations"]!["recommended"])}</dd>", await tab.Download("↓ Report"));

        await Open("Longer handover");
        await Expect(inTime).ToHaveTextAsync(InTime(longer["figures"]));
        await Expect(tab.Field("Added handover")).ToHaveValueAsync("15");
        await Expect(study.Locator(".tiles div").First).ToContainTextAsync($"from {InTime(longer["baseline"])}");
        Assert.Contains("Handover at hospital: +15.0", await tab.Download("↓ Report"));

        await Open("Roster");
        Assert.Single(roster.Items("front"));
        await Expect(inTime).ToHaveTextAsync(InTime(roster["recommended"]!["figures"]));
        await Expect(study.Locator(".choices tbody tr").Last)
            .ToContainTextAsync($"For 2,772 hours{InTime(roster.Items("front")[0]["figures"])}");

        await Open("What-ifs");
        var busier = InTime(rows.Items("scenarios")[0]["simulation"]!["figures"]);
        await Expect(study.Locator("tbody tr")).ToContainTextAsync([$"Busier{busier}", "Swampedoverloaded"]);
        tab.AssertClean();
    }

    [Fact]
    public async Task An_import_says_what_it_assumed_and_warns_of_it()
    {
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        using var scratch = await Example();
        await tab.Field("City").FillAsync("Imported log");
        await tab.Field("Log").SetInputFilesAsync(scratch.At("city", "dispatch-export.csv.gz"));
        await tab.Button("Read its columns").ClickAsync();
        await tab.Button("Import").ClickAsync();

        var warning = tab.Page.Locator(".notice.warning", new() { HasText = "all have the fleet's standard" });
        await Expect(warning).ToBeVisibleAsync();
        await tab.Page.GetByText("What was given, fitted and assumed").ClickAsync();
        await Expect(tab.Page.GetByText("turnout: fitted")).ToBeVisibleAsync();

        await tab.Page.GetByText("Rows, zones, sites and fleet").ClickAsync();
        await tab.Field("Standards by priority").FillAsync("1=9,2=15,3=30");
        await tab.Button("Import").ClickAsync();
        await tab.Button("Replace it").ClickAsync();
        await Expect(tab.Page.GetByText("priorities: given")).ToBeAttachedAsync();
        await Expect(warning).ToHaveCountAsync(0);
        tab.AssertClean();
    }

    private static async Task<Scratch> Example()
    {
        var scratch = new Scratch();
        (await Built.Alcance("example", scratch.At("city"), "--with-log")).Succeeded();
        return scratch;
    }
}
