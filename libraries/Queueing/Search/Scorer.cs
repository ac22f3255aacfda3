using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Scores layouts for a search, by the approximation or exactly, and remembers what it has scored.</summary>
/// <remarks>Where each type serves its own calls, a move of one unit leaves the other types' scores as they were.</remarks>
internal sealed class Scorer(AdditiveGoal goal, bool exact, CancellationToken cancellation, HarmRules? harm = null)
{
    private const double Tolerance = 1e-6;
    private const int MostRemembered = 500_000;

    /// <summary>Well above the approximation's error in the difference between two layouts of a small fleet.</summary>
    private const double ValueMargin = 0.01, ShortfallMargin = 0.03;

    private readonly QueueingInput input = goal.Input;
    private readonly Dictionary<ulong, (Score Score, ZoneOutcomes? Zones)> known = [];
    private ZoneOutcomes? today;
    private Scorer? screen;

    /// <summary>The work so far, counted and not timed so that a search can be repeated. A unit is roughly a nanosecond.</summary>
    public double Work { get; set; }

    public bool IsExact => exact;

    private bool ByType => input.Dispatch == DispatchRule.ByType;

    /// <summary>The work of one approximation.</summary>
    public static double Cost(int streams, int stations) => 5_000 + streams * (150.0 + 25 * stations) + 60.0 * stations * stations;

    /// <summary>Whether the exact method takes little longer for so many stations than the approximation does.</summary>
    public static bool ExactIsCheap(QueueingInput input, IEnumerable<Station> stations, double effort) =>
        input.Conditions is { AddTravel: false, Method: not EvaluationMethod.Approx }
        && stations.GroupBy(station => input.Dispatch == DispatchRule.ByType ? station.Type : 0)
            .Sum(group => Hypercube.Effort([.. group])) <= effort;

    /// <param name="stations">In the order of a layout.</param>
    /// <param name="withoutQueue">Scores as if no call could wait, which means something even for too few units.</param>
    public Score Of(Station[] stations, bool withoutQueue = false)
    {
        var (score, zones) = Outcome(stations, withoutQueue);
        if (harm is null) return score;
        if (harm.Today is { } layout) today ??= Outcome([.. layout.Placements.Select(input.Station)], false).Zones;
        return score with { Shortfall = harm.Shortfall(zones!, today) };
    }

    /// <summary>False where the approximation puts one layout so far behind another that its exact score is not worth having.</summary>
    public bool MayBeat(Station[] stations, Station[] rival, Score rivals)
    {
        if (rivals.Overload > 0) return true;
        (screen ??= new(goal, exact: false, cancellation, harm)).Work = 0;
        var (own, other) = (screen.Of(stations), screen.Of(rival));
        Work += screen.Work;
        return own.Shortfall <= other.Shortfall + ShortfallMargin
            && (rivals.Shortfall > 0 || own.Value >= other.Value - ValueMargin * Math.Abs(other.Value));
    }

    /// <summary>For every site, a rough measure of what one more unit of a type would add there.</summary>
    public double[] Gains(Station[] stations, int type)
    {
        var (members, classes) = (Members(stations, type), Classes(type));
        var gains = new SiteGains(goal, classes);
        foreach (var pool in Pools.Of(input, members, classes)) gains.Add(pool, Approximate(pool, Approximation.RoughTolerance));
        Work += Cost(classes.Length * input.Zones, members.Length) + gains.Cost;
        return gains.Finish();
    }

    /// <summary>A hash that tells layouts apart, short of a chance in 2⁶⁴ for any two.</summary>
    public static ulong Key(Station[] stations)
    {
        var key = 0UL;
        foreach (var (site, type, units, minutes) in stations)
        {
            key = RandomSource.Mix(key ^ ((ulong)site << 32 | (uint)type << 16 | (uint)units));
            key = RandomSource.Mix(key ^ BitConverter.DoubleToUInt64Bits(minutes));
        }

        return key;
    }

    private (Score Score, ZoneOutcomes? Zones) Outcome(Station[] stations, bool withoutQueue)
    {
        cancellation.ThrowIfCancellationRequested();
        Work += 500 + 60 * stations.Length + (harm is null ? 0 : 20 * input.Zones);
        var (overload, value, zones) = (0.0, 0.0, (ZoneOutcomes?)null);
        for (var group = 0; group < (ByType ? input.Classes.Length : 1); group++)
        {
            var members = Members(stations, group);
            var key = Key(members) + (ulong)(2 * group + (withoutQueue ? 1 : 0));
            if (known.Count >= MostRemembered / (harm is null ? 1 : 1 + input.Zones / 8)) known.Clear();
            if (!known.TryGetValue(key, out var own)) known[key] = own = Compute(members, Classes(group), withoutQueue);
            (overload, value) = (overload + own.Score.Overload, value + own.Score.Value);
            zones = zones is null
                ? own.Zones
                : new([.. zones.Covered.Zip(own.Zones!.Covered, (a, b) => a + b)], zones.Spare + own.Zones.Spare);
        }

        return (new(overload, value), zones);
    }

    private Station[] Members(Station[] stations, int type) => ByType ? Array.FindAll(stations, station => station.Type == type) : stations;

    private CallClass[] Classes(int type) => ByType ? [input.Classes[type]] : input.Classes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Score Score, ZoneOutcomes? Zones) Compute(Station[] stations, CallClass[] classes, bool withoutQueue)
    {
        var (all, overload, rate) = (default(CallOutcomes), 0.0, 0.0);
        var (survivors, spare, covered) = (0.0, 0.0, harm is null ? null : new double[input.Zones]);
        foreach (var calls in classes) rate += calls.Rate;
        var countsWaits = goal.Kind == CongestionGoal.P90Response;
        foreach (var pool in Pools.Of(input, stations, classes))
        {
            var excess = withoutQueue ? 0 : Overload.Excess(pool);
            overload += excess;
            var loss = exact ? Hypercube.Solve(pool, 1, cancellation) : Approximate(pool, Tolerance);
            var state = new SteadyState(pool, loss, withoutQueue || excess > 0 ? 0 : input.Conditions.Queue);
            for (var index = 0; index < pool.Streams.Length; index++)
            {
                var stream = pool.Streams[index];
                if (!(stream.Rate > 0)) continue;
                all.Add(state.OfOneCall(index, goal.AllowedMinutes(stream.Class), countsWaits), stream.Rate);
                if (goal.Kind == CongestionGoal.Survival) survivors += stream.Rate * state.SurvivalOfOneCall(index);
                if (covered is null) continue;
                covered[stream.Zone] += stream.Rate * state.OfOneCall(index, input.AllowedMinutes(stream.Class), false).Covered;
                if (harm!.P90Allowed is not { } allowed) continue;
                var within = state.OfOneCall(index, allowed);
                spare += stream.Rate * (within.OnTime - 0.9 * within.Served);
            }

            Work += Cost(pool.Streams.Length, pool.Stations.Length) * (pool.IsPatchy ? 4 : countsWaits ? 1.3 : 1)
                + (exact ? 30_000 + 12 * Hypercube.Effort(pool.Stations) : 0)
                + (input.FromScene ? 4.0 * pool.Streams.Length * input.Zones : 0);
        }

        if (rate - all.Calls > 1e-9 * rate) all.Unreached = rate - all.Calls;

        // Otherwise a type's first unit, being overloaded, would look worse than none.
        if (stations.Length == 0 && !withoutQueue && input.Conditions.Queue is null) overload = 2 * rate;
        var score = new Score(overload * 60 / input.CallsPerHour, goal.Value(all, survivors) * 60 / input.CallsPerHour);
        return (score, covered is null ? null : new(covered, spare));
    }

    private LossSolution Approximate(Pool pool, double tolerance) => Approximation.Solve(pool, tolerance, cancellation);
}
