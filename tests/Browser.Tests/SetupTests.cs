namespace Alcance.Browser.Tests;

/// <summary>Editing a city's tables in place.</summary>
public sealed class SetupTests(Chromium browser, Served server)
{
    [Fact]
    public async Task A_hospital_is_placed_and_dragged_on_the_map_and_the_change_is_undone()
    {
        await using var tab = await Open("placed", "hospitals");
        var map = (await tab.Page.Locator(".map").BoundingBoxAsync())!;
        var (x, y) = (map.X + map.Width / 2, map.Y + map.Height / 2);
        async Task<double> Degrees(string column) => double.Parse(await tab.Page.GetByLabel($"{column}, row 2").InputValueAsync());
        await tab.Page.Mouse.ClickAsync(x, y);
        var (lat, lon) = (await Degrees("Latitude"), await Degrees("Longitude"));
        Assert.InRange(lat, -22.8, -22.5);

        await tab.Page.Locator("[data-place=H1]").HoverAsync();
        var pin = (await tab.Page.Locator("[data-place=H1]").BoundingBoxAsync())!;
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(pin.X + pin.Width / 2 + 40, pin.Y + pin.Height / 2, new() { Steps = 3 });
        await tab.Page.Mouse.UpAsync();
        Assert.Equal(lat, await Degrees("Latitude"), 0.002);
        Assert.InRange(await Degrees("Longitude") - lon, 0.01, 0.1);

        await tab.Page.GetByLabel("Name, row 2").FillAsync("=Santa Casa, <b>Norte</b>");
        await tab.Step("Fleet");
        await tab.AssertUsable();
        await tab.Step("Hospitals");
        await tab.Store("Save");
        Assert.EndsWith(",\"'=Santa Casa, <b>Norte</b>\"\n", await tab.Download("↓ hospitals.csv"));
        await Expect(tab.Page.Locator(".names .place")).ToHaveTextAsync("=Santa Casa, <b>Norte</b>");

        await tab.Button("Undo this change").ClickAsync();
        await Expect(tab.Page.Locator(".steps a", new() { HasText = "Hospitals" })).ToContainTextAsync("none");
        tab.AssertClean();
    }

    [Fact]
    public async Task A_refused_cell_is_named_by_its_row_and_the_edits_stay()
    {
        await using var tab = await Open("refused-cell", "fleet");
        var units = tab.Page.GetByLabel("Units, row 3");
        await units.FillAsync("2.5");
        await units.PressAsync("Enter");
        await Expect(tab.Alert).ToHaveTextAsync("fleet.csv, row 3, \"units\": \"2.5\" is not a whole number.");
        await Expect(units).ToHaveValueAsync("2.5");

        await units.FillAsync("12");
        await tab.Store("Save");
        await Expect(tab.Page.Locator(".steps a", new() { HasText = "Fleet" })).ToContainTextAsync("14 units");
        tab.AssertClean(400);
    }

    [Fact]
    public async Task Long_work_shows_its_time_and_can_be_cancelled()
    {
        await using var tab = await Open("cancelled", "roads");
        await tab.AssertUsable();
        await tab.Page.RouteAsync("**/road-map", _ => { });
        var map = new FilePayload { Name = "town.osm", MimeType = "text/xml", Buffer = "<osm/>"u8.ToArray() };
        await tab.Field("From a road map").SetInputFilesAsync(map);
        await tab.Button("Find the routes").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Timer)).ToContainTextAsync(" s");

        var aborted = new TaskCompletionSource<string>();
        tab.Page.RequestFailed += (_, request) => aborted.TrySetResult(request.Url);
        await tab.Button("Cancel").ClickAsync();
        await Expect(tab.Page.GetByText("Cancelled.")).ToBeVisibleAsync();
        Assert.EndsWith("/road-map", await aborted.Task.WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken));
        tab.AssertClean();
    }

    private async Task<Tab> Open(string city, string step)
    {
        await Rest.Send(server, HttpMethod.Post, $"{city}/example", new { });
        return await browser.Open($"{server.Url}/#/cities/{city}/setup/{step}");
    }
}
