using System.Diagnostics;
using System.Net.Http.Json;

namespace Alcance.Benchmarks;

internal static class CommandSuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        var (solves, plans) = (new List<Cold>(), new List<Cold>());
        for (var run = 0; run < 5; run++) solves.Add(await Bench.Cold("solve", Checkout.Caxias));
        for (var run = 0; run < 3; run++) plans.Add(await Bench.Cold("plan", Checkout.Caxias));
        var (solve, plan, megabytes) = (
            Bench.Median(solves.Select(run => run.Seconds)),
            Bench.Median(plans.Select(run => run.Seconds)),
            plans.Max(run => run.Megabytes));
        yield return new("`solve` on Caxias, median of 5", $"{solve:F1} s", "3 s", solve <= 3);
        yield return new(
            "`plan` on Caxias, median of 3", $"{plan:F1} s, {megabytes:F0} MB", "10 s, 500 MB", plan <= 10 && megabytes <= 500);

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
}
