namespace Alcance.Planning;

/// <summary>A call that live dispatch saw to its end.</summary>
/// <param name="Zone">An id, which this version of the city may lack.</param>
/// <param name="Type">The name of the type that it needed, where it had one.</param>
/// <remarks><see cref="Known"/> is when it was first reported as completed.</remarks>
public sealed record CompletedCall(DateTime Received, string Zone, string? Type, double ServiceMinutes)
{
    public DateTime Known { get; init; }
}

/// <summary>The completed calls that a city does not hold yet, as part of its demand.</summary>
public sealed class Feedback
{
    private readonly City city;
    private readonly bool replace, isChosen;
    private readonly IReadOnlyList<FedBackPeriod> held;
    private readonly List<CompletedCall> calls;
    private readonly ILookup<string, CompletedCall> byZone;

    /// <param name="from">By default the first new call's time. Earlier calls that the city does not hold are left out for good.</param>
    /// <param name="to">By default the last one's.</param>
    /// <param name="replace">The calls take the place of the city's own.</param>
    public Feedback(City city, IEnumerable<CompletedCall> reported, DateTime? from = null, DateTime? to = null, bool replace = false)
    {
        // The calls that are replaced go with their periods, and so do any more of those periods.
        from ??= replace && city.FedBack is [.., var last] ? last.To : null;
        (this.city, this.replace, isChosen) = (city, replace, from is not null);
        held = from is { } start ? FedBackPeriods.SkippingTo(replace ? [] : city.FedBack, start) : city.FedBack;
        var zones = city.Zones.Select(zone => zone.Id).ToHashSet();
        var fresh = reported.Where(call => !(call.Received < from) && !(call.Received > to) && IsNew(call)).ToList();
        calls = [.. fresh.Where(call => zones.Contains(call.Zone))];
        if (calls.Count == 0)
        {
            throw new InputException(
                "No completed call was received in this period. A call is completed once it has serviceMinutes.", "from_time");
        }

        // Time since the last feed-back counts, whether or not it had calls.
        var counted = held.Where(period => period.IsCounted && !(period.From > to)).ToList();
        From = from ?? fresh.Select(call => call.Received).Concat(counted.Select(period => period.From)).Min();
        To = to ?? fresh.Select(call => call.Received).Concat(counted.Select(period => period.To.AddTicks(-1))).Max();
        Days = FedBackPeriods.Days(Periods(0)) - FedBackPeriods.Days(held);
        if (Days < 1 && counted.Count == 0)
        {
            throw new InputException($"The completed calls span {Days * 24:F1} hours. A call rate needs at least a day.", "from_time");
        }

        byZone = calls.ToLookup(call => call.Zone);
        Unplaced = fresh.Count - calls.Count;
    }

    /// <summary>When the calls were read. One that is reported as completed after this is left for the next feed-back.</summary>
    public DateTime Known { get; init; }

    public int Calls => calls.Count;
    public DateTime From { get; }
    public DateTime To { get; }

    /// <summary>Those that the city did not hold before.</summary>
    public double Days { get; }

    /// <summary>Calls in zones that this version of the city lacks.</summary>
    public int Unplaced { get; }

    private bool HasPlan => city.HasCallRate && city.Weights().Sum() > 0;

    /// <summary>Of the new days alone, and so without the calls that were still under way at an earlier feed-back.</summary>
    public Drift? Drift()
    {
        bool IsOfNewDays(CompletedCall call) => !held.Any(period => period.IsCounted && period.Holds(call.Received));
        double[] counts = [.. city.Zones.Select(zone => (double)byZone[zone.Id].Count(IsOfNewDays))];
        return HasPlan && Days >= 1 && counts.Sum() > 0 ? Domain.Drift.Between(city.Weights(), city.PeriodDays!.Value, counts, Days) : null;
    }

    /// <summary>The city with these calls beside its own, or in place of them.</summary>
    /// <remarks>A call with no type is shared among the types as the fleet is. Sets of calls and shifts keep their rates.</remarks>
    public City Updated()
    {
        var keep = HasPlan && !replace ? 1 : 0;
        double Part(CompletedCall call, UnitType type) =>
            call.Type is null ? (double)type.Units / city.Units : call.Type == type.Name ? 1 : 0;
        var planned = city.WeightsByType();
        var earlierDays = keep * (city.PeriodDays ?? 0);

        // A history may be longer than period_days says, and new calls must still come after it.
        var periods = Periods(keep * Math.Max(24 * 60 * earlierDays, city.History.Count > 0 ? city.History[^1].Minute : 0));
        SizeLimits.Check(periods.Count, FedBackPeriod.Most, "periods in fed-back.csv", "from_time");
        var scale = (earlierDays + Days) / city.PeriodDays ?? 1;
        CallSet Scaled(CallSet set) => new(set.Name, [.. set.Calls.Select(count => count * scale)])
        {
            CallsByType = [.. set.CallsByType.Select(type => type.Select(count => count * scale).ToArray())],
        };
        return city with
        {
            PeriodDays = earlierDays + Days,
            FedBack = periods,
            CallSets = [.. city.CallSets.Select(Scaled)],
            Shifts = [.. city.Shifts.Select(shift => shift with { Calls = Scaled(shift.Calls) })],

            // A log must span the whole period, so a city that has calls and no log gets none.
            History = keep == 0
                ? [.. Log(periods)]
                : city.History.Count == 0 ? [] : [.. city.History.Concat(Log(periods)).OrderBy(call => call.Minute)],
            Zones =
            [
                .. city.Zones.Select(zone => zone with
                {
                    Calls = keep * (zone.Calls ?? 0) + byZone[zone.Id].Count(),
                    CallsByType =
                    [
                        .. zone.CallsByType.Select((was, type) => keep * was + byZone[zone.Id].Sum(call => Part(call, city.Fleet[type]))),
                    ],
                }),
            ],
            Fleet =
            [
                .. city.Fleet.Select((type, index) =>
                {
                    var (was, now) = (keep * planned[index].Sum(), calls.Sum(call => Part(call, type)));
                    var minutes = was * type.ServiceMinutes + calls.Sum(call => Part(call, type) * call.ServiceMinutes);
                    return now == 0 ? type : type with { ServiceMinutes = minutes / (was + now) };
                }),
            ],
        };
    }

    private bool IsNew(CompletedCall call) => held.FirstOrDefault(period => period.Holds(call.Received)) is not { } own
        || (own.IsCounted ? call.Known > own.Known : isChosen);

    private List<FedBackPeriod> Periods(double nextMinute) => FedBackPeriods.With(held, From, To.AddTicks(1), Known, isChosen, nextMinute);

    private IEnumerable<RecordedCall> Log(List<FedBackPeriod> periods) => city.Zones.Index()
        .SelectMany(zone => byZone[zone.Item.Id].Select(call => new RecordedCall(
            periods.First(period => period.Holds(call.Received)).MinuteOf(call.Received)!.Value,
            zone.Index,
            city.HasCallsByType ? city.Fleet.ToList().FindIndex(type => type.Name == call.Type) : -1,
            call.ServiceMinutes)))
        .OrderBy(call => call.Minute);
}
