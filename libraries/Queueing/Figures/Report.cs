using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Sums a tally up as the figures that a user reads.</summary>
internal static class Report
{
    private const int MostDispatches = 20_000;
    private const double LeastDispatchShare = 1e-9;
    private const int CurveSteps = 60;

    public static Performance Of(Tally tally, EvaluationMethod method)
    {
        var (scenario, city) = (tally.System.Scenario, tally.System.Scenario.City);
        var all = default(Fates);
        foreach (var stream in tally.Streams) all.Add(stream);
        if (!(all.Served > 0 && double.IsFinite(all.WaitMinutes + all.TravelMinutes)))
        {
            throw new NoAnswerException("Too few calls are served to measure the layout. Check the call rate and the travel times.");
        }

        GroupPerformance Group(string name, IEnumerable<int> zones, CallClass[] of) => Summarise(tally, all.Calls, name, zones, of);
        CurvePoint Point(double minutes) => new(minutes, Share(tally.Responses.Within(minutes), all.Calls));
        var typed = scenario.CallsHaveTypes ? scenario.Classes : [];
        var everywhere = Enumerable.Range(0, scenario.Zones);
        var districts = everywhere.Where(zone => city.Zones[zone].District is not null).GroupBy(zone => city.Zones[zone].District!);
        var step = Math.Max(1, Math.Ceiling(scenario.Classes.Max(calls => calls.StandardMinutes) / (CurveSteps / 2)));
        return new(method, scenario.Dispatch, scenario.CallsPerHour)
        {
            ExpectedCoverage = Share(all.Covered, all.Calls),
            AllBusyProbability = Share(all.Blocked, all.Calls - all.Unreached),
            LossProbability = Share(all.Lost, all.Calls),
            LateShare = 1 - Share(all.OnTime, all.Calls),
            MeanWaitMinutes = all.WaitMinutes / all.Served,
            MeanTravelMinutes = all.TravelMinutes / all.Served,
            MeanResponseMinutes = scenario.TurnoutMinutes + (all.WaitMinutes + all.TravelMinutes) / all.Served,
            MedianResponseMinutes = tally.Responses.Reaching(0.5 * all.Served),
            P90ResponseMinutes = tally.Responses.Reaching(0.9 * all.Served),
            Workloads = [.. tally.System.Stations.Select((s, index) => new Workload(s.Site, s.Type, s.Units, tally.Busy[index]))],
            Zones = [.. city.Zones.Select((zone, index) => Group(zone.Id, [index], scenario.Classes))],
            Districts = [.. districts.Select(zones => Group(zones.Key, zones, scenario.Classes))],
            Types = [.. typed.Select(calls => Group(city.Fleet[calls.Index].Name, everywhere, [calls]))],
            Dispatches = Dispatches(tally, all.Calls),
            Curve = [.. Enumerable.Range(0, CurveSteps + 1).Select(steps => Point(steps * step))],
            Notes = [.. Notes.On(tally.System, method)],
        };
    }

    /// <summary>Keeps the largest shares, in their order, so that a result stays small enough to send.</summary>
    public static List<DispatchShare> Largest(List<DispatchShare> shares)
    {
        if (shares.Count <= MostDispatches) return shares;
        var sorted = shares.ConvertAll(dispatch => dispatch.Share);
        sorted.Sort();
        var least = sorted[^MostDispatches];
        var ties = sorted.TakeLast(MostDispatches).Count(share => share == least);
        return shares.FindAll(dispatch => dispatch.Share > least || (dispatch.Share == least && ties-- > 0));
    }

    private static double Share(double part, double whole) => Math.Clamp(part / whole, 0, 1);

    private static GroupPerformance Summarise(Tally tally, double allCalls, string name, IEnumerable<int> zones, CallClass[] classes)
    {
        var scenario = tally.System.Scenario;
        var (sum, ifCalled, weights) = (default(Fates), 0.0, 0.0);
        foreach (var zone in zones)
        {
            foreach (var calls in classes)
            {
                var (at, weight) = (calls.Index * scenario.Zones + zone, classes.Length == 1 ? 1 : calls.Rate);
                sum.Add(tally.Streams[at]);
                (ifCalled, weights) = (ifCalled + weight * tally.CoverageIfCalled[at], weights + weight);
            }
        }

        return new(
            name,
            sum.Calls / allCalls,
            sum.Calls > 0 ? Share(sum.Covered, sum.Calls) : Share(ifCalled, weights),
            sum.Served > 0 ? scenario.TurnoutMinutes + (sum.WaitMinutes + sum.TravelMinutes) / sum.Served : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<DispatchShare> Dispatches(Tally tally, double allCalls)
    {
        var (shares, stations) = (new List<DispatchShare>(), tally.System.Stations);
        for (var zone = 0; zone < tally.System.Scenario.Zones; zone++)
        {
            var share = 0.0;
            for (var index = 0; index < stations.Length; index++)
            {
                // Units of one type at one site are apart only where their service times differ.
                var (site, type, _, _) = stations[index];
                share += tally.Answered[zone * stations.Length + index] / allCalls;
                if (index + 1 < stations.Length && stations[index + 1].Site == site && stations[index + 1].Type == type) continue;
                if (share >= LeastDispatchShare) shares.Add(new(site, type, zone, share));
                share = 0;
            }
        }

        return Largest(shares);
    }
}
