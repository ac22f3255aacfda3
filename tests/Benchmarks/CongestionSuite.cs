namespace Alcance.Benchmarks;

internal static class CongestionSuite
{
    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        // As the peer has it: a unit at each of the first sites, an hour's service, half load, and a standard of 8.
        string Distinct(
            string city, int units) => $"--dispatch pooled --service-minutes 60 --standard 8 --calls-per-hour {units / 2.0} --layout "
            + bench.LayoutFile(
                File.ReadLines(Path.Combine(city, "sites.csv")).Skip(1).Take(units).Select(row => $"{row.Split(',')[0]},BLS,1"));

        await bench.Warm("evaluate", Checkout.Caxias, $"--method exact {Distinct(Checkout.Caxias, 17)}");
        var ours = await bench.Warm("evaluate", Checkout.Caxias, $"--method exact {Distinct(Checkout.Caxias, 20)}");
        var peer = (await bench.Peer(600, (Checkout.Caxias, "hypercube 20")))[0];
        var (ratio, difference) =
            (peer.Number("seconds") / ours.Number("seconds"), Math.Abs(peer.Number("objective") - ours.Number("expectedCoverage")));
        yield return new(
            "Exact, 20 distinct units, Caxias",
            $"{ours.Number("seconds"):F2} s; peer {peer.Number("seconds"):F0} s: {ratio:F0} times as fast; they differ by {difference:0e0}",
            "25 times, 1e-8",
            ratio >= 25 && difference <= 1e-8);

        var city = await bench.MadeCity();
        var largest = await Bench.Installed("evaluate", city, $"--method exact {Distinct(city, 27)}");
        yield return new(
            "Exact, 27 distinct units, make-city, as a command",
            $"{largest.Seconds:F0} s, {largest.Megabytes:N0} MB",
            "300 s, 6 GB",
            largest.Seconds <= 300 && largest.Megabytes <= 6_000);

        var (workloads, coverage, fresh) = (new List<double>(), new List<double>(), await bench.MadeCity(300, 300, 2, 8, 9));
        foreach (var (place, units) in new[] { (Checkout.Caxias, 12), (fresh, 14) })
        {
            for (var tenths = 1; tenths <= 9; tenths++)
            {
                var options = Distinct(place, units)
                    .Replace($"--calls-per-hour {units / 2.0}", $"--calls-per-hour {units * tenths / 10.0}");
                var (exact, approx) = (
                    await bench.Warm("evaluate", place, $"--method exact {options}"),
                    await bench.Warm("evaluate", place, $"--method approx {options}"));
                workloads.AddRange(exact.Items("workloads")
                    .Zip(approx.Items("workloads"), (right, near) => Math.Abs(near.Number("busy") / right.Number("busy") - 1)));
                coverage.Add(100 * Math.Abs(approx.Number("expectedCoverage") - exact.Number("expectedCoverage")));
            }
        }

        yield return new(
            "Approx against exact, loads 0.1 to 0.9, on Caxias (12 units) and a generated city (14)",
            $"mean error {workloads.Average():P2} in workloads, {coverage.Average():F2} point in coverage",
            "2 %, 1 point",
            workloads.Average() <= 0.02 && coverage.Average() <= 1);

        yield return await LargeFleets(bench);

        var wide = await bench.MadeCity(5_000, 400, 44, 156);
        var seconds = (await bench.Warm("evaluate", wide, $"--method approx {Distinct(wide, 200)}")).Number("seconds");
        yield return new("Approx, 200 units and 5,000 zones", $"{seconds:F2} s", "1 s", seconds <= 1);

        // A pooled simulation's seconds are the sum of its replications', each of which has one core.
        var simulated = await bench.Warm("evaluate", Checkout.Caxias, "--method simulation --replications 4 --calls 5000000");
        var millions = 20 / simulated.Number("seconds");
        yield return new("Simulation of Caxias, for each core", $"{millions:F1} million calls a second", "2 million", millions >= 2);
    }

    /// <summary>Spread and stacked layouts, with every unit answering every call, where the error is largest.</summary>
    private static async Task<Row> LargeFleets(Bench bench)
    {
        var errors = new List<double>();
        foreach (var (zones, advanced, basic, seed) in new[] { (300, 7, 23, 111), (400, 10, 35, 112), (500, 18, 62, 113) })
        {
            var city = await bench.MadeCity(zones, 250, advanced, basic, seed);
            foreach (var model in new[] { "--model p-median", "--model mexclp --busy 0.6 --max-per-site 4" })
            {
                var layout = bench.LayoutFile(await bench.Warm("solve", city, $"{model} --gap 0.01 --time-limit 1"));
                foreach (var load in new[] { 0.4, 0.6, 0.75 })
                {
                    var options = $"--layout {layout} --dispatch pooled --service-minutes 60 --calls-per-hour {load * (advanced + basic)}";
                    var simulated = await bench.Warm("evaluate", city, $"{options} --method simulation --replications 4 --calls 2000000");
                    var approximated = await bench.Warm("evaluate", city, $"{options} --method approx");
                    errors.Add(100 * (approximated.Number("expectedCoverage") - simulated.Number("expectedCoverage")));
                }
            }
        }

        return new(
            "Approx against 8 million simulated calls: 30, 45 and 80 units, two layouts each, loads 0.4, 0.6 and 0.75",
            $"coverage is out by {errors.Min():+0.00;-0.00} to {errors.Max():+0.00;-0.00} point; {errors.Average(Math.Abs):F2} on average",
            "0.4 point",
            errors.Max(Math.Abs) <= 0.4);
    }
}
