using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Joins a pool's <see cref="LossSolution"/> to its queue, and works out what becomes of each stream's calls.</summary>
internal sealed class SteadyState
{
    private readonly Pool pool;
    private readonly LossSolution loss;
    private readonly WaitingLine line;
    private readonly Tally? tally;
    private readonly int[] positions = [];
    private readonly (double Calls, double Minutes)[] journeys = [];

    /// <param name="tally">Where to note who answers whom and how fast, if that is wanted.</param>
    public SteadyState(Pool pool, LossSolution loss, int? queue, Tally? tally = null)
    {
        (this.pool, this.loss, this.tally) = (pool, loss, tally);
        line = new(pool, loss.AllBusy, queue);
        if (tally is not null) (positions, journeys) = (tally.System.Positions(pool), tally.Responses.After(line));
    }

    public static Tally Tally(QueueingSystem system, IReadOnlyList<LossSolution> solutions)
    {
        var (tally, scenario) = (new Tally(system), system.Scenario);
        foreach (var (pool, loss) in system.Pools.Zip(solutions)) new SteadyState(pool, loss, scenario.Conditions.Queue, tally).Record();
        foreach (var calls in scenario.Classes)
        {
            foreach (var zone in system.Unreached(calls))
            {
                tally.Streams[calls.Index * scenario.Zones + zone].Add(new() { Calls = 1, Unreached = 1, Lost = 1 }, calls.Rates[zone]);
            }
        }

        return tally;
    }

    /// <summary>The fates of one call of a stream.</summary>
    /// <param name="allowed">The minutes of wait and travel within which it is on time.</param>
    /// <param name="countsWaits">Whether <see cref="Fates.OnTime"/> must count the calls that wait, which is the dearest part.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fates OfOneCall(int index, double allowed, bool countsWaits = true)
    {
        var (stream, stations, answers) = (pool.Streams[index], pool.Stations, loss.Answers);
        var times = pool.Scenario.Region.Times.Row(stream.Zone);
        double served = 0, covered = 0, travel = 0;
        for (var entry = stream.Start; entry < stream.Start + stream.Count; entry++)
        {
            if (answers[entry] == 0) continue;
            var (chance, minutes) = (answers[entry] * line.NoneWaiting, times[stations[pool.Order[entry]].Site]);
            served += chance;
            travel += chance * minutes;
            if (minutes <= allowed) covered += chance;
            if (tally is null) continue;
            tally.Answered[stream.Zone * tally.Busy.Length + positions[pool.Order[entry]]] += stream.Rate * chance;
            if (stream.Rate > 0) tally.Responses.Add(pool.Scenario.TurnoutMinutes + minutes, stream.Rate * chance);
        }

        var blocked = loss.Blocked[index] * line.NoneWaiting + line.SomeWaiting;
        var fates = new Fates { Calls = 1, Blocked = blocked, Served = served, Covered = covered, TravelMinutes = travel };
        fates.OnTime = covered;
        fates.Lost = pool.Waits(stream) ? line.Lost : blocked;
        if (pool.Waits(stream) && line.Waits > 0) AddWaiting(ref fates, stream, countsWaits ? allowed : 0);
        return fates;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWaiting(ref Fates fates, CallStream stream, double allowed)
    {
        fates.Served += line.Waits;
        fates.WaitMinutes += line.Waits * line.MeanMinutes;
        var fromBase = 1.0;
        if (pool.Scenario.FromScene)
        {
            var fromScenes = pool.Scenario.Region.ZoneTimes!.Row(stream.Zone);
            fromBase = pool.SceneMinutes(stream.Zone).CutOff;
            foreach (var (scene, share) in pool.Scenes)
            {
                if (double.IsFinite(fromScenes[scene])) Journey(ref fates, stream.Rate, line.Waits * share, fromScenes[scene], allowed);
            }
        }

        var times = pool.Scenario.Region.Times.Row(stream.Zone);
        var throughputs = pool.Throughputs;
        for (var station = 0; station < throughputs.Length; station++)
        {
            var chance = line.Waits * line.Share(throughputs[station]);
            Journey(ref fates, stream.Rate, chance * fromBase, times[pool.Stations[station].Site], allowed);
            if (tally is not null) tally.Answered[stream.Zone * tally.Busy.Length + positions[station]] += stream.Rate * chance;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Journey(ref Fates fates, double rate, double chance, double minutes, double allowed)
    {
        fates.TravelMinutes += chance * minutes;
        if (minutes < allowed) fates.OnTime += chance * line.Within(allowed - minutes);
        if (tally is not null) ResponseTimes.AddAfterWait(journeys, pool.Scenario.TurnoutMinutes + minutes, rate * chance);
    }

    private void Record()
    {
        for (var station = 0; station < positions.Length; station++)
        {
            tally!.Busy[positions[station]] = Math.Min(1, loss.Busy[station] * line.NoneWaiting + line.SomeWaiting);
        }

        for (var index = 0; index < pool.Streams.Length; index++)
        {
            var stream = pool.Streams[index];
            var fates = OfOneCall(index, pool.Scenario.AllowedMinutes(stream.Class));
            var at = stream.Class * pool.Scenario.Zones + stream.Zone;
            tally!.Streams[at].Add(fates, stream.Rate);
            tally.CoverageIfCalled[at] = fates.Covered;
        }
    }
}
