namespace Alcance.Files.Logs;

/// <summary>A Kolmogorov–Smirnov test at the 5% level.</summary>
/// <param name="Distance">The largest gap between the sample's distribution and the fitted one.</param>
public sealed record FitTest(string Hypothesis, int Sample, double Distance, double CriticalDistance)
{
    public bool Rejected => Distance > CriticalDistance;
}

/// <summary>Tests what the hypercube assumes: Poisson arrivals and exponential service.</summary>
internal static class FitTests
{
    private const int LeastSample = 10;

    // Fewer calls than this for each of the 168 rates, and the fitted rates absorb the very irregularity that is tested for.
    private const int LeastCallsForWeeklyRates = 20 * City.HoursInWeek;

    /// <summary>
    /// The mean comes from the sample, so the plain critical value would reject too seldom. This one is from Stephens,
    /// "EDF Statistics for Goodness of Fit and Some Comparisons" (1974), for Lilliefors's test of the exponential.
    /// </summary>
    public static FitTest? Exponential(string hypothesis, double[] sorted)
    {
        var count = sorted.Length;
        if (count < LeastSample || sorted[^1] <= 0) return null;
        var (mean, distance, root) = (sorted.Average(), 0.0, Math.Sqrt(count));
        for (var at = 0; at < count; at++)
        {
            var fitted = 1 - Math.Exp(-sorted[at] / mean);
            distance = Math.Max(distance, Math.Max((at + 1.0) / count - fitted, fitted - (double)at / count));
        }

        return new(hypothesis, count, distance, 1.094 / (root + 0.26 + 0.5 / root) + 0.2 / count);
    }

    /// <param name="tick">The clock's step in minutes. Times are spread over it at random, since ties alone would fail the test.</param>
    public static (FitTest? Steady, FitTest? Weekly) Arrivals(RecordedCall[] calls, Period period, IReadOnlyList<double> rates, double tick)
    {
        var random = new Random(1);
        var times = Array.ConvertAll(calls, call => period.Start + Math.Round(call.Minute / tick) * tick + tick * random.NextDouble());
        Array.Sort(times);
        var steady = Exponential("Poisson arrivals at a steady rate", Gaps(times, time => time));
        if (rates.Count == 0 || calls.Length < LeastCallsForWeeklyRates) return (steady, null);

        // On a clock that runs at the call rate, a Poisson process of varying rate is a steady one.
        var before = new double[City.HoursInWeek + 1];
        for (var hour = 0; hour < City.HoursInWeek; hour++) before[hour + 1] = before[hour] + rates[hour];
        double Expected(double time) => (Period.DayOf(time) / 7 - period.FirstDay / 7) * before[^1]
            + before[Period.HourOfWeek(time)] + rates[Period.HourOfWeek(time)] * (time % 60) / 60;
        return (steady, Exponential("Poisson arrivals at the rates by weekday and hour", Gaps(times, Expected)));
    }

    /// <summary>What to do where the log contradicts the hypercube's assumptions, or null.</summary>
    public static string? Advice(FitTest? steady, FitTest? weekly, IEnumerable<FitTest> services)
    {
        var arrivals = steady is not { Rejected: true } ? "" : weekly is { Rejected: false } ? " --arrivals weekly" : " --arrivals replay";
        var service = services.Any(test => test.Rejected) && !arrivals.EndsWith("replay", StringComparison.Ordinal)
            ? " --service-times observed"
            : "";
        return arrivals + service is ""
            ? null
            : "The log departs from what the hypercube assumes. "
                + $"Check a layout with: alcance evaluate --method simulation{arrivals}{service}";
    }

    private static double[] Gaps(double[] times, Func<double, double> clock)
    {
        var gaps = new double[times.Length - 1];
        for (var at = 0; at < gaps.Length; at++) gaps[at] = clock(times[at + 1]) - clock(times[at]);
        Array.Sort(gaps);
        return gaps;
    }
}
