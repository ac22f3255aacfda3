using System.Text.Json.Nodes;

namespace Alcance.Benchmarks;

/// <summary>Benchmark sets with published optima.</summary>
internal static class PublishedSuite
{
    private const double LimitSeconds = 120;

    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        foreach (var model in new[] { "p-median", "p-center", "mclp" })
        {
            await bench.Warm("solve", await bench.MadeCity(300, 300, 2, 8, 9), $"--model {model} --time-limit 5");
        }

        foreach (var (model, optima, withPeer) in new[]
        {
            ("p-median", "pmedopt.txt", bench.PeerMedians), ("p-center", "kcenteropt.txt", bench.PeerCenters),
        })
        {
            var cases = new List<Case>();
            foreach (var words in File.ReadLines(Needs.Data("orlib-pmed", optima)).Select(Words)
                .Where(words => words is [['p', 'm', ..], _]))
            {
                var file = Needs.Data("orlib-pmed", words[0] + ".txt");
                cases.Add(new(
                    words[0],
                    await bench.Instance(file),
                    $"--model {model}",
                    $"{model} {Words(File.ReadLines(file).First())[2]}",
                    double.Parse(words[1])));
            }

            foreach (var row in await Compare(bench, $"OR-Library `{model}`", cases, withPeer, 50)) yield return row;
        }

        var blocks = new List<Case>();
        foreach (var cells in File.ReadLines(Needs.Data("sjc", "optima.csv")).Skip(1).Select(line => line.Split(',')))
        {
            var city = await bench.Instance(Needs.Data("sjc", cells[0] + ".txt"));
            blocks.Add(new(
                $"{cells[0]}, p = {cells[2]}",
                city,
                $"--model mclp --standard {cells[1]} --units {cells[2]}",
                $"mclp {cells[2]} {cells[1]}",
                double.Parse(cells[3])));
        }

        foreach (var row in await Compare(bench, "SJC `mclp`", blocks, blocks.Count, 10)) yield return row;
    }

    private static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private static async Task<Row[]> Compare(Bench bench, string set, List<Case> cases, int withPeer, int factor)
    {
        var ours = new List<JsonNode>();
        foreach (var one in cases) ours.Add(await bench.Warm("solve", one.City, $"{one.Options} --time-limit {LimitSeconds}"));
        var seconds = ours.Select(answer => answer.Number("seconds")).ToList();
        var proven = cases.Where((one, index) =>
            ours[index].Text("status") == "OPTIMAL" && Math.Abs(ours[index].Number("objective") - one.Optimum) < 1e-6).ToList();
        var open = cases.Except(proven).Select(one => $"; {one.Name} ends with a gap of {ours[cases.IndexOf(one)].Number("gap"):P2}");
        var slowest = cases[seconds.IndexOf(seconds.Max())].Name;

        var peer = await bench.Peer(LimitSeconds, [.. cases.Take(withPeer).Select(one => (one.City, one.PeerArgs))]);
        var ended = Enumerable.Range(0, peer.Length)
            .Where(index => peer[index]["proven"]!.GetValue<bool>() && peer[index].Number("seconds") <= LimitSeconds).ToList();
        var ratios = ended.Select(index => peer[index].Number("seconds") / seconds[index]).ToList();
        var fresh = new List<double>();
        foreach (var index in ended)
        {
            var command = await Bench.Installed("solve", cases[index].City, cases[index].Options);
            fresh.Add(peer[index].Number("whole") / command.Seconds);
        }

        return
        [
            new(
                $"{set}, {cases.Count} cases",
                $"{proven.Count} proven at the published optimum; median {Bench.Median(seconds):0.###} s, "
                + $"slowest {seconds.Max():0.##} s ({slowest}){string.Concat(open)}",
                $"all proven, none over {LimitSeconds} s",
                proven.Count == cases.Count),
            new(
                $"On a warm server against the peer, which ran {peer.Length} and proved {ended.Count} within {LimitSeconds} s",
                $"{Bench.GeometricMean(ratios):N0} times as fast (geometric mean; {ratios.Min():N0} to {ratios.Max():N0})",
                $"{factor} times",
                Bench.GeometricMean(ratios) >= factor),
            new(
                "The same as commands, each side from start to exit",
                $"{Bench.GeometricMean(fresh):N1} times as fast (geometric mean; {fresh.Min():N1} to {fresh.Max():N1})"),
        ];
    }

    private sealed record Case(string Name, string City, string Options, string PeerArgs, double Optimum);
}
