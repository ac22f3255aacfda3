using System.Collections.Concurrent;
using System.Net;
using System.Text.RegularExpressions;

namespace Alcance.Browser.Tests;

/// <summary>The Planner's own executable in front of a Coordinator, as the chart runs it.</summary>
public sealed partial class PlannerServiceTests(Chromium browser, Served open)
{
    private const string ViewerKey = "a-viewer-key-for-the-page-tests";

    private readonly string url = $"http://127.0.0.1:{Child.FreePort()}";

    [Fact]
    public async Task A_planner_signs_in_and_a_viewer_opens_the_link_after_a_restart()
    {
        Needs.Program("chromium");
        using var issuer = new MockIssuer();
        using var server = new Served();
        server.Environment["ALCANCE_ACCESS__AUTHORITY"] = issuer.Url;
        server.Environment["ALCANCE_ACCESS__APIKEYS"] = $"{ViewerKey} duque-de-caxias:viewer";
        using var planner = Start(server, new(server.Environment) { ["ALCANCE_PLANNER__CLIENTID"] = "page" });
        await Task.WhenAll(server.Start(), planner.Healthy(url));

        await using var author = await browser.Open(url, issuer.Url);
        await Expect(author.Field("API key")).ToBeVisibleAsync();
        await author.AssertUsable();
        await author.Button("Sign in with your organisation").ClickAsync();
        await author.Button("Open the example").ClickAsync();
        await author.Ask("What each base adds");
        await author.Page.Locator(".point[data-key='point 6'][aria-pressed=true]").WaitForAsync();
        await author.Save("Six");
        var coverage = await author.Figure("coverage").TextContentAsync();
        Assert.DoesNotContain("code=", author.Page.Url);
        author.AssertClean();

        server.Kill();
        await using var viewer = await browser.Open(author.Page.Url);
        await viewer.Field("API key").FillAsync(ViewerKey);
        await viewer.Button("Use this key").ClickAsync();
        await Expect(viewer.Alert).ToHaveTextAsync("The Coordinator does not answer. Try again.");
        await server.Start();
        await viewer.Page.ReloadAsync();
        await Expect(viewer.LayoutName).ToHaveTextAsync("Six");
        await Expect(viewer.Figure("coverage")).ToHaveTextAsync(coverage!);
        await Expect(viewer.Page.GetByText("You are not a planner in this city")).ToBeVisibleAsync();
        await Expect(viewer.Page.GetByRole(AriaRole.Button, new() { NameRegex = OfPlanners() })).ToHaveCountAsync(0);
        var scenario = viewer.Page.Url;
        await viewer.Home();
        await Expect(viewer.Page.GetByText("You are a viewer in duque-de-caxias.")).ToBeVisibleAsync();
        await Expect(viewer.Page.GetByRole(AriaRole.Button, new() { NameRegex = OfPlanners() })).ToHaveCountAsync(0);

        await viewer.Page.GotoAsync(scenario);
        await viewer.Button("Sign out").ClickAsync();
        await Expect(viewer.Page).ToHaveURLAsync($"{url}/");
        await viewer.Field("API key").FillAsync("a-wrong-key");
        await viewer.Button("Use this key").ClickAsync();
        await Expect(viewer.Alert).ToContainTextAsync("was not accepted");
        await viewer.Page.GotoAsync($"{url}/?code=planted&state=planted");
        await Expect(viewer.Alert).ToContainTextAsync("was not begun in this tab");
        viewer.AssertClean(401, 503);
    }

    [Fact]
    public async Task A_token_is_renewed_and_a_provider_that_hangs_is_given_up_on()
    {
        Needs.Program("chromium");
        using var issuer = new MockIssuer { RenewableForSeconds = 3 };
        using var server = new Served();
        server.Environment["ALCANCE_ACCESS__AUTHORITY"] = issuer.Url;
        server.Environment["ALCANCE_PLANNER__CLIENTID"] = "page";
        await using var tab = await browser.Open((await server.Start()).Url, issuer.Url);

        // Only a renewed token has the second role, and each refresh token serves once.
        await tab.Button("Sign in with your organisation").ClickAsync();
        await Expect(tab.Page.GetByText("You are a planner in every city.")).ToBeVisibleAsync();
        foreach (var city in new[] { "natal", "recife" })
        {
            issuer.SignInRoles = [$"{city}:viewer"];
            await Child.Until(
                async () =>
                {
                    await tab.Page.ReloadAsync();
                    return await tab.Page.Locator(".page > p.hint").TextContentAsync() == $"You are a viewer in {city}.";
                },
                () => "a renewed token");
        }

        await tab.Button("Sign out").ClickAsync();
        await tab.Page.RouteAsync($"{issuer.Url}/token", _ => { });
        await tab.Button("Sign in with your organisation").ClickAsync();
        await Expect(tab.Page.GetByText("Loading…")).ToBeVisibleAsync();
        await Expect(tab.Alert).ToContainTextAsync("it did not answer this page");
    }

    [Fact]
    public async Task A_tile_server_is_asked_for_the_tiles_over_the_city()
    {
        var asked = new ConcurrentQueue<string>();
        using var tiles = new MockServer(async (request, response) =>
        {
            asked.Enqueue(request.Url!.AbsolutePath);
            response.ContentType = "image/svg+xml";
            await response.OutputStream.WriteAsync("<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'/>"u8.ToArray());
        });
        using var planner = Start(await open.Start(), new() { ["ALCANCE_PLANNER__TILES"] = tiles.Url + "/{z}/{x}/{y}.png" });
        await planner.Healthy(url);
        await using var tab = await browser.Open(url, tiles.Url);

        await tab.Upload("Tiled", Checkout.Caxias);

        // By the formula of OpenStreetMap's tile names, 22.7° S 43.3° W is in these tiles.
        await Child.Until(
            () => Task.FromResult(asked.Any(path => path is "/10/388/578.png" or "/11/777/1156.png" or "/12/1555/2313.png")),
            () => $"the tile over Caxias, among {string.Join(' ', asked)}");
        tab.AssertClean();
    }

    [Fact]
    public async Task With_no_credentials_it_forwards_for_its_own_page_alone()
    {
        using var planner = Start(await open.Start(), []);
        await planner.Healthy(url);
        using var http = new HttpClient { BaseAddress = new(url) };
        var cancellation = TestContext.Current.CancellationToken;
        Assert.Contains("/v1/cities/{city}/evaluate", await http.GetStringAsync("/openapi.json", cancellation));
        using var page = await http.GetAsync("/", cancellation);
        Assert.Contains("default-src 'none'", page.Headers.GetValues("Content-Security-Policy").Single());
        http.DefaultRequestHeaders.Add("Origin", "http://127.0.0.1:1");
        Assert.Equal(HttpStatusCode.Forbidden, (await http.GetAsync("/v1/cities", cancellation)).StatusCode);
    }

    [Theory]
    [InlineData("ALCANCE_SERVICES__COORDINATOR", "")]
    [InlineData("ALCANCE_PLANNER__TILES", "tiles.example.org")]
    public async Task A_bad_setting_is_named(string setting, string value)
    {
        using var planner = Start(open, new() { [setting] = value });
        var ran = await planner.End();
        Assert.Equal(2, ran.Status);
        Assert.Contains(setting, ran.Error);
    }

    [GeneratedRegex("Delete|Upload|Save|Find layouts|Rename|Optimise|Compare")]
    private static partial Regex OfPlanners();

    private Child Start(Served coordinator, Dictionary<string, string> settings)
    {
        settings["ALCANCE_URLS"] = url;
        settings.TryAdd("ALCANCE_SERVICES__COORDINATOR", coordinator.Url);
        return Built.Start("Planner", [], settings);
    }
}
