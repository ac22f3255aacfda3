using Alcance.Browser.Tests;

[assembly: AssemblyFixture(typeof(Served))]
[assembly: AssemblyFixture(typeof(Chromium))]

namespace Alcance.Browser.Tests;

/// <summary>One browser for every test. It starts when it is first asked for, so the tests skip where there is none.</summary>
public sealed class Chromium : IAsyncDisposable
{
    /// <summary>Only a hung page waits this long.</summary>
    private const float PatienceMilliseconds = 120_000;

    private readonly Lock gate = new();
    private Task<(IPlaywright Driver, IBrowser Browser)>? started;

    /// <summary>Opens an address in a tab with no history. It may reach that address's origin, and these others.</summary>
    public Task<Tab> Open(string address, params string[] otherOrigins) => OpenIn("en-GB", address, otherOrigins);

    /// <param name="locale">The browser's own language.</param>
    public async Task<Tab> OpenIn(string locale, string address, params string[] otherOrigins)
    {
        var program = Needs.Program("chromium");
        lock (gate) started ??= Start(program);
        var (_, browser) = await started;
        var page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 768 }, Locale = locale });
        page.SetDefaultTimeout(PatienceMilliseconds);
        var tab = new Tab(page, [new Uri(address).GetLeftPart(UriPartial.Authority), .. otherOrigins]);
        await page.GotoAsync(address);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (started is not { IsCompletedSuccessfully: true }) return;
        var (driver, browser) = await started;
        await browser.DisposeAsync();
        driver.Dispose();
    }

    private static async Task<(IPlaywright, IBrowser)> Start(string program)
    {
        SetDefaultExpectTimeout(PatienceMilliseconds);
        var driver = await Playwright.CreateAsync();
        return (driver, await driver.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu", "--disable-quic"] }));
    }
}
