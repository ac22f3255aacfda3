namespace Alcance.Planning;

/// <summary>How a city's periods of live calls change when another stretch of time is fed back.</summary>
internal static class FedBackPeriods
{
    /// <summary>The periods once every call of a stretch that is known by now is counted.</summary>
    /// <param name="revives">Calls of the stretch that were left out are counted too.</param>
    /// <param name="nextMinute">Where time that was not counted before begins in the city's history.</param>
    public static List<FedBackPeriod> With(
        IReadOnlyList<FedBackPeriod> before, DateTime from, DateTime to, DateTime known, bool revives, double nextMinute)
    {
        List<FedBackPeriod> after = [];
        List<DateTime> cuts = [.. before.SelectMany(period => new[] { period.From, period.To }).Concat([from, to]).Distinct().Order()];
        foreach (var (start, end) in cuts.Zip(cuts.Skip(1)))
        {
            var was = before.FirstOrDefault(period => period.Holds(start));
            var piece = was is null ? null : was with { From = start, To = end, StartMinute = was.MinuteOf(start) };
            if (from <= start && end <= to && (piece is not { IsCounted: false } || revives))
            {
                piece = new(start, end, known, piece?.StartMinute ?? nextMinute);
                if (was?.IsCounted != true) nextMinute += (end - start).TotalMinutes;
            }

            if (piece is null) continue;
            if (after.Count > 0 && Continues(after[^1], piece)) after[^1] = after[^1] with { To = end };
            else after.Add(piece);
        }

        return after;
    }

    /// <summary>With all the time before a moment that no period has as left out.</summary>
    public static List<FedBackPeriod> SkippingTo(IReadOnlyList<FedBackPeriod> periods, DateTime moment)
    {
        var (all, start) = (new List<FedBackPeriod>(periods), FedBackPeriod.Before(moment).From);
        foreach (var (from, to) in periods.Select(period => (period.From, period.To)).Append((moment, moment)))
        {
            var end = from < moment ? from : moment;
            if (start < end) all.Add(new(start, end, end, null));
            start = to > start ? to : start;
        }

        return [.. all.OrderBy(period => period.From)];
    }

    /// <summary>To a millisecond, as a period ends one tick after its last call.</summary>
    public static double Days(IEnumerable<FedBackPeriod> periods) =>
        Math.Round(periods.Where(period => period.IsCounted).Sum(period => (period.To - period.From).TotalMilliseconds)) / 86_400_000;

    private static bool Continues(FedBackPeriod first, FedBackPeriod next) => first.To == next.From && (first.IsCounted
        ? first.Known == next.Known && Math.Abs(first.MinuteOf(next.From)!.Value - next.StartMinute ?? 1) < 1e-6
        : !next.IsCounted);
}
