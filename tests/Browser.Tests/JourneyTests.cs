using System.Text.RegularExpressions;

namespace Alcance.Browser.Tests;

/// <summary>The whole job in the browser, with its numbers held against the command line's.</summary>
public sealed class JourneyTests(Chromium browser, Served server)
{
    [Fact]
    public async Task Upload_sweep_drag_compare_and_download()
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Journey", Checkout.Caxias);
        var today = (await server.Alcance("evaluate", Checkout.Caxias, "--city", "journey-cli", "--json")).Json;
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(Tab.Percent(today.Number("expectedCoverage")));

        await tab.Ask("What each base adds");
        var front = (await server.Alcance("sweep", "--city", "journey-cli", "--fill", "--json")).Json.Items("front");
        await Expect(tab.LayoutName).ToHaveTextAsync($"{front[^1].Number("bases")} bases");
        await Expect(tab.Page.Locator(".point")).ToHaveCountAsync(front.Count);
        var ofTwo = Tab.Percent(front[1]["evaluation"].Number("expectedCoverage"));
        await tab.Page.GetByRole(AriaRole.Button, new() { Name = $"2 bases: {ofTwo}," }).ClickAsync();
        foreach (var placed in front[1].Items("layout"))
        {
            await Expect(tab.Unit(placed.Text("site"), placed.Text("type"))).ToBeVisibleAsync();
        }

        await Expect(tab.Page.Locator(".names .place")).ToHaveCountAsync(2);
        await tab.AssertUsable();

        // Back to today's layout, to drag the unit at 48 onto the base at 36.
        await tab.Button("Undo").ClickAsync();
        await tab.Button("Undo").ClickAsync();
        await Expect(tab.LayoutName).ToHaveTextAsync("Today");
        await tab.Unit("48", "BLS").DragToAsync(tab.Unit("36", "BLS"));
        using var scratch = new Scratch();
        var file = scratch.Write("dragged.csv", "site,type,units\n06,BLS,1\n16,BLS,1\n30,ALS,2\n30,BLS,2\n36,BLS,2\n41,BLS,1\n");
        var dragged = (await server.Alcance("evaluate", Checkout.Caxias, "--city", "journey-cli", "--layout", file, "--json")).Json;
        var coverage = Tab.Percent(dragged.Number("expectedCoverage"));
        Assert.NotEqual(Tab.Percent(today.Number("expectedCoverage")), coverage);
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(coverage);
        await Expect(tab.Figure("mean")).ToHaveTextAsync($"{dragged.Number("meanResponseMinutes"):F1} min");
        await Expect(tab.Figure("p90")).ToHaveTextAsync($"{dragged.Number("p90ResponseMinutes"):F1} min");

        // An edit that is not yet saved outlasts a reload too.
        await tab.Page.ReloadAsync();
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(coverage);
        await tab.Save("Pilar");
        await tab.Page.GetByLabel("Compare Pilar").CheckAsync();
        await tab.Button("Compare with today").ClickAsync();
        await Expect(tab.Page.Locator(".study tbody tr td:nth-child(2)"))
            .ToHaveTextAsync([Tab.Percent(today.Number("expectedCoverage")), coverage]);
        await tab.AssertUsable();

        await tab.Page.GetByLabel("Language of the report").SelectOptionAsync("pt-BR");
        var report = await tab.Download("↓ Report");
        Assert.True(dragged.Number("expectedCoverage") < today.Number("expectedCoverage"));
        Assert.Contains("<h1>Esta distribuição é pior que a de hoje</h1>", report);
        Assert.Contains($"<dd class=\"now\">{coverage.Replace('.', ',')}</dd>", report);

        // The report, too, shows without asking for anything.
        await tab.Page.GotoAsync("about:blank");
        await tab.Page.SetContentAsync(report);
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "Quem ganha e quem perde" })).ToBeVisibleAsync();
        tab.AssertClean();
    }

    [Theory]
    [InlineData("Best use of today’s bases", null, null, "--current-sites-only")]
    [InlineData("Move at most a few units", "Most moves", "1", "--max-moves", "1")]
    [InlineData("Add a unit", "Units to add", "BLS=1", "--add", "BLS=1", "--max-moves", "0")]
    [InlineData("Build within a budget", "Budget", "150000", "--new-sites", "--budget", "150000")]
    public async Task A_question_gets_the_answer_of_its_command(string question, string? field, string? value, params string[] options)
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Button("Open the example").ClickAsync();
        await tab.Ask(question, field is null ? [] : [(field, value!)]);
        await Expect(tab.LayoutName).ToHaveTextAsync("Recommended");
        var best = (await server.Alcance(["plan", "--city", "duque-de-caxias", "--json", .. options])).Json["recommended"];
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(Tab.Percent(best!["evaluation"].Number("expectedCoverage")));
        await Expect(tab.Page.Locator(".map .unit")).ToHaveCountAsync(best.Items("layout").Count);
        tab.AssertClean();
    }

    [Fact]
    public async Task By_keyboard_a_unit_is_removed_a_site_locked_and_the_rest_optimised()
    {
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Keyboard", Checkout.Caxias);
        var (keys, summary) = (tab.Page.Keyboard, tab.Page.Locator(".figures .hint").First);
        await tab.Unit("16", "BLS").PressAsync("Enter");
        await keys.PressAsync("Tab");
        await keys.PressAsync("Tab");
        await Expect(tab.Button("Remove it")).ToBeFocusedAsync();
        await keys.PressAsync("Enter");
        await Expect(summary).ToContainTextAsync("8 units at 5 bases");
        await keys.PressAsync("Control+z");
        await Expect(summary).ToContainTextAsync("9 units at 6 bases");
        await keys.PressAsync("Control+Shift+z");

        var before = await tab.Unit("06", "BLS").GetAttributeAsync("title");
        await tab.Page.GetByLabel($"Lock {before!["1 BLS at ".Length..]}").PressAsync("Space");
        await tab.Button("Optimise the rest").PressAsync("Enter");
        await Expect(tab.LayoutName).ToHaveTextAsync("Optimised");
        await Expect(tab.Page.Locator(".figures[aria-busy=false] .hint").First).ToContainTextAsync("8 units");
        await Expect(tab.Page.Locator(".base.locked .unit").First).ToHaveAttributeAsync("data-key", new Regex("^06 "));
        var als = await tab.Page.Locator(".map .unit[data-key$=' ALS']").AllTextContentsAsync();
        Assert.Equal(2, als.Sum(int.Parse));

        var marker = tab.Page.Locator(".base.locked");
        var x = (await marker.BoundingBoxAsync())!.X;
        await tab.Page.GetByRole(AriaRole.Application).PressAsync("ArrowLeft");
        await Child.Until(async () => Math.Abs((await marker.BoundingBoxAsync())!.X - x - 60) < 1, () => "the map to pan");
        tab.AssertClean();
    }

    [Fact]
    public async Task A_large_fleet_shows_the_approximation_until_the_exact_figures_come()
    {
        using var city = SyntheticCity.Write(zones: 40, sites: 16, units: 16, sparseness: 8);
        city.Write("current.csv", "site,type,units\n" + string.Concat(Enumerable.Range(0, 16).Select(site => $"s{site},unit,1\n")));
        city.Write("settings.csv", "key,value\nperiod_days,10\n");
        async Task<string> Coverage(string method) => Tab.Percent(
            (await server.Alcance("evaluate", city.Folder, "--city", "large-cli", "--method", method, "--json")).Json
                .Number("expectedCoverage"));

        await using var tab = await browser.Open((await server.Start()).Url);
        var released = new TaskCompletionSource();
        await tab.Page.RouteAsync("**/evaluate", async route =>
        {
            if (!route.Request.PostData!.Contains("approx")) await released.Task;
            await route.ContinueAsync();
        });
        await tab.Upload("Large", city.Folder);
        await Expect(tab.Figure("coverage")).ToHaveTextAsync("≈" + await Coverage("approx"));
        released.SetResult();
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(await Coverage("exact"));
        await Expect(tab.Page.GetByText("Method: exact")).ToBeVisibleAsync();
        tab.AssertClean();
    }

    [Fact]
    public async Task The_front_fills_in_while_a_study_runs_and_it_can_be_cancelled()
    {
        using var city = SyntheticCity.Hard();
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Hard", city.Folder);
        await tab.Ask("What each base adds");
        await Expect(tab.Page.Locator(".point").First).ToBeVisibleAsync();
        await tab.Button("Cancel the study").ClickAsync();
        await Expect(tab.Page.GetByText("The study was cancelled.")).ToBeVisibleAsync();
        Assert.Equal("CANCELLED", (await server.Alcance("studies", "list", "hard", "--json")).Json.Items("studies")[0].Text("state"));
        tab.AssertClean();
    }
}
