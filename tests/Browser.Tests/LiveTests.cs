using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Alcance.Browser.Tests;

public sealed class LiveTests(Served server, Chromium chromium)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_live_map_follows_a_replay_and_a_unit_that_goes_busy()
    {
        (await server.Alcance("cities", "upload", Checkout.Caxias, "--city", "watched")).Succeeded();
        await using var tab = await chromium.Open(server.Url);
        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Watch watched live" }).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = "No dispatch system reports" })).ToBeVisibleAsync();

        using var http = new HttpClient { BaseAddress = new($"{server.Url}/v1/cities/watched/") };
        (await http.PutAsJsonAsync("dispatch/settings", new { alertBelow = 0.5 }, Cancellation)).EnsureSuccessStatusCode();
        await tab.Page.ReloadAsync();
        await Expect(tab.Alert).ToHaveTextAsync("Coverage is below 50.0%.");

        (await server.Alcance("replay", Checkout.Caxias, "--city", "watched", "--calls", "5", "--speed", "100000")).Succeeded();
        await Expect(tab.Page.Locator(".feed li", new() { HasText = "Call in" }).Filter(new() { HasText = "taken" })).ToHaveCountAsync(5);
        var busy = new { time = DateTime.UtcNow, status = new { unit = "ALS-1", code = "busy", lat = -22.7, lon = -43.28 } };
        (await http.PostAsJsonAsync("dispatch/events", new { events = new[] { busy } }, Cancellation)).EnsureSuccessStatusCode();

        var state = JsonNode.Parse(await http.GetStringAsync("dispatch", Cancellation))!;
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "ALS-1: busy" })).ToBeVisibleAsync();
        await Expect(tab.Page.Locator(".map .unit:not(.away)")).ToHaveCountAsync(8);
        await Expect(tab.Page.Locator(".live .value").First).ToHaveTextAsync(Tab.Percent(state["coverage"].Number("coverage")));
        await Expect(tab.Alert).ToHaveCountAsync(0);
        await tab.AssertUsable();
        tab.AssertClean(400);
    }
}
