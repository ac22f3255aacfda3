using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Alcance.Browser.Tests;

/// <summary>The forms follow the server's description of its options, and messages name those options as the forms do.</summary>
public sealed class OptionTests(Chromium browser, Served server)
{
    [Fact]
    public async Task A_newly_declared_option_gets_a_control_for_the_models_that_honour_it()
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Page.RouteAsync("**/v1/options?*", async route =>
        {
            var described = JsonNode.Parse(await (await route.FetchAsync()).TextAsync())!;
            described["options"]!.AsArray().Add(JsonNode.Parse("""
                {"message": "Problem", "field": "crew_rest", "key": "crewRest", "group": "fleet", "label": "Rest", "kind": "whole",
                 "help": "Not with `max_moves`.", "least": 5, "most": 9, "models": ["mclp"], "honouredBy": []}
                """));
            await route.FulfillAsync(new() { ContentType = "application/json", Body = described.ToJsonString() });
        });
        await tab.Page.RouteAsync("**/studies", route => route.FulfillAsync(new() { Status = 400, Body = """{"message": "Seen."}""" }));
        await tab.Upload("Declared", Checkout.Caxias);
        await tab.Page.GetByText("Model and options").ClickAsync();
        await tab.Page.GetByText("More options").ClickAsync();
        await Expect(tab.Field("Model")).ToHaveValueAsync(Problem.DefaultModel);
        await Expect(tab.Field("Rest")).ToHaveCountAsync(0);

        await tab.Field("Model").SelectOptionAsync("mclp");
        await Expect(tab.Field("Rest")).ToHaveAttributeAsync("max", "9");
        await Expect(tab.Page.GetByText("Not with “Most moves”.")).ToBeVisibleAsync();
        await tab.Field("Allow new sites").CheckAsync();
        await tab.Ask("Best layout on any site", ("Rest", "7"), ("Locked sites", "30, 06"), ("Units of each type", "ALS=1, BLS=3"));
        await Expect(tab.Alert).ToHaveTextAsync("Seen.");
        var sent = JsonNode.Parse(tab.Requests.Last(request => request.Url.EndsWith("/studies", StringComparison.Ordinal)).PostData!)!;
        Assert.Equal(
            """{"model":"mclp","fleet":{"ALS":1,"BLS":3},"lock":["30","06"],"newSites":true,"crewRest":7}""",
            sent["spec"]!["plan"]!["problem"]!.ToJsonString());
        tab.AssertClean(400);
    }

    [Fact]
    public async Task A_refusal_names_its_field_by_its_label_and_marks_its_control()
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Refused", Checkout.Caxias);
        await tab.Page.GetByText("Model and options").ClickAsync();
        await tab.Page.GetByText("More options").ClickAsync();
        await tab.Field("Locked sites").FillAsync("nowhere");
        await tab.Page.GetByText("Model and options").ClickAsync();
        await tab.Ask("What each base adds");
        await Expect(tab.Alert).ToHaveTextAsync("“Locked sites”: the city has no site \"nowhere\".");
        await Expect(tab.Field("Locked sites")).ToBeVisibleAsync();
        await Expect(tab.Field("Locked sites")).ToHaveAttributeAsync("aria-invalid", "true");

        await tab.Ask("What each base adds", ("Locked sites", "30"), ("Most bases", "1"));
        await Expect(tab.LayoutName).ToHaveTextAsync("1 base");
        await Expect(tab.Page.Locator("[aria-invalid]")).ToHaveCountAsync(0);
        tab.AssertClean(400);
    }

    [Fact]
    public async Task A_back_test_is_shown_and_its_notes_say_which_options_the_page_lacks()
    {
        using var city = Scratch.CopyOf(Checkout.Caxias);
        var calls = Enumerable.Range(0, 200).Select(call => $"{call * 60},0{1 + call % 9},{(call % 4 == 0 ? "ALS" : "BLS")},40\n");
        city.Write("history.csv", "minute,zone,type,service_minutes\n" + string.Concat(calls));
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Page.RouteAsync(new Regex("/studies/[^/]+$"), async route =>
        {
            var study = JsonNode.Parse(await (await route.FetchAsync()).TextAsync())!;
            study["result"]!["backtest"]!["notes"] = new JsonArray(
                "Use `method` simulation.", "Raise --max-moves.", "Give `busy`.", "Run: alcance times DIR --osm FILE");
            await route.FulfillAsync(new() { ContentType = "application/json", Body = study.ToJsonString() });
        });
        var result = (await server.Alcance("backtest", city.Folder, "--city", "tested", "--max-moves", "1", "--json")).Json;
        await tab.Page.GotoAsync($"{server.Url}/#/cities/tested");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Untitled backtest" }).ClickAsync();

        string Coverage(string part) => Tab.Percent(result[part]!["recommended"]!["evaluation"].Number("expectedCoverage"));
        await Expect(tab.Page.Locator(".study tbody tr").Last.Locator("td")).ToHaveTextAsync([Coverage("earlier"), Coverage("later")]);
        await Expect(tab.LayoutName).ToHaveTextAsync("Recommended");
        await tab.Page.GetByText("Model and options").ClickAsync();
        await tab.Field("Model").SelectOptionAsync("mclp");
        await Expect(tab.Page.Locator(".study .notes li")).ToHaveTextAsync(
        [
            "Use “Method” simulation. “Method” is an option of the command line or the API, not of this form.",
            "Raise “Most moves”.",
            "Give “Busy fraction”. “Busy fraction” is not an option of the model that is chosen.",
            "Run: alcance times DIR --osm FILE",
        ]);
        tab.AssertClean();
    }
}
