using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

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
        await Expect(tab.Page.Locator("#place")).ToHaveTextAsync("Duque de Caxias");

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
        await Expect(tab.Page.GetByText("Replay: these are not real units")).ToBeVisibleAsync();
        await tab.AssertUsable();
        tab.AssertClean(400);
    }

    [Fact]
    public async Task A_connection_that_dies_in_silence_is_told_and_made_anew()
    {
        await Rest.Send(server, HttpMethod.Put, $"{await Uploaded("dropped")}/dispatch/settings", new { });
        await Send("dropped", new { time = DateTime.UtcNow, shiftStart = new { unit = "BLS-5" } });
        using var proxy = new LoopbackProxy(server.Url);
        await using var tab = await chromium.Open($"{proxy.Url}/#/cities/dropped/live");
        var covered = tab.Page.Locator(".live .value").First;
        await Expect(tab.Page.Locator(".updated")).ToContainTextAsync("Updated at");
        await Expect(covered).Not.ToHaveTextAsync("0.0%");

        proxy.Forwards = false;
        await Send("dropped", new { time = DateTime.UtcNow, status = new { unit = "BLS-5", code = "busy" } });
        await Expect(tab.Alert).ToContainTextAsync("What you see is out of date. Reconnecting…");
        await tab.Page.SetViewportSizeAsync(768, 500);
        await tab.Page.GetByRole(AriaRole.Heading, new() { Name = "Earlier advice" }).ScrollIntoViewIfNeededAsync();
        await Expect(tab.Alert).ToBeInViewportAsync();

        proxy.Forwards = true;
        await Expect(covered).ToHaveTextAsync("0.0%");
        await Expect(tab.Alert).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Open_advice_is_there_once_on_opening_and_after_a_new_version_and_can_be_taken()
    {
        var settings = new { timeZone = "America/Sao_Paulo", rules = new { minGain = 0.001, maxDriveMinutes = 60 } };
        await Rest.Send(server, HttpMethod.Put, $"{await Uploaded("advised")}/dispatch/settings", settings);
        await Send("advised", new { time = DateTime.UtcNow, shiftStart = new { unit = "BLS-7" } });
        await Send("advised", new { time = DateTime.UtcNow, call = new { id = "c1", zone = "03" } });
        for (var asked = 0; asked < 2; asked++) await Rest.Send(server, HttpMethod.Post, "advised/dispatch/advice/move-ups", new { });

        await using var tab = await chromium.Open($"{server.Url}/#/cities/advised/live");
        var card = tab.Page.Locator(".advice");
        await Expect(card).ToContainTextAsync(new Regex("BLS-7.*From .*Drive: .*Gain in .*it covers zone"));
        await Expect(tab.Page.Locator(".arrows g")).ToHaveCountAsync(1);
        await Expect(tab.Page.GetByRole(AriaRole.Img, new() { Name = "Call c1" })).ToBeVisibleAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = "The next two hours" })).ToBeVisibleAsync();
        await tab.AssertUsable();

        using var edited = new Scratch();
        foreach (var file in Directory.GetFiles(Checkout.Caxias)) File.Copy(file, edited.At(Path.GetFileName(file)));
        edited.Write("settings.csv", "key,value\nname,Edited\nperiod_days,200\n");
        (await server.Alcance("cities", "upload", edited.Folder, "--city", "advised")).Succeeded();
        await Rest.Send(server, HttpMethod.Put, "advised/dispatch/settings", settings);
        await Expect(tab.Page).ToHaveTitleAsync(new Regex("Edited"));
        await tab.Button("Take it").ClickAsync();
        await Expect(card).ToHaveCountAsync(0);
        var given = Assert.Single((await Rest.Send(server, HttpMethod.Get, "advised/dispatch/advice")).Items("advice"));
        Assert.True(given["taken"]!.GetValue<bool>());
        tab.AssertClean();
    }

    [Fact]
    public async Task Tuned_rules_go_from_their_study_to_the_dispatch_settings()
    {
        var spec = new { tune = new { conditions = new { calls = 1_000, maxMoveUps = 3, busy = 0.2, reach = 1 } } };
        var id = (await Rest.Send(server, HttpMethod.Post, $"{await Uploaded("tuned")}/studies", new { spec })).Text("id");
        await using var tab = await chromium.Open($"{server.Url}/#/cities/tuned/studies/{id}");
        await tab.Button("Use the recommended rules…").ClickAsync();
        await tab.Button("Use them").ClickAsync();
        await Expect(tab.Page.GetByText("Live advice follows these rules now.")).ToBeVisibleAsync();

        var recommended = (await Rest.Send(server, HttpMethod.Get, $"tuned/studies/{id}"))["result"]!["tune"]!["recommended"]!;
        var settings = await Rest.Send(server, HttpMethod.Get, "tuned/dispatch/settings");
        Assert.Equal(recommended["rules"]!.ToJsonString(), settings["rules"]!.ToJsonString());
        var fewer = recommended["outcomes"]![0].Number("fewerLate");
        await Expect(tab.Page.Locator(".study table").First).ToContainTextAsync($"{100 * fewer:F0}% (");
        await Expect(tab.Field("Most move-ups for a crew and shift")).ToHaveValueAsync("3");
        await tab.AssertUsable();

        await tab.Button("Tune the rules").ClickAsync();
        await tab.Button("Cancel the study").ClickAsync();
        await Expect(tab.Page.GetByText("The study was cancelled.")).ToBeVisibleAsync();
        tab.AssertClean(400);
    }

    private async Task<string> Uploaded(string city)
    {
        (await server.Alcance("cities", "upload", Checkout.Caxias, "--city", city)).Succeeded();
        return city;
    }

    private async Task Send(string city, object happened)
    {
        var receipt = await Rest.Send(server, HttpMethod.Post, $"{city}/dispatch/events", new { events = new[] { happened } });
        Assert.Equal(1, receipt.Number("accepted"));
    }
}
