using System.Net;
using static Alcance.Browser.Tests.Rest;

namespace Alcance.Browser.Tests;

/// <summary>The routes that the page and the report rest on, with no browser.</summary>
public sealed class ApiTests(Served server)
{
    private static readonly object[] OneUnit = [new { site = "30", type = "BLS", units = 1 }];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_layout_is_evaluated_while_a_study_holds_every_slot()
    {
        using var small = new Served { Environment = { ["ALCANCE_SLOTS"] = "1" } };
        await Send(small, HttpMethod.Post, "busy/example", new { });
        var endless = new { evaluate = new { conditions = new { calls = 100_000_000, replications = 1_000 } } };
        await Send(small, HttpMethod.Post, "busy/studies", new { requestId = "long", spec = endless });
        await Child.Until(
            async () => (await Send(small, HttpMethod.Get, "busy/studies/long"))["progress"]?.Number("started") > 0,
            () => "the study to start");

        // One unit with no queue, at a load of 1, is busy half of the time.
        var conditions = new { callsPerHour = 1, serviceMinutes = 60, queue = 0 };
        var answer = await Send(small, HttpMethod.Post, "busy/evaluate", new { layout = OneUnit, conditions });
        Assert.Equal(0.5, answer["assessed"]!["evaluation"].Number("lossProbability"), 1e-9);
        Assert.Equal(0, (await Send(small, HttpMethod.Get, "busy/studies/long"))["progress"].Number("done"));

        // Zone 01 is 7 minutes from site 30, within the standard.
        Assert.Equal(7, answer.Items("nearestMinutes")[0].GetValue<double>());
        Assert.Equal(0.5, answer.Items("zoneCoverage")[0].GetValue<double>(), 1e-9);
    }

    [Fact]
    public async Task The_report_s_assembly_is_loaded_only_when_it_is_needed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads /proc.");
        using var fresh = new Served();
        Task<string> Loaded() => File.ReadAllTextAsync($"/proc/{fresh.Process.Id}/maps", Cancellation);
        (await fresh.Alcance("evaluate", Checkout.Caxias, "--city", "lean")).Succeeded();
        Assert.DoesNotContain("Alcance.Reports.dll", await Loaded());
        await Send(fresh, HttpMethod.Get, "lean/map");
        Assert.Contains("Alcance.Reports.dll", await Loaded());
    }

    [Fact]
    public async Task An_overloaded_layout_is_an_answer_and_bad_input_is_refused()
    {
        await Send(server, HttpMethod.Post, "refusing/example", new { });
        var answer = await Send(server, HttpMethod.Post, "refusing/evaluate", new { layout = OneUnit });
        Assert.True(answer["assessed"]!["overloaded"]!.GetValue<bool>());
        (string Path, object Body, string Words)[] refused =
        [
            ("evaluate", new { }, "is empty"),
            ("evaluate", new { layout = new[] { new { site = "none", type = "BLS", units = 1 } } }, "none"),
            ("evaluate", new { layout = OneUnit, conditions = new { method = "simulation" } }, "as a study"),
            ("scenarios/a", new { layout = OneUnit, name = " " }, "needs a name"),
            ("scenarios/a", new { layout = OneUnit, name = "A", @lock = new[] { "none" } }, "none"),
            ("scenarios/a_b", new { layout = OneUnit, name = "A" }, "letters, digits and hyphens"),
            ("call-log", new { }, "no log"),
        ];
        foreach (var (path, body, words) in refused)
        {
            var method = path.StartsWith("scenarios", StringComparison.Ordinal) ? HttpMethod.Put : HttpMethod.Post;
            Assert.Contains(words, (await Send(server, method, $"refusing/{path}", body, HttpStatusCode.BadRequest)).Text("message"));
        }
    }

    [Fact]
    public async Task A_scenario_is_replaced_by_its_id_and_goes_with_its_city()
    {
        foreach (var city in new[] { "going", "staying" })
        {
            await Send(server, HttpMethod.Post, $"{city}/example", new { });
            await Send(server, HttpMethod.Put, $"{city}/scenarios/a", new { layout = OneUnit, name = "First" });
        }

        await Send(server, HttpMethod.Put, "going/scenarios/a", new { layout = OneUnit, name = "Second\0'" });
        Assert.Equal("Second\0'", Assert.Single((await Send(server, HttpMethod.Get, "going/scenarios")).Items("scenarios")).Text("name"));
        await Send(server, HttpMethod.Delete, "going");
        await Send(server, HttpMethod.Get, "going/scenarios/a", status: HttpStatusCode.NotFound);
        Assert.Equal("First", (await Send(server, HttpMethod.Get, "staying/scenarios/a")).Text("name"));
        await Send(server, HttpMethod.Delete, "staying/scenarios/a");
        await Send(server, HttpMethod.Delete, "staying/scenarios/a", status: HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task A_log_that_is_sent_whole_leaves_no_name_in_storage_or_the_logs()
    {
        var content = "patient,lat,lon,received\nSecretName,-19.9,-43.9,2024-03-01 08:00\nSecretName,none,0,never\n"u8.ToArray();
        var answer = await Send(server, HttpMethod.Post, "whole/call-log", new { log = new { name = "log.csv", content } });
        Assert.Equal((2, 1), (answer.Number("rowsRead"), answer.Number("calls")));
        Assert.DoesNotContain("SecretName", answer.ToJsonString() + server.Process.Out + server.Process.Error);
        foreach (var path in Directory.GetFiles(server.DataFolder, "alcance.db*"))
        {
            using var stored = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            Assert.DoesNotContain("SecretName", await stored.ReadToEndAsync(Cancellation), StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("plan", "--max-moves", "1")]
    [InlineData("sweep", "--model", "mclp", "--along", "standard", "--values", "8,10")]
    [InlineData("sweep", "--along", "moves", "--values", "0,1")]
    [InlineData("sweep", "--bases", "3", "--lock", "30")]
    public async Task The_command_in_a_report_gives_the_same_report(string command, params string[] options)
    {
        using var scratch = new Scratch();
        string[] onServer = ["--city", "reported", "--server", (await server.Start()).Url];
        async Task<string> Report(IEnumerable<string> args, string folder)
        {
            string[] line = [Built.Assembly("Cli"), .. args, "--out", scratch.At(folder), .. onServer];
            (await Child.Run(Built.Dotnet, line, folder: Checkout.At("examples"))).Succeeded();
            return await File.ReadAllTextAsync(scratch.At(folder, "report.html"), Cancellation);
        }

        var first = await Report([command, Checkout.Caxias, .. options], "first");
        var printed = first.Split("<pre>alcance ")[1].Split(" --out report</pre>")[0].Split(' ');
        Assert.Equal(first.Split("<h1>")[1], (await Report(printed, "second")).Split("<h1>")[1]);
        Assert.Contains("Expected coverage</dt>", first);
        Assert.Contains("The proposal has 9 units", first);
        string[] beside =
            ["report.xlsx", "result-zones.geojson", "figures/map-change.svg", "figures/front.svg", "figures/coverage-by-type.svg"];
        Assert.All(beside, name => Assert.True(File.Exists(scratch.At("first", name)), name));
    }
}
