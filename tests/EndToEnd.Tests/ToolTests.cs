namespace Alcance.EndToEnd.Tests;

/// <summary>Building takes both cores, so nothing else runs meanwhile.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;

[Collection(typeof(Alone))]
public sealed class ToolTests
{
    [Fact]
    public async Task A_tool_packed_from_a_clone_plans_the_example_with_no_checkout_left()
    {
        Assert.SkipUnless(Path.Exists(Checkout.At(".git")), "This copy of the source is not a git repository.");
        using var installed = new Scratch();
        using (var source = new Scratch())
        {
            (await Child.Run(Needs.Program("git"), ["clone", "--quiet", "--depth", "1", new Uri(Checkout.Root).AbsoluteUri, source.Folder]))
                .Succeeded();
            string[] pack =
            [
                "pack", "services/Cli", "--output", installed.At("packages"), "--disable-build-servers", "-p:RunAnalyzers=false",
            ];
            (await Child.Run(Built.Dotnet, pack, folder: source.Folder)).Succeeded();
        }

        string[] install = ["tool", "install", "alcance", "--tool-path", installed.At("bin"), "--source", installed.At("packages")];
        (await Child.Run(Built.Dotnet, install, folder: installed.Folder)).Succeeded();
        var tool = installed.At("bin", "alcance");
        (await Child.Run(tool, ["example", "caxias"], folder: installed.Folder)).Succeeded();
        var plan = await Child.Run(tool, ["plan", "caxias", "--weight", "population", "--out", "plan", "--json"], folder: installed.Folder);
        ReferenceTests.AssertCaxiasFront(plan.Json);
        Assert.Contains("Duque de Caxias", File.ReadAllText(installed.At("plan", "report.html")));

        var url = $"http://127.0.0.1:{Child.FreePort()}";
        using var server = new Child(tool, ["serve", "--urls", url, "--data", "data"], folder: installed.Folder);
        await server.Healthy(url);
        using var http = new HttpClient();
        Assert.Contains("<title>", await http.GetStringAsync(url, TestContext.Current.CancellationToken));
        Assert.Contains("/v1/cities", await http.GetStringAsync($"{url}/openapi.json", TestContext.Current.CancellationToken));
    }
}
