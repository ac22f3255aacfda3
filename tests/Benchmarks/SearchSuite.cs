using System.Text.Json.Nodes;

namespace Alcance.Benchmarks;

/// <summary>The search under congestion.</summary>
internal static class SearchSuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        foreach (var (limit, best) in new[] { ("--capacity 1", 0.64103), ("--max-per-site 9", 0.65696) })
        {
            var run = await Bench.Installed("solve", Checkout.Caxias, $"--model hypercube --service-minutes 75 --standard 12 {limit}");
            var found = Math.Round(run.Json.Number("objective"), 5);
            yield return new(
                $"Caxias, `{limit}`, as a command",
                $"{found:F5} in {run.Seconds:F1} s",
                $"{best}, 10 s",
                found >= best && run.Seconds <= 10);
        }

        foreach (var (name, city) in new[] { ("Rio", Needs.Data("rio-de-janeiro")), ("make-city", await bench.MadeCity()) })
        {
            async Task<(string Model, double Coverage, double Margin)> Judged(string model, string options)
            {
                var layout = bench.LayoutFile(await bench.Warm("solve", city, $"--model {model} --max-per-site 3 {options}"));
                var simulated = await bench.Warm("evaluate", city, $"--layout {layout} --method simulation --seed 777 --calls 500000");
                return (model, 100 * simulated.Number("expectedCoverage"), 100 * Margin(simulated, "expectedCoverage"));
            }

            var models = new List<(string Model, double Coverage, double Margin)>();
            foreach (var model in new[] { "fleet-ic", "mexclp", "mexclp-ic", "p-median" })
            {
                models.Add(await Judged(model, "--time-limit 6"));
            }

            var (search, best) = (await Judged("hypercube", ""), models.MaxBy(model => model.Coverage));
            yield return new(
                $"{name}, `--max-per-site 3`, by simulation with a fresh seed",
                $"{search.Coverage:F2} ± {search.Margin:F2} % against {best.Coverage:F2} ± {best.Margin:F2} % for `{best.Model}`, "
                + "the best of four models with 6 s each",
                "beats them",
                search.Coverage > best.Coverage);
        }

        var plan = await Bench.Installed("plan", Needs.Data("rio-de-janeiro"));
        yield return new("`plan` on Rio, as a command", $"{plan.Seconds:F0} s", "120 s", plan.Seconds <= 120);
    }

    /// <summary>Half the width of a figure's 95 % interval.</summary>
    public static double Margin(JsonNode evaluation, string figure) =>
        evaluation.Items("intervals").Where(interval => interval.Text("figure") == figure)
            .Select(interval => (interval.Number("high") - interval.Number("low")) / 2).Single();
}
