using System.Text.Json.Nodes;

namespace Alcance.Browser.Tests;

/// <summary>From a raw export to a report with no terminal. The figures are held against the command line's.</summary>
public sealed class WholeStudyTests(Chromium browser, Served server)
{
    private static readonly string[] Short = ["--days", "28", "--replications", "3", "--json"];

    [Fact]
    public async Task The_reference_service_is_set_up_step_by_step_as_one_import_would_have_it()
    {
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        using var scratch = new Scratch();
        string[] script = [Checkout.At("tests", "reference", "service.py"), "files", scratch.Folder, "--days", "28"];
        (await Child.Run(Needs.Program("python3"), script)).Succeeded();
        var city = scratch.At("city");
        (await Built.Alcance(
            "import", scratch.At("log.csv"), "--out", city, "--name", "Reference", "--standards", "1=9,2=15,3=30", "--sites",
            scratch.At("stations.csv"), "--hospitals", scratch.At("hospitals.csv"), "--roster", scratch.At("roster.csv"))).Succeeded();

        await ReadColumns(tab, "Reference", scratch.At("log.csv"));
        await tab.Button("Import").ClickAsync();
        await tab.Link("Next: Stations").ClickAsync();
        foreach (var (step, file) in new[] { ("Stations", "stations"), ("Hospitals", "hospitals"), ("Today’s roster", "roster") })
        {
            await tab.Step(step);
            await tab.Field("From a file").SetInputFilesAsync(scratch.At($"{file}.csv"));
            await tab.Store("Upload");
            await tab.AssertUsable();
        }

        await tab.Step("Priorities");
        await tab.Page.GetByLabel("Standard, min, row 2").FillAsync("9");
        await tab.Page.GetByLabel("Standard, min, row 3").FillAsync("15");
        await tab.Page.GetByLabel("Standard, min, row 4").FillAsync("30");
        await tab.Store("Save");
        await tab.AssertUsable();

        var zip = await tab.Page.RunAndWaitForDownloadAsync(() => tab.Button("↓ All tables").ClickAsync());
        var tables = Rest.Unzipped(File.OpenRead(await zip.PathAsync()));
        var imported = Directory.GetFiles(city, "*.csv").Where(path => Path.GetFileName(path) is not ("model-sources.csv" or "trips.csv"));
        Assert.All(imported, path => Assert.Equal(File.ReadAllText(path), tables[Path.GetFileName(path)]));

        await Validate(tab, (await server.Alcance("validate", city, "--city", "reference-too", "--json")).Json);
        await WhatIf(tab, city, scratch);
        await Roster(tab, city);
        tab.AssertClean();
    }

    [Fact]
    public async Task San_Francisco_s_log_is_given_today_s_layout_and_gets_a_plan_and_its_report()
    {
        var log = Needs.Data("call-logs", "san-francisco-2020.csv.gz");
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        await ReadColumns(tab, "San Francisco", log);
        await tab.Page.GetByText("Rows, zones, sites and fleet").ClickAsync();
        await tab.Field("Keep only rows where").SelectOptionAsync("Unit Type");
        await tab.Field("is one of").FillAsync("MEDIC");
        await tab.Field("Standards by priority").FillAsync("3=10,2=20");
        await tab.Field("Side of a grid cell").FillAsync("2500");
        await tab.Button("Import").ClickAsync();
        await Expect(tab.Link("Next: Stations")).ToBeVisibleAsync();
        await tab.AssertUsable();

        await tab.Link("Open the city").ClickAsync();
        var moving = tab.Page.GetByRole(AriaRole.Radio, new() { Name = "Move at most a few units" });
        await Expect(moving).ToBeDisabledAsync();
        await tab.Link("Set up").ClickAsync();
        await tab.Step("Today’s layout");
        await Expect(tab.Page.Locator(".notice.warning")).ToContainTextAsync("does not show where the units stood");
        foreach (var (row, site) in new[] { (2, "r3c4"), (3, "r4c2"), (4, "r5c4") })
        {
            await tab.Button("Add a row").ClickAsync();
            await tab.Page.GetByLabel($"Site, row {row}").FillAsync(site);
            await tab.Page.GetByLabel($"Units, row {row}").FillAsync("10");
        }

        await tab.Store("Save");
        await Expect(tab.Page.Locator(".notice.warning")).ToContainTextAsync("The log cannot confirm today's layout");
        await Expect(tab.Page.Locator(".names .district").First).ToContainTextAsync("District");
        await tab.AssertUsable();

        using var city = new Scratch();
        var tables = await Rest.Tables(server, "san-francisco");
        foreach (var (name, text) in tables.Where(table => !table.Key.Contains('/'))) city.Write(name, text);
        var bases = tables["roster.csv"].Trim().Split('\n')[1..].Select(row => row.Split(',')[2]);
        Assert.Equal(["r3c4", "r4c2", "r5c4"], bases.Distinct().Order());
        await Validate(tab, (await server.Alcance("validate", city.Folder, "--city", "san-francisco-too", "--json")).Json);

        await tab.Link("Ask about layouts").ClickAsync();
        await Expect(tab.Page.Locator(".match")).ToContainTextAsync("Verdict: ");
        await Expect(moving).ToBeEnabledAsync();
        await tab.Ask("Best use of today’s bases");
        await Expect(tab.Forecast("inTime")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".legend strong")).ToContainTextAsync("Reached in time");
        await tab.AssertUsable();
        Assert.Contains($"<dd class=\"now\">{await tab.Forecast("inTime").TextContentAsync()}</dd>", await tab.Download("↓ Report"));
        tab.AssertClean();

        // The next log keeps all that was given since the first.
        var priorities = Rest.FileOf("mine.csv", "priority,standard_minutes,target,weight\n3,10,0.8,2\n2,20,0.95,1\n");
        await Rest.Send(server, HttpMethod.Put, "san-francisco/tables/priorities", new { file = priorities });
        var before = await Rest.Tables(server, "san-francisco");
        var next = new
        {
            name = "San Francisco",
            log = new { name = "next.csv.gz", content = File.ReadAllBytes(log) },
            keep = new[] { new { column = "Unit Type", values = (string[])["MEDIC"] } },
            grid = 2500,
            keepService = true,
        };
        await Rest.Send(server, HttpMethod.Post, "san-francisco/call-log", next);
        var after = await Rest.Tables(server, "san-francisco");
        Assert.All(["current.csv", "roster.csv", "priorities.csv"], name => Assert.Equal(before[name], after[name]));
    }

    private static string InTime(JsonNode? figures) => Tab.Percent(figures!["overall"].Number("inTime"));

    private static async Task ReadColumns(Tab tab, string city, string log)
    {
        await tab.Field("City").FillAsync(city);
        await tab.Field("Log").SetInputFilesAsync(log);
        await tab.Button("Read its columns").ClickAsync();
    }

    private static async Task Validate(Tab tab, JsonNode expected)
    {
        await tab.Link("Does it match today?").ClickAsync();
        await Expect(tab.Page.Locator("[data-verdict]")).ToContainTextAsync($"Verdict: {expected.Text("verdict")}");
        await Expect(tab.Page.Locator("tr", new() { HasText = "Reached in time" }).First)
            .ToContainTextAsync(InTime(expected["observed"]) + InTime(expected["simulated"]));

        var noon = tab.Page.Locator(".plot", new() { HasText = "Busy units, by hour" }).Locator("tbody tr").Nth(12).Locator("td");
        string Busy(string side) => $"{expected[side].Items("hours")[12].Number("busyUnits"):0.##}";
        await Expect(noon).ToHaveTextAsync([Busy("observed"), Busy("simulated")]);
        await tab.AssertUsable();
    }

    private static async Task Shorten(Tab tab, string section)
    {
        await tab.Page.GetByText(section).ClickAsync();
        await tab.Field("Days").FillAsync("28");
        await tab.Field("Replications").FillAsync("3");
    }

    /// <summary>More calls, a hospital closed, and a duty moved by keyboard and another added.</summary>
    private async Task WhatIf(Tab tab, string city, Scratch scratch)
    {
        await tab.Link("Ask what if").ClickAsync();
        await tab.Field("Factor on the calls").FillAsync("1.15");
        await tab.Page.GetByRole(AriaRole.Checkbox, new() { Name = "H2" }).CheckAsync();
        await Shorten(tab, "How much is simulated");
        await tab.Button("U17, BLS, S3: Mon–Sun, 07:00–19:00").PressAsync("ArrowRight");
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await Expect(tab.Button("U17, BLS, S3: Mon–Sun, 08:00–20:00")).ToBeFocusedAsync();
        await tab.Button("Add a duty…").ClickAsync();
        await tab.Field("Unit").FillAsync("U17");
        await tab.Field("Base").SelectOptionAsync("S11");
        await tab.Button("Add the duty").ClickAsync();
        await Expect(tab.Alert).ToContainTextAsync("U17 would have two duties at once");
        await tab.AssertUsable();
        await tab.Field("Unit").FillAsync("new-1");
        await tab.Button("Add the duty").ClickAsync();
        await Expect(tab.Page.Locator(".roster [role=status]"))
            .ToHaveTextAsync("2,856 unit hours a week (+84 on today) · 19 vehicles (+1 on today)");
        await tab.Button("Simulate").ClickAsync();

        var edited = File.ReadAllText(scratch.At("roster.csv")).Replace("U17,BLS,S3,Mon-Sun,07:00", "U17,BLS,S3,Mon-Sun,08:00");
        var roster = scratch.Write("edited.csv", edited + "new-1,BLS,S11,Mon-Sun,08:00,12\n");
        string[] changes = ["--demand", "1.15", "--close-hospital", "H2", "--roster", roster, "--city", "reference-too"];
        var expected = (await server.Alcance(["simulate", city, .. changes, .. Short])).Json;
        await Expect(tab.Forecast("inTime")).ToHaveTextAsync(InTime(expected["figures"]));
        await Expect(tab.Page.Locator(".priorities tbody td:nth-child(3) strong")).ToHaveTextAsync(
            [InTime(expected["figures"]), .. expected["figures"].Items("priorities").Select(each => Tab.Percent(each.Number("inTime")))]);

        // The added vehicle is on duty by day, beside the base's own.
        var slider = tab.Page.GetByRole(AriaRole.Slider);
        await slider.FillAsync("15");
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "2 BLS at S11" })).ToBeAttachedAsync();
        var area = expected["figures"].Items("districts").Single(each => each.Text("name") == "Around S11");
        var share = area.Items("inTimeByHour")[15].GetValue<double>() / area.Items("reachedByHour")[15].GetValue<double>();
        await Expect(tab.Page.Locator(".hour-map tr", new() { HasText = "Around S11" }).Locator("td").Nth(1))
            .ToHaveTextAsync(Tab.Percent(share));
        await slider.PressAsync("Home");
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "1 BLS at S11" })).ToBeAttachedAsync();
        await tab.AssertUsable();
        Assert.Contains($"<dd class=\"now\">{InTime(expected["figures"])}</dd>", await tab.Download("↓ Report"));

        await tab.Button("U17, BLS, S3: Mon–Sun, 08:00–20:00").PressAsync("ArrowLeft");
        await Expect(tab.Page.Locator(".study .warning")).ToContainTextAsync("as it was before your edits");
    }

    private async Task Roster(Tab tab, string city)
    {
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Rosters", Exact = true }).ClickAsync();
        await tab.Page.GetByRole(AriaRole.Radio, new() { Name = "Change only a few duties" }).CheckAsync();
        await tab.Field("Most duties changed").FillAsync("1");
        await Shorten(tab, "More options");
        await tab.Field("Effort").FillAsync("0.01");
        await tab.Button("Find a roster").ClickAsync();

        string[] rules = ["--max-changes", "1", "--effort", "0.01", "--city", "reference-too"];
        var expected = (await server.Alcance(["roster", city, .. rules, .. Short])).Json;
        await Expect(tab.Forecast("inTime")).ToHaveTextAsync(InTime(expected["recommended"]!["figures"]));
        string[] keys = ["unit", "type", "site", "days", "start", "hours"];
        var rows = expected["recommended"].Items("roster").Select(duty => string.Join(',', keys.Select(key => duty[key])));
        var file = await tab.Download("↓ Roster");
        Assert.Equal(rows.Prepend(string.Join(',', keys)), file.Trim().Split('\n'));
        await tab.AssertUsable();
        Assert.Contains("The roster of each base", await tab.Download("↓ Report"));
    }
}
