using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Alcance.Benchmarks;

/// <summary>A whole command in a new process, from its start to its exit.</summary>
internal sealed record Cold(JsonNode Json, double Seconds, double Megabytes);

/// <summary>What the suites share: a server, the peer, and generated cities.</summary>
internal sealed class Bench(string python, int peerMedians, int peerCenters) : IDisposable
{
    private static readonly string Cache = Directory.CreateDirectory(Checkout.At("artifacts", "benchmark")).FullName;

    public Served Server { get; } = new();
    public Scratch Scratch { get; } = new();
    public string PythonProgram => python;
    public int PeerMedians => peerMedians;
    public int PeerCenters => peerCenters;

    public static double Median(IEnumerable<double> values) => Percentile(values, 0.5);

    public static double Percentile(IEnumerable<double> values, double share) =>
        values.Order().ToList() is var sorted ? sorted[(int)Math.Ceiling(share * sorted.Count) - 1] : 0;

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    /// <param name="program">By default the plain build.</param>
    public static async Task<Cold> Cold(string command, string input, string options = "", string[]? program = null)
    {
        program ??= [Built.Dotnet, Built.Assembly("Cli")];
        var (clock, megabytes) = (Stopwatch.StartNew(), 0.0);
        using var child = new Child(program[0], [.. program[1..], .. Line(command, input, options)]);
        var ended = child.End();
        while (await Task.WhenAny(ended, Task.Delay(20)) != ended) megabytes = Math.Max(megabytes, child.PeakMegabytes());
        return new((await ended).Json, clock.Elapsed.TotalSeconds, megabytes);
    }

    public static async Task<Cold> Installed(string command, string input, string options = "") =>
        await Cold(command, input, options, await Programs.Tool);

    /// <summary>A command on the running server. Each gets a city of its own, so that no proven answer is reused.</summary>
    public async Task<JsonNode> Warm(string command, string city, string options = "") =>
        (await Server.Alcance([.. Line(command, city, options), "--city", $"c{Guid.NewGuid():N}"])).Json;

    /// <summary>Runs the peer on each case, two at a time: it uses one core, and the machine has at least two.</summary>
    /// <returns>Its answers, with the seconds from start to exit as "whole".</returns>
    public async Task<JsonNode[]> Peer(double limitSeconds, params IReadOnlyList<(string City, string Args)> cases)
    {
        var answers = new JsonNode[cases.Count];
        var environment = new Dictionary<string, string> { ["PEER_LIMIT"] = $"{limitSeconds}" };
        await Parallel.ForAsync(0, cases.Count, new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (index, _) =>
        {
            var clock = Stopwatch.StartNew();
            var ran = await Child.Run(
                python, [Checkout.At("tests", "reference", "peer.py"), cases[index].City, .. cases[index].Args.Split(' ')], environment);
            answers[index] = ran.Json;
            answers[index]["whole"] = clock.Elapsed.TotalSeconds;
        });
        return answers;
    }

    /// <summary>A city of tools/make-city; by default the size of Belo Horizonte.</summary>
    public Task<string> MadeCity(int zones = 427, int sites = 1_527, int advanced = 6, int basic = 21, int seed = 1) =>
        Generated(
            $"city-{zones}-{sites}-{advanced}-{basic}-{seed}",
            folder => ["tools/make-city", folder, .. $"{zones} {sites} {advanced} {basic} {seed}".Split(' ')]);

    public Task<string> Instance(string file) =>
        Generated(Path.GetFileNameWithoutExtension(file), folder => ["tools/to-instance", file, folder]);

    /// <summary>Points in a plane, each a zone and a site: in clusters, in short rows on a grid, or anywhere.</summary>
    public async Task<string> Plane(string kind, int points, int seed)
    {
        var file = Scratch.At($"{kind}-{points}-{seed}.tsp");
        await Python("tools/make-points", file, kind, $"{points}", $"{seed}");
        return await Instance(file);
    }

    /// <summary>The raw files of one of the services of tests/reference/services.py.</summary>
    public Task<string> Service(string name, int days = 56) =>
        Generated($"{name}-{days}-days", folder => ["tests/reference/services.py", "files", name, folder, $"{days}"]);

    public async Task<Ran> Python(params string[] script) => (await Child.Run(python, script)).Succeeded();

    /// <summary>A layout file for the layout of a result.</summary>
    public string LayoutFile(JsonNode holder) =>
        LayoutFile(holder.Items("layout").Select(placed => $"{placed.Text("site")},{placed.Text("type")},{placed.Number("units")}"));

    public string LayoutFile(IEnumerable<string> rows) =>
        Scratch.Write($"{Guid.NewGuid():N}.csv", $"site,type,units\n{string.Join('\n', rows)}\n");

    public void Dispose()
    {
        Server.Dispose();
        Scratch.Dispose();
    }

    private static string[] Line(string command, string input, string options) =>
        [command, input, .. System.CommandLine.Parsing.CommandLineParser.SplitCommandLine(options), "--json"];

    private async Task<string> Generated(string name, Func<string, string[]> script)
    {
        var folder = Path.Combine(Cache, name);
        if (Directory.Exists(folder)) return folder;
        (await Child.Run(python, script(folder + ".part"))).Succeeded();
        Directory.Move(folder + ".part", folder);
        return folder;
    }
}
