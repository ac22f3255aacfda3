namespace Alcance.Benchmarks;

/// <summary>Problems whose proof takes seconds or minutes. Each is a command of its own.</summary>
internal static class ProofSuite
{
    private const string Limit = "--time-limit 60";

    public static async IAsyncEnumerable<Row> City(Bench bench)
    {
        var city = await bench.MadeCity();
        (string Options, string Target, double Gap)[] cases =
        [
            ("--backups ALS=1,BLS=2", "proven", 0),
            ("--backups ALS=2,BLS=3", "0.18 %", 0.0018),
            ("--reliability 0.95", "0.36 %", 0.0036),
            ("--model p-median --max-calls-per-base 1200", "0.2 %", 0.002),
        ];
        foreach (var (options, target, gap) in cases) yield return await Solve($"make-city, `{options}`", city, options, target, gap);

        var sweep = await Bench.Installed("sweep", city);
        var before = await Bench.Cold("sweep", city, program: await Programs.Released());
        static List<double> Gaps(Cold run) => [.. run.Json.Items("front").Select(point => point.Number("gap"))];
        static string Front(Cold run) =>
            $"{run.Seconds:F0} s, {Gaps(run).Count(gap => gap == 0)} of {Gaps(run).Count} points proven, widest gap {Gaps(run).Max():P2}";
        yield return new(
            "make-city, the whole sweep",
            $"{Front(sweep)}; release {Programs.Release}: {Front(before)}",
            "all proven, in half the time",
            Gaps(sweep).Max() == 0 && sweep.Seconds <= before.Seconds / 2);
    }

    public static async IAsyncEnumerable<Row> Plane(Bench bench)
    {
        foreach (var (kind, points, fleets) in new (string, int, int[])[]
        {
            ("clustered", 1_300, [10, 50, 200]), ("grid", 1_800, [10, 50, 200]), ("uniform", 2_000, [20, 100]), ("grid", 3_000, [100]),
        })
        {
            var city = await bench.Plane(kind, points, seed: 101);
            foreach (var units in fleets)
            {
                var work = $"`p-median`, {points:N0} points, {kind}, {units} units";
                yield return await Solve(work, city, $"--model p-median --units {units}", points <= 2_000 ? "proven" : "", 0);
            }
        }

        foreach (var kind in new[] { "grid", "clustered" })
        {
            var city = await bench.Plane(kind, 1_800, seed: 101);
            yield return await Solve($"`p-center`, 1,800 points, {kind}, 50 units", city, "--model p-center --units 50", "2 %", 0.02);
        }
    }

    private static async Task<Row> Solve(string work, string city, string options, string target, double gap)
    {
        var found = (await Bench.Installed("solve", city, $"{options} {Limit}")).Json;
        var reached = found.Text("status") == "OPTIMAL" ? "proven" : $"bound {found.Number("bound"):N0}, gap {found.Number("gap"):P3}";
        var result = $"{found.Number("objective"):N0}, {reached}, in {found.Number("seconds"):F1} s";
        return new(work, result, target, found.Number("gap") <= gap);
    }
}
