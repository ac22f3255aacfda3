using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Turns the totals of outcomes into the figures that a user reads.</summary>
internal static class PerformanceSummary
{
    private const double LeastDispatchShare = 1e-9;
    private const int CurveSteps = 60;

    public static Performance Of(OutcomeTotals totals, EvaluationMethod method)
    {
        var (input, city) = (totals.System.Input, totals.System.Input.City);
        var all = default(CallOutcomes);
        foreach (var stream in totals.Streams) all.Add(stream);
        if (!(all.Served > 0 && double.IsFinite(all.WaitMinutes + all.TravelMinutes)))
        {
            throw new NoAnswerException("Too few calls are served to measure the layout. Check the call rate and the travel times.");
        }

        GroupPerformance Group(string name, IEnumerable<int> zones, CallClass[] of) => Summarise(totals, all.Calls, name, zones, of);
        CurvePoint Point(double minutes) => new(minutes, Share(totals.Responses.Within(minutes), all.Calls));
        var typed = input.CallsHaveTypes ? input.Classes : [];
        var everywhere = Enumerable.Range(0, input.Zones);
        var districts = everywhere.Where(zone => city.Zones[zone].District is not null).GroupBy(zone => city.Zones[zone].District!);
        var step = Math.Max(1, Math.Ceiling(input.Classes.Max(calls => calls.StandardMinutes) / (CurveSteps / 2)));
        return new(method, input.Dispatch, input.CallsPerHour)
        {
            ExpectedCoverage = Share(all.Covered, all.Calls),
            AllBusyProbability = Share(all.Blocked, all.Calls - all.Unreached),
            LossProbability = Share(all.Lost, all.Calls),
            LateShare = 1 - Share(all.OnTime, all.Calls),
            MeanWaitMinutes = all.WaitMinutes / all.Served,
            MeanTravelMinutes = all.TravelMinutes / all.Served,
            MeanResponseMinutes = input.TurnoutMinutes + (all.WaitMinutes + all.TravelMinutes) / all.Served,
            MedianResponseMinutes = totals.Responses.Reaching(0.5 * all.Served),
            P90ResponseMinutes = totals.Responses.Reaching(0.9 * all.Served),
            Survival = input.Conditions.CountsSurvival ? Survivors(totals.Responses, city.SurvivalCurve) / all.Calls : null,
            Workloads = [.. totals.System.Stations.Select((s, index) => new Workload(s.Site, s.Type, s.Units, totals.Busy[index]))],
            Zones = [.. city.Zones.Select((zone, index) => Group(zone.Id, [index], input.Classes))],
            Districts = [.. districts.Select(zones => Group(zones.Key, zones, input.Classes))],
            Types = [.. typed.Select(calls => Group(city.Fleet[calls.Index].Name, everywhere, [calls]))],
            Dispatches = Dispatches(totals, all.Calls),
            Curve = [.. Enumerable.Range(0, CurveSteps + 1).Select(steps => Point(steps * step))],
            Notes = [.. Notes.On(totals.System, method)],
        };
    }

    /// <summary>Each call counts at the end of its twentieth of a minute. One that is lost counts for nothing.</summary>
    private static double Survivors(ResponseTimes responses, IReadOnlyList<CurvePoint> curve)
    {
        const int StepsInMinute = 20, Minutes = 120;
        double survivors = 0, reached = 0;
        for (var step = 0; step <= StepsInMinute * Minutes + 1; step++)
        {
            var minutes = step > StepsInMinute * Minutes ? Week.DayMinutes : (double)step / StepsInMinute;
            var within = responses.Within(minutes);
            (survivors, reached) = (survivors + (within - reached) * Survival.At(curve, minutes), within);
        }

        return survivors;
    }

    private static double Share(double part, double whole) => Math.Clamp(part / whole, 0, 1);

    private static GroupPerformance Summarise(
        OutcomeTotals totals, double allCalls, string name, IEnumerable<int> zones, CallClass[] classes)
    {
        var input = totals.System.Input;
        var (sum, ifCalled, weights) = (default(CallOutcomes), 0.0, 0.0);
        foreach (var zone in zones)
        {
            foreach (var calls in classes)
            {
                var (at, weight) = (calls.Index * input.Zones + zone, classes.Length == 1 ? 1 : calls.Rate);
                sum.Add(totals.Streams[at]);
                (ifCalled, weights) = (ifCalled + weight * totals.CoverageIfCalled[at], weights + weight);
            }
        }

        return new(
            name,
            sum.Calls / allCalls,
            sum.Calls > 0 ? Share(sum.Covered, sum.Calls) : Share(ifCalled, weights),
            sum.Served > 0 ? input.TurnoutMinutes + (sum.WaitMinutes + sum.TravelMinutes) / sum.Served : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<DispatchShare> Dispatches(OutcomeTotals totals, double allCalls)
    {
        var (shares, stations) = (new List<DispatchShare>(), totals.System.Stations);
        for (var zone = 0; zone < totals.System.Input.Zones; zone++)
        {
            var share = 0.0;
            for (var index = 0; index < stations.Length; index++)
            {
                // Units of one type at one site are apart only where their service times differ.
                var (site, type, _, _) = stations[index];
                share += totals.Answered[zone * stations.Length + index] / allCalls;
                if (index + 1 < stations.Length && stations[index + 1].Site == site && stations[index + 1].Type == type) continue;
                if (share >= LeastDispatchShare) shares.Add(new(site, type, zone, share));
                share = 0;
            }
        }

        return ReplicationMeans.Largest(shares);
    }
}
