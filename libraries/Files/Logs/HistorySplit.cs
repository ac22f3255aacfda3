namespace Alcance.Files.Logs;

/// <summary>A city's history cut in two, for a back-test: plan on the earlier part, and judge on the later.</summary>
/// <param name="Earlier">Its calls and service times owe nothing to the later part.</param>
/// <param name="Later">Its history begins at minute 0.</param>
public sealed record HistorySplit(City Earlier, City Later)
{
    public const double DefaultShare = 0.5;

    /// <param name="share">The earlier part's share of the days. The cut falls at midnight, so that both parts hold every hour.</param>
    public static HistorySplit Of(City city, double share = DefaultShare)
    {
        Options.Fraction(share, "split");
        if (city.History.Count == 0) throw new InputException("A back-test needs history.csv, which \"alcance import\" writes.", "history");
        var days = Math.Floor(city.History[^1].Minute / Stamp.MinutesInDay) + 1;
        var earlierDays = Math.Round(share * days, MidpointRounding.AwayFromZero);
        var cut = earlierDays * Stamp.MinutesInDay;
        RecordedCall[] earlier = [.. city.History.Where(call => call.Minute < cut)];
        RecordedCall[] later = [.. city.History.Skip(earlier.Length).Select(call => call with { Minute = call.Minute - cut })];
        if (earlier.Length == 0 || later.Length == 0)
        {
            throw new InputException(
                $"--split {share} leaves no call {(earlier.Length == 0 ? "before" : "after")} the cut: the history spans {days:N0} days.",
                "split");
        }

        // Where the log does not cover every day, period_days is less than the span, and each part shrinks with it.
        var covered = (city.PeriodDays ?? days) / days;
        var byType = city.History.All(call => call.Type >= 0);
        City Part(RecordedCall[] calls, double span) => city.WithCalls(calls, byType) with
        {
            PeriodDays = span * Math.Min(1, covered),
            History = calls,
            Fleet = [.. city.Fleet.Select((type, index) => Refit(type, calls.Where(call => call.Type < 0 || call.Type == index)))],
            WeeklyRates = [],
            CallSets = [],
            Shifts = [],
        };
        return new(Part(earlier, earlierDays), Part(later, days - earlierDays));
    }

    private static UnitType Refit(UnitType type, IEnumerable<RecordedCall> calls)
    {
        double[] minutes = [.. calls.Select(call => call.ServiceMinutes).Where(double.IsFinite)];
        return type with { ServiceMinutes = minutes.Sum() > 0 ? minutes.Average() : type.ServiceMinutes, ObservedServiceMinutes = [] };
    }
}
