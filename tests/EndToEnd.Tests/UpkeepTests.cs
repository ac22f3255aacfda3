using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Alcance.ServiceDefaults;
using Google.Protobuf;
using Grpc.Core;

namespace Alcance.EndToEnd.Tests;

/// <summary>A server that many cities share, for years.</summary>
public sealed class UpkeepTests(Served shared)
{
    private static readonly HttpClient Http = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_city_that_fills_the_slots_queues_itself_and_no_other()
    {
        using var server = new Served { Environment = { ["ALCANCE_SLOTS"] = "1" } };
        await Put(await server.Start(), "greedy");
        await Put(server, "modest");
        Task<JsonNode> Endless(string id)
        {
            var conditions = new { policy = "move-up", calls = 10_000_000, replications = 4, seed = id.Length };
            return Send(server, HttpMethod.Post, "greedy/studies", new { requestId = id, spec = new { evaluate = new { conditions } } });
        }

        await Endless("a");
        await Child.Until(
            async () => (await Send(server, HttpMethod.Get, "greedy/studies/a"))["progress"].Number("started") > 0, () => "its jobs");
        await Endless("bb");

        Assert.Equal("SUCCEEDED", (await Ended(server, "modest", new { evaluate = new { } })).Text("state"));
        await Child.Until(
            async () => (await Send(server, HttpMethod.Get, "greedy/studies/bb"))["progress"].Text("stage").StartsWith("Queued"),
            () => "the second study to say that it is queued");
        Assert.Equal(0, (await Send(server, HttpMethod.Get, "greedy/studies/a"))["progress"].Number("done"));
        Assert.Contains("Cancel it first", (await Send(server, HttpMethod.Delete, "greedy/studies/a", status: 400)).Text("message"));
    }

    [Fact]
    public async Task Retention_spares_what_is_in_use_and_a_backup_of_the_running_server_has_the_record_of_it()
    {
        using var server = new Served { Environment = { ["ALCANCE_RETENTION__DAYS"] = "0.00001", ["ALCANCE_UPKEEPSECONDS"] = "0.5" } };
        var live = await Put(await server.Start(), "old", days: 1);
        await Send(server, HttpMethod.Put, "old/dispatch/settings", new { });
        var saved = await Put(server, "old", days: 2);
        var layout = new[] { new { site = "36", type = "BLS", units = 1 } };
        await Send(server, HttpMethod.Put, "old/scenarios/mine", new { name = "Mine", layout });
        var unused = await Put(server, "old", days: 300);
        var spec = new { solve = new { problem = new { model = "mclp" } } };
        await Send(server, HttpMethod.Post, "old/studies", new { requestId = "s", spec });
        var newest = await Put(server, "old", days: 4);
        async Task<List<string>> Versions(Served of) =>
            [.. (await Send(of, HttpMethod.Get, "old/versions")).Items("versions").Select(version => version.Text("version"))];

        await Child.Until(async () => (await Versions(server)).Count == 3, () => "the unused version to go");

        Assert.Equal([newest, saved, live], await Versions(server));
        Assert.Contains("Live dispatch uses", (await server.Alcance("cities", "delete-version", "old", live)).Error);
        await Send(server, HttpMethod.Delete, "old/scenarios/mine");
        await Child.Until(async () =>
            (await Send(server, HttpMethod.Get, "old/changes")).Items("changes")[0].Text("subject") == saved, () => "its record");

        var second = await Built.Alcance("serve", "--urls", "http://127.0.0.1:0", "--data", server.DataFolder);
        Assert.Equal((2, true), (second.Status, second.Error.Contains("in use by another alcance serve")));
        using var files = new Scratch();
        using var restored = new Served();
        (await Built.Alcance("backup", files.At("backup"), "--data", server.DataFolder)).Succeeded();
        (await Built.Alcance("restore", files.At("backup"), "--data", restored.DataFolder)).Succeeded();
        var changes = (await restored.Alcance("cities", "changes", "old", "--json")).Json.Items("changes")
            .Select(change => $"{change.Text("who")} {change.Text("action")} {change.Text("subject")}").ToList();
        Assert.Equal([newest, live], await Versions(restored));
        Assert.Equal(11, changes.Count);
        string[] some =
            [$"local upload {live}", "local delete-scenario mine", "retention delete-study s", $"retention delete-version {unused}"];
        Assert.Empty(some.Except(changes));
    }

    [Fact]
    public async Task With_a_full_disk_the_server_says_so_and_goes_on_once_there_is_room()
    {
        using var folder = new Scratch();
        var (url, unshare) = ($"http://127.0.0.1:{Child.FreePort()}", Needs.Program("unshare"));

        // Only the shell that mounts the small disk can see it, so that shell fills it for as long as the file "full" exists.
        const string OnSmallDisk = """
            mkdir disk && mount -t tmpfs -o size=8m none disk || exit
            "$@" --data disk &
            until [ -e full ]; do sleep 0.1; done
            head -c 8M /dev/zero > disk/filler || touch filled
            while [ -e full ]; do sleep 0.1; done
            rm disk/filler
            wait
            """;
        string[] serve = [Built.Dotnet, Built.Assembly("Cli"), "serve", "--urls", url];
        using var server = new Child(unshare, ["-rm", "sh", "-c", OnSmallDisk, "sh", .. serve], folder: folder.Folder);
        await server.Healthy(url);
        await Send(url, HttpMethod.Post, "full/example", new { });
        var spec = new { evaluate = new { conditions = new { method = "simulation", calls = 3_000_000, replications = 12 } } };
        await Send(url, HttpMethod.Post, "full/studies", new { requestId = "s", spec });
        var full = folder.Write("full", "");
        await Child.Until(() => Task.FromResult(File.Exists(folder.At("filled"))), () => $"the disk to fill: {server.Error}");

        JsonNode? study = null;
        await Child.Until(
            async () => $"{(study = await Send(url, HttpMethod.Get, "full/studies/s"))["progress"]?["stage"]}".Contains("disk is full"),
            () => $"the study to wait: {study}");
        Assert.Contains("disk is full", (await Send(url, HttpMethod.Post, "other/example", new { }, 503)).Text("message"));
        Assert.StartsWith("Degraded: The database's disk is full", await Http.GetStringAsync($"{url}/healthz", Cancellation));

        File.Delete(full);
        await Child.Until(async () => (await Send(url, HttpMethod.Get, "full/studies/s")).Text("state") == "SUCCEEDED", () => "the study");
    }

    [Fact]
    public async Task The_next_command_removes_what_a_killed_one_left_and_not_what_a_running_one_has()
    {
        using var temporary = new Scratch();
        var environment = new Dictionary<string, string> { ["TMPDIR"] = temporary.Folder, ["TMP"] = temporary.Folder };
        using var killed = Built.Start("Cli", ["evaluate", Checkout.Caxias, "--policy", "move-up", "--calls", "10000000"], environment);
        await killed.Says("Evaluating");
        async Task<int> FoldersAfterACommand()
        {
            await Child.Run(Built.Dotnet, [Built.Assembly("Cli"), "solve", Checkout.Caxias, "--units", "0"], environment);
            return Directory.GetDirectories(temporary.Folder, "alcance-*").Length;
        }

        Assert.Equal(1, await FoldersAfterACommand());
        killed.Kill();
        Assert.Equal(0, await FoldersAfterACommand());
    }

    [Fact]
    public async Task Too_large_an_upload_is_413_and_endless_blank_lines_are_refused_by_their_file()
    {
        await shared.Start();
        using var request = new HttpRequestMessage(HttpMethod.Put, $"{shared.Url}/v1/cities/large")
        {
            Content = new ByteArrayContent(new byte[90 << 20]) { Headers = { { "Content-Type", "application/json" } } },
            Headers = { ExpectContinue = true },
        };
        using var refused = await Http.SendAsync(request, Cancellation);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, refused.StatusCode);
        var barely = new { files = new[] { new { name = "times.csv", content = new byte[(64 << 20) + 1] } } };
        Assert.Contains("64 MB", (await Send(shared, HttpMethod.Put, "large", barely, 413)).Text("message"));

        using var packed = new MemoryStream();
        await using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            gzip.Write("id,calls\n"u8);
            gzip.Write(Enumerable.Repeat((byte)'\n', 20_000_000).ToArray());
        }

        var files = Files(1).Where(file => file.Name != "zones.csv")
            .Append(new() { Name = "zones.csv.gz", Content = ByteString.CopyFrom(packed.ToArray()) });
        var blank = await Assert.ThrowsAsync<RpcException>(() => Put(shared, "blank", files));
        Assert.Matches("zones.csv.gz, row .* empty rows", blank.Status.Detail);
    }

    [Fact]
    public async Task A_hundred_replications_of_ten_thousand_zones_are_pooled_and_their_scenes_are_left_to_a_study()
    {
        using var city = SyntheticCity.Write(zones: 10_000, sites: 6, units: 6, sparseness: 10);
        var layout = city.Write("current.csv", "site,type,units\n"
            + string.Concat(File.ReadLines(city.At("sites.csv")).Skip(1).Select(row => $"{row.Split(',')[0]},unit,2\n")));

        var pooled = (await shared.Alcance(
            "evaluate", city.Folder, "--city", "wide", "--layout", layout, "--method", "simulation", "--replications", "100", "--calls",
            "20000", "--calls-per-hour", "8", "--json")).Json;

        var zones = pooled.Items("zones");
        Assert.Equal(10_000, zones.Count);
        Assert.Equal(
            pooled.Number("expectedCoverage"), zones.Sum(zone => zone.Number("callShare") * zone.Number("expectedCoverage")), 1e-9);
        var today = (await Send(shared, HttpMethod.Get, "wide"))["content"]!["current"];
        var conditions = new { queuedFrom = "scene", callsPerHour = 8 };
        var quick = await Send(shared, HttpMethod.Post, "wide/evaluate", new { layout = today, conditions }, 400);
        Assert.Contains("Run it as a study", quick.Text("message"));
    }

    [Fact]
    public async Task Without_its_native_library_SCIP_leaves_the_best_layout_and_says_why()
    {
        using var copy = new Scratch();
        var built = Path.GetDirectoryName(Built.Assembly("Cli"))!;
        foreach (var file in Directory.GetFiles(built, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(built, file)))
        {
            if (file.StartsWith("runtimes", StringComparison.Ordinal) && !file.Contains("sqlite", StringComparison.Ordinal)) continue;
            Directory.CreateDirectory(Path.GetDirectoryName(copy.At(file))!);
            File.Copy(Path.Combine(built, file), copy.At(file));
        }

        // Every site reaches every zone, which makes too many pairs for Alcance's own tree.
        using var city = SyntheticCity.Write(zones: 110, sites: 95, units: 2, sparseness: 1);
        var problem = "--model mclp --max-calls-per-base 400 --json".Split(' ');
        var ran = await Child.Run(Built.Dotnet, [copy.At("alcance.dll"), "solve", city.Folder, .. problem]);

        Assert.NotEmpty(ran.Json.Items("layout"));
        Assert.Contains(ran.Json.Items("notes"), note => note.GetValue<string>().Contains("Visual C++"));
    }

    private static IEnumerable<V1.File> Files(int days) => Directory.GetFiles(Checkout.Caxias, "*.csv").Select(path => new V1.File
    {
        Name = Path.GetFileName(path),
        Content = ByteString.CopyFromUtf8(path.EndsWith("settings.csv") ? $"key,value\nperiod_days,{days}\n" : File.ReadAllText(path)),
    });

    private static Task<string> Put(Served server, string city, int days = 181) => Put(server, city, Files(days));

    private static async Task<string> Put(Served server, string city, IEnumerable<V1.File> files)
    {
        using var channel = Channels.Open(new(server.Url));
        var cities = new V1.CityService.CityServiceClient(channel);
        return (await cities.PutCityFilesAsync(new() { City = city, Files = { files } }, cancellationToken: Cancellation)).Version;
    }

    private static async Task<JsonNode> Ended(Served server, string city, object spec)
    {
        var path = $"{city}/studies/{(await Send(server, HttpMethod.Post, $"{city}/studies", new { spec })).Text("id")}";
        await Child.Until(async () => (await Send(server, HttpMethod.Get, path)).Text("state") != "RUNNING", () => path);
        return await Send(server, HttpMethod.Get, path);
    }

    private static Task<JsonNode> Send(Served server, HttpMethod method, string path, object? body = null, int status = 200) =>
        Send(server.Url, method, path, body, status);

    private static async Task<JsonNode> Send(string url, HttpMethod method, string path, object? body = null, int status = 200)
    {
        using var request =
            new HttpRequestMessage(method, $"{url}/v1/cities/{path}") { Content = body is null ? null : JsonContent.Create(body) };
        using var response = await Http.SendAsync(request, Cancellation);
        var text = await response.Content.ReadAsStringAsync(Cancellation);
        Assert.True((int)response.StatusCode == status, $"{path}: {response.StatusCode}, {text}");
        return JsonNode.Parse(text)!;
    }
}
