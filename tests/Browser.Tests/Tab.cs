using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;

namespace Alcance.Browser.Tests;

/// <summary>A page as a planner uses it, which notes every console error, and every request for another origin.</summary>
public sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> faults = new();

    public Tab(IPage page, string[] origins)
    {
        Page = page;
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error") faults.Enqueue(message.Text);
        };
        page.Request += (_, request) =>
        {
            Requests.Enqueue(request);
            if (origins.Any(origin => request.Url.StartsWith(origin + "/", StringComparison.Ordinal))) return;
            faults.Enqueue($"Asked for {request.Url}");
        };
    }

    public IPage Page { get; }
    public ConcurrentQueue<IRequest> Requests { get; } = new();
    public ILocator Alert => Page.GetByRole(AriaRole.Alert);
    public ILocator LayoutName => Page.Locator(".layout h2");

    public static string Percent(double share) => $"{100 * share:F1}%";

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name }).First;

    /// <summary>A forecast's figure, by its JSON key.</summary>
    public ILocator Forecast(string key) => Page.Locator($"[data-forecast={key}]");

    public ILocator Field(string label) =>
        Page.Locator("label.field:not([hidden])", new() { Has = Page.GetByText(label, new() { Exact = true }) }).Locator("input, select");

    public ILocator Figure(string key) => Page.Locator($".figures[aria-busy=false] [data-figure={key}]");

    /// <summary>A unit's marker on the map.</summary>
    public ILocator Unit(string site, string type) => Page.Locator($".map .unit[data-key='{site} {type}']");

    public Task Home() => Page.GetByRole(AriaRole.Link, new() { Name = "Alcance" }).ClickAsync();

    public async Task Upload(string name, string folder)
    {
        await Field("City").FillAsync(name);
        await Field("Files").SetInputFilesAsync(Directory.GetFiles(folder));
        await Button("Upload the city").ClickAsync();
    }

    public async Task Ask(string question, params (string Label, string Value)[] fields)
    {
        await Page.GetByRole(AriaRole.Radio, new() { Name = question }).CheckAsync();
        foreach (var (label, value) in fields) await Field(label).FillAsync(value);
        await Button("Find layouts").ClickAsync();
    }

    public async Task Save(string name)
    {
        await Button("Save…").ClickAsync();
        await Field("Name").FillAsync(name);
        await Button("Save as new").ClickAsync();
        await Expect(LayoutName).ToHaveTextAsync(name);
    }

    public async Task<string> Download(string button) =>
        await File.ReadAllTextAsync(await (await Page.RunAndWaitForDownloadAsync(() => Button(button).ClickAsync())).PathAsync());

    /// <summary>Opens a step of the set-up.</summary>
    public async Task Step(string title)
    {
        await Page.Locator(".steps a", new() { HasText = title }).ClickAsync();
        await Expect(Page.Locator("h1")).ToHaveTextAsync(title);
    }

    /// <summary>Presses a button that stores a new version, and waits for the page to show it.</summary>
    public async Task Store(string button)
    {
        await Page.EvaluateAsync("document.querySelector('.saved')?.remove()");
        await Button(button).ClickAsync();
        await Expect(Page.Locator(".saved h2")).ToHaveTextAsync("Saved as a new version.");
    }

    /// <summary>What is shown has no serious fault that axe can find, and fits a tablet that is held upright.</summary>
    public async Task AssertUsable()
    {
        await Expect(Page.Locator(".busy:visible, [aria-busy=true]")).ToHaveCountAsync(0);
        var (wide, found) = (Page.ViewportSize!, await Page.RunAxe());
        var serious = found.Violations.Where(fault => fault.Impact is "serious" or "critical");
        Assert.Empty(serious.Select(fault => $"{fault.Id}: {string.Join(" ", fault.Nodes.Take(3).Select(node => node.Html))}"));
        await Page.SetViewportSizeAsync(768, 1024);
        Assert.Equal(0, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        await Page.SetViewportSizeAsync(wide.Width, wide.Height);
    }

    /// <param name="refusals">The HTTP statuses that the test provoked. A browser logs each as an error.</param>
    public void AssertClean(params int[] refusals) =>
        Assert.All(faults, fault => Assert.True(refusals.Any(status => fault.Contains($"responded with a status of {status}")), fault));

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
