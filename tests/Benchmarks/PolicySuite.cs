namespace Alcance.Benchmarks;

/// <summary>What relocating free units buys over the best static layout.</summary>
internal static class PolicySuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        foreach (var (name, city) in new[]
        {
            ("Caxias", Checkout.Caxias), ("Rio", Needs.Data("rio-de-janeiro")), ("make-city", await bench.MadeCity()),
        })
        {
            var layout = bench.LayoutFile(await bench.Warm("solve", city, "--model hypercube --max-per-site 3"));
            foreach (var policy in new[] { "dmexclp", "compliance", "move-up" })
            {
                var run = await bench.Warm(
                    "evaluate", city, $"--layout {layout} --method simulation --policy {policy} --calls 10000 --seed 4242");
                var (gain, margin) = (100 * run.Number("lateReduction"), 100 * SearchSuite.Margin(run, "lateReduction"));
                yield return new(
                    $"{name}, `{policy}`",
                    $"{run.Number("staticLateShare"):P1} late becomes {run.Number("lateShare"):P1}: {gain:F1} ± {margin:F1} % fewer; "
                    + $"{run.Number("movesPerCrewShift"):F1} move-ups and {run.Number("baseChangesPerCrewShift"):F1} changes of base a "
                    + "crew and shift",
                    policy == "move-up" ? "20 % fewer" : "",
                    gain >= 20);
            }
        }
    }
}
