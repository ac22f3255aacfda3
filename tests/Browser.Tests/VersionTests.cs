namespace Alcance.Browser.Tests;

/// <summary>A city's data is never replaced, and never out of date, without the page saying so.</summary>
public sealed class VersionTests(Chromium browser, Served server)
{
    private const string Log = "call,received,lat,lon\n1,2024-03-13 08:00,40.001,-75\n2,2024-03-14 09:00,40.04,-75\n";

    [Fact]
    public async Task A_city_is_replaced_by_its_listed_name_after_a_look_at_the_changes_and_can_be_restored()
    {
        using var city = SmallCity();
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("東京", city.Folder);
        await tab.Ask("What each base adds");
        await Expect(tab.LayoutName).ToHaveTextAsync("2 bases");
        var study = tab.Page.Url;

        city.Write("zones.csv", "id,lat,lon,calls\n1,40,-75,90\n3,40.02,-75,5\n4,40.03,-75,5\n");
        File.Delete(city.At("current.csv"));
        await tab.Home();
        await tab.Upload("東京", city.Folder);
        await Expect(tab.Page.Locator("dialog tbody tr"))
            .ToHaveTextAsync(["current.csvRemoved", "zones.csvRows: 2 added, 1 removed, 1 changed"]);
        await Expect(tab.Button("Cancel")).ToBeFocusedAsync();
        await tab.Button("Cancel").ClickAsync();
        await tab.Page.ReloadAsync();
        await Expect(tab.Page.Locator("li", new() { HasText = "東京" })).ToContainTextAsync("2 zones");
        await tab.AssertUsable();
        await tab.Upload("東京", city.Folder);
        await tab.Button("Replace it").ClickAsync();
        await Expect(tab.Page.GetByText("No unit is placed.")).ToBeVisibleAsync();

        // The old study says that it is old, and a question from it goes to the newest data unless told otherwise.
        var old = tab.Page.GetByText("This is older data.");
        await tab.Page.GotoAsync(study);
        await tab.Page.GetByLabel("Ask on this older version").CheckAsync();
        await tab.Ask("What each base adds");
        await Expect(tab.Page.Locator(".studies li")).ToHaveCountAsync(2);
        await Expect(old).ToBeVisibleAsync();
        await tab.Page.GetByLabel("Ask on this older version").UncheckAsync();
        await tab.Ask("What each base adds");
        await Expect(tab.Page.Locator(".studies li").GetByText("another version of the city")).ToHaveCountAsync(2);
        await Expect(old).ToHaveCountAsync(0);

        await tab.Home();
        await tab.Page.GetByLabel("Versions of 東京").ClickAsync();
        await tab.Page.GetByText("Restore…").ClickAsync();
        await tab.Button("Restore it").ClickAsync();
        await Expect(tab.Page.Locator(".versions li").First).ToContainTextAsync("2 zones");
        await Expect(tab.Page.Locator(".versions li")).ToHaveCountAsync(2);
        await tab.AssertUsable();

        await tab.Home();
        await tab.Upload("大阪", city.Folder);
        await Expect(tab.Page.Locator("#place")).ToHaveTextAsync("大阪");
        tab.AssertClean();
    }

    [Fact]
    public async Task An_upload_finds_a_city_whose_identifier_is_not_its_name()
    {
        using var city = SmallCity();
        city.Write("settings.csv", "key,value\nname,Porto Velho\nperiod_days,30\n");
        (await server.Alcance("cities", "upload", city.Folder, "--city", "pvh")).Succeeded();
        await using var tab = await browser.Open(server.Url);

        await tab.Upload("porto  velho", city.Folder);
        await tab.Button("Replace it").ClickAsync();

        await Expect(tab.Page).ToHaveURLAsync($"{server.Url}/#/cities/pvh");
        tab.AssertClean();
    }

    [Fact]
    public async Task A_city_from_a_log_is_given_today_s_layout_and_a_new_log_keeps_it()
    {
        using var files = new Scratch();
        await using var tab = await browser.Open((await server.Start()).Url);
        async Task Import(string log, string? sites)
        {
            await tab.Page.GotoAsync($"{server.Url}/#/call-log");
            await tab.Field("City").FillAsync("Kept");
            await tab.Field("Log").SetInputFilesAsync(files.Write("log.csv", log));
            await tab.Button("Read its columns").ClickAsync();
            await tab.Page.GetByText("Rows, zones, sites and fleet").ClickAsync();
            if (sites is not null) await tab.Field("Sites").SetInputFilesAsync(files.Write("sites.csv", sites));
            await tab.Button("Import").ClickAsync();
        }

        await Import(Log, "id,lat,lon\nNorth,40.04,-75\nSouth,40,-75\n");
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Open the city" }).ClickAsync();
        var move = tab.Page.GetByRole(AriaRole.Radio, new() { Name = "Move at most a few units" });
        await Expect(move).ToBeDisabledAsync();
        await tab.Button("Add a unit…").ClickAsync();
        await tab.Field("Site").SelectOptionAsync("South");
        await tab.Button("Add it").ClickAsync();
        await tab.Button("Make this today’s").ClickAsync();
        await tab.Button("Make it today’s").ClickAsync();
        await Expect(move).ToBeEnabledAsync();

        await Import(Log + "3,2024-03-15 10:00,40.02,-75.02\n", null);
        await Expect(tab.Page.Locator("dialog")).ToContainTextAsync("history.csv");
        await Expect(tab.Page.Locator("dialog")).Not.ToContainTextAsync("sites.csv");
        await tab.Button("Replace it").ClickAsync();
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Open the city" }).ClickAsync();
        await Expect(tab.LayoutName).ToHaveTextAsync("Today");
        await Expect(tab.Unit("South", "ambulance")).ToBeVisibleAsync();
        tab.AssertClean();
    }

    [Fact]
    public async Task A_comparison_names_a_scenario_whose_site_is_gone()
    {
        using var city = SmallCity();
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Gone", city.Folder);
        await tab.Save("At A");
        city.Write("sites.csv", "id,lat,lon\nB,40.04,-75\n");
        File.Delete(city.At("current.csv"));
        (await server.Alcance("cities", "upload", city.Folder, "--city", "gone")).Succeeded();

        await tab.Page.GetByLabel("Compare At A").CheckAsync();
        await tab.Button("Compare with today").ClickAsync();

        await Expect(tab.Alert).ToContainTextAsync("The layout \"At A\" does not fit this version of the city.");
        tab.AssertClean(400);
    }

    private static Scratch SmallCity()
    {
        var city = new Scratch();
        city.Write("zones.csv", "id,lat,lon,calls\n1,40,-75,100\n2,40.04,-75,60\n");
        city.Write("sites.csv", "id,lat,lon\nA,40,-75\nB,40.04,-75\n");
        city.Write("fleet.csv", "type,units,standard_minutes,service_minutes\nALS,2,10,60\n");
        city.Write("current.csv", "site,type,units\nA,ALS,2\n");
        city.Write("settings.csv", "key,value\nperiod_days,30\n");
        return city;
    }
}
