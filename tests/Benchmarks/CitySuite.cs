namespace Alcance.Benchmarks;

/// <summary>FLEET-IC at the size of Belo Horizonte.</summary>
internal static class CitySuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        var city = await bench.MadeCity();
        (string Name, string Options, string Peer)[] cases =
        [
            ("27 bases", "--bases 27", "fleet-ic 27"),
            ("14 bases", "--bases 14", "fleet-ic 14"),
            ("backups 1, 2", "--bases 27 --backups ALS=1,BLS=2", "fleet-ic 27 1 2"),
            ("backups 2, 3", "--bases 27 --backups ALS=2,BLS=3", "fleet-ic 27 2 3"),
        ];
        var peer = await bench.Peer(100, [.. cases.Select(one => (city, one.Peer))]);
        await bench.Warm("solve", await bench.MadeCity(300, 300, 2, 8, 9), "--time-limit 3");
        foreach (var (index, one) in cases.Index())
        {
            // The limit leaves the solver half a second to finish within ten.
            var ours = await bench.Warm("solve", city, one.Options + (index == 0 ? " --time-limit 100" : " --time-limit 9.5"));
            var (seconds, theirs) = (ours.Number("seconds"), peer[index]);
            var result = $"{ours.Number("objective"):N0} (bound {ours.Number("bound"):N0}) in {seconds:F1} s; "
                + $"peer {theirs.Number("objective"):N0} (bound {theirs.Number("bound"):N0}) in {theirs.Number("seconds"):F0} s";
            var ratio = theirs.Number("seconds") / seconds;
            yield return index == 0
                ? new(
                    $"make-city, {one.Name}",
                    $"{result}: {ratio:F0} times as fast",
                    "proven, 10 times",
                    ours.Text("status") == "OPTIMAL" && ratio >= 10)
                : new(
                    $"make-city, {one.Name}",
                    result,
                    "the peer's layout in 10 s",
                    ours.Number("objective") >= theirs.Number("objective") - 1e-6 && seconds <= 10);
        }

        var others = new List<string>();
        foreach (var (zones, sites, advanced, basic, seed) in new[]
        {
            (427, 1_527, 6, 21, 101), (427, 1_527, 6, 21, 102), (700, 900, 9, 30, 103),
        })
        {
            var ours = await bench.Warm("solve", await bench.MadeCity(zones, sites, advanced, basic, seed), "--time-limit 10");
            others.Add($"{zones} × {sites}: {(ours.Text("status") == "OPTIMAL" ? "proven" : $"gap {ours.Number("gap"):P2}")} in "
                + $"{ours.Number("seconds"):F1} s");
        }

        yield return new("Seeds 101 to 103, with 10 s each", string.Join("; ", others));
    }
}
