namespace Alcance.Benchmarks;

/// <summary>Whole commands on large cities, with reading, storing and streaming.</summary>
internal static class ScaleSuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        var (small, tenfold, large) =
            (await bench.MadeCity(), await bench.MadeCity(1_350, 4_830), await bench.MadeCity(20_000, 2_000, 22, 78));
        foreach (var model in new[] { "mclp", "mclp --standard 5.5", "p-median" })
        {
            var run = await Bench.Installed("solve", large, $"--model {model} --gap 0.01 --time-limit 45");
            yield return new(
                $"20,000 × 2,000, 100 units, `{model} --gap 0.01 --time-limit 45`",
                $"gap {run.Json.Number("gap"):P2} in {run.Seconds:F0} s ({run.Json.Number("seconds"):F0} s solving), {run.Megabytes:N0} MB",
                "1 %, 60 s, 2 GB",
                run.Json.Number("gap") <= 0.01 && run.Seconds <= 60 && run.Megabytes <= 2_000);
        }

        foreach (var model in new[] { "fleet-ic", "p-median" })
        {
            var options = $"--model {model} --gap 0.01 --time-limit 45";
            var (one, ten) = (await Bench.Installed("solve", small, options), await Bench.Installed("solve", tenfold, options));
            yield return new(
                $"From make-city to ten times its matrix (1,350 × 4,830), `{model} --gap 0.01`",
                $"{one.Seconds:F1} to {ten.Seconds:F1} s; {one.Megabytes:F0} to {ten.Megabytes:F0} MB",
                "at most tenfold",
                ten.Seconds <= 10 * one.Seconds && ten.Megabytes <= 10 * one.Megabytes && ten.Json.Number("gap") <= 0.01);
        }
    }
}
