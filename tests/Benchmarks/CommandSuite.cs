using System.Diagnostics;
using System.Net.Http.Json;

namespace Alcance.Benchmarks;

internal static class CommandSuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        var released = await Programs.Released();
        await Bench.Installed("solve", Checkout.Caxias);
        var runs = new List<(double Solve, double Peer, Cold Plan, double Before)>();
        for (var run = 0; run < 5; run++)
        {
            runs.Add((
                (await Bench.Installed("solve", Checkout.Caxias, "--model p-median --units 5")).Seconds,
                (await bench.Peer(60, (Checkout.Caxias, "p-median 5")))[0].Number("whole"),
                await Bench.Installed("plan", Checkout.Caxias),
                (await Bench.Cold("plan", Checkout.Caxias, program: released)).Seconds));
        }

        var (solve, peer) = (Bench.Median(runs.Select(run => run.Solve)), Bench.Median(runs.Select(run => run.Peer)));
        yield return new(
            "`solve` on Caxias, a `p-median` of five units, median of 5",
            $"{solve:F2} s; the peer, with Python's imports, {peer:F2} s: {peer / solve:F1} times as fast",
            "3 times",
            peer / solve >= 3);
        var (plan, before) = (Bench.Median(runs.Select(run => run.Plan.Seconds)), Bench.Median(runs.Select(run => run.Before)));
        yield return new(
            "`plan` on Caxias, median of 5",
            $"{plan:F1} s, {runs.Max(run => run.Plan.Megabytes):F0} MB; release {Programs.Release}, which makes no case for its plan, "
                + $"{before:F1} s: {plan / before:F2} of that",
            "a third",
            plan <= before / 3);

        var town = await WithToday(bench);
        foreach (var (command, options) in new[]
        {
            ("plan", ""), ("sweep", "--fill"), ("size", "--target 0.8"), ("solve", "--model hypercube"), ("solve", "--backups ALS=2,BLS=3"),
        })
        {
            var limited = await Bench.Installed(command, town, $"{options} --time-limit 5");
            yield return new(
                $"`{$"{command} {options}".Trim()} --time-limit 5` on 427 zones, 300 sites and 27 units",
                $"{limited.Json.Number("seconds"):F1} s for the study; {limited.Seconds:F1} s from start to exit",
                "5.5 s for the study",
                limited.Json.Number("seconds") <= 5.5);
        }

        (await bench.Server.Alcance("cities", "upload", await bench.MadeCity(), "--city", "drag")).Succeeded();
        using var http = new HttpClient { BaseAddress = new(bench.Server.Url) };
        var drags = new List<double>();
        for (var drag = 0; drag <= 30; drag++)
        {
            var layout = Enumerable.Range(0, 27)
                .Select(unit => new { site = $"s{(unit == 0 ? 100 + drag : unit)}", type = unit < 6 ? "ALS" : "BLS", units = 1 });
            var clock = Stopwatch.StartNew();
            (await http.PostAsJsonAsync("/v1/cities/drag/evaluate", new { layout, conditions = new { method = "approx" } }))
                .EnsureSuccessStatusCode();
            drags.Add(clock.Elapsed.TotalMilliseconds);
        }

        yield return new(
            "The page's first answer to a drag (approx), on make-city",
            $"median {Bench.Median(drags):F0} ms, worst {drags.Skip(1).Max():F0} ms; {drags[0]:F0} ms for the first, which loads the city",
            "300 ms", drags.Skip(1).Max() <= 300);
    }

    private static async Task<string> WithToday(Bench bench)
    {
        var town = await bench.MadeCity(sites: 300);
        var today = Enumerable.Range(0, 27).Select(unit => $"s{unit},{(unit < 6 ? "ALS" : "BLS")},1");
        File.Copy(bench.LayoutFile(today), Path.Combine(town, "current.csv"), overwrite: true);
        return town;
    }
}
