using System.Runtime.CompilerServices;

namespace Alcance.Operations;

/// <summary>The one set of statistics, for a real log and a simulated one alike. This part adds up.</summary>
internal sealed partial class Measurement
{
    /// <summary>A log's times are rounded, and a response at exactly the standard is in time.</summary>
    private const float RoundingMinutes = 1e-3f;

    private const int CurvePoints = 60;
    private static readonly Metric[] Parts =
        [Metric.ToDispatchMinutes, Metric.HandlingMinutes, Metric.WaitingMinutes, Metric.TurnoutMinutes, Metric.DriveMinutes];

    private readonly IncidentLog log;
    private readonly IReadOnlyList<Priority> priorities;
    private readonly Window window;
    private readonly List<string> districts;
    private readonly int[] districtOf;

    /// <summary>Every group's tally is in one array, in which these are where each breakdown begins. All calls are at 0.</summary>
    private readonly int byPriority = 1, byHour, byWeekday, byDistrict, byBase, byUnit;

    private readonly ResponseTally[] tallies;
    private readonly (int Jobs, Mean Minutes)[] work;
    private readonly Mean[] parts;

    /// <summary>A day's hours for each group before the bases. Only those of priorities and districts are filled.</summary>
    private readonly (int Reached, int InTime)[] hourly;

    private readonly (int Jobs, Mean Transport, Mean Handover)[] hospitals;
    private readonly int[][] curves;
    private readonly double curveStep;
    private readonly HourlyTime busy;
    private readonly IReadOnlyList<CurvePoint> survivalCurve;

    /// <summary>The most advanced type's position among the log's; -1 where the fleet has only one, or the log does not show it.</summary>
    private readonly int advancedType;

    /// <summary>Of the most urgent priority's calls that were reached.</summary>
    private Mean advancedInTime, survival;

    private Measurement(City city, IReadOnlyList<Priority> priorities, IncidentLog log, Window window)
    {
        (this.log, this.priorities, this.window, busy) = (log, priorities, window, new(window));
        survivalCurve = city.SurvivalCurve;
        advancedType = city.Fleet.Count > 1 ? log.Types.ToList().IndexOf(city.Fleet[0].Name) : -1;
        districts = [.. city.Zones.Select(zone => zone.District).OfType<string>().Distinct().Order(StringComparer.OrdinalIgnoreCase)];
        var positions = districts.Index().ToDictionary(district => district.Item, district => district.Index);
        districtOf = [.. city.Zones.Select(zone => zone.District is { } name ? positions[name] : -1)];

        // A district, base or unit of -1 has a place too, just before the others, so that no call needs a test.
        byHour = byPriority + priorities.Count;
        byWeekday = byHour + 24;
        byDistrict = byWeekday + 7 + 1;
        byBase = byDistrict + districts.Count + 1;
        byUnit = byBase + log.Bases.Count + 1;
        (tallies, work) = (new ResponseTally[byUnit + log.Units.Count], new (int, Mean)[byUnit + log.Units.Count]);
        (parts, hospitals) = (new Mean[byHour * Parts.Length], new (int, Mean, Mean)[log.Hospitals.Count]);
        hourly = new (int, int)[24 * byBase];
        curves = [.. Enumerable.Range(0, byHour).Select(_ => new int[CurvePoints + 2])];
        curveStep = Math.Max(0.5, Math.Ceiling(4 * priorities.Max(priority => priority.StandardMinutes) / CurvePoints) / 2);
    }

    /// <param name="log">Its priorities are those given, in their order. Only its calls within the window count.</param>
    /// <param name="staffing">Who was on duty, where that is known.</param>
    /// <param name="overtimeMinutes">For each of the log's units.</param>
    public static ServiceFigures Of(
        City city, IReadOnlyList<Priority> priorities, IncidentLog log, Window window, Staffing? staffing, double[]? overtimeMinutes = null)
    {
        var measurement = new Measurement(city, priorities, log, window);
        var (first, end) = (FirstAtOrAfter(log.Calls, window.From), FirstAtOrAfter(log.Calls, window.To));
        var advanced = new bool[end - first];
        measurement.AddCalls(first, end, measurement.AddJobs(first, end, advanced), advanced);
        var onDuty = staffing is null ? null : new DutyTime(city, staffing, window);
        return new([.. measurement.Groups(onDuty, overtimeMinutes)], window.Days, onDuty?.Minutes / 60 * 7 / window.Days);
    }

    private static int FirstAtOrAfter(ReadOnlySpan<Incident> calls, double minute)
    {
        var (low, high) = (0, calls.Length);
        while (low < high) (low, high) = calls[(low + high) / 2].Minute < minute ? ((low + high) / 2 + 1, high) : (low, (low + high) / 2);
        return low;
    }

    /// <summary>Adds up the units' work, and finds each call's first unit on scene, as its position plus one.</summary>
    /// <param name="advanced">Gets whether a unit of the most advanced type reached each call within the most urgent standard.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] AddJobs(int first, int end, bool[] advanced)
    {
        ReadOnlySpan<Response> responses = log.Responses;
        ReadOnlySpan<Incident> calls = log.Calls;
        var (arrivals, standard) = (new int[end - first], priorities[0].StandardMinutes + RoundingMinutes);
        for (var at = 0; at < responses.Length; at++)
        {
            ref readonly var response = ref responses[at];
            ref readonly var call = ref calls[response.Call];
            var minutes = response.Available - response.Dispatched;
            if (minutes >= 0) busy.Add(call.Minute + response.Dispatched, call.Minute + response.Available);
            if (response.Call < first || response.Call >= end) continue;

            AddWork(0, minutes);
            AddWork(byPriority + call.Priority, minutes);
            AddWork(byDistrict + districtOf[call.Zone], minutes);
            AddWork(byBase + response.Base, minutes);
            AddWork(byUnit + response.Unit, minutes);
            if (response.Hospital >= 0)
            {
                ref var hospital = ref hospitals[response.Hospital];
                hospital.Jobs++;
                hospital.Transport.Add(response.AtHospital - response.LeftScene);
                hospital.Handover.Add(response.Available - response.AtHospital);
            }

            advanced[response.Call - first] |= response.Type == advancedType && response.OnScene <= standard;
            ref var arrival = ref arrivals[response.Call - first];
            if (response.OnScene >= 0 && (arrival == 0 || response.OnScene < responses[arrival - 1].OnScene)) arrival = at + 1;
        }

        return arrivals;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWork(int group, float minutes)
    {
        work[group].Jobs++;
        work[group].Minutes.Add(minutes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCalls(int first, int end, int[] arrivals, bool[] advanced)
    {
        ReadOnlySpan<Response> responses = log.Responses;
        ReadOnlySpan<Incident> calls = log.Calls;
        var (reached, order, count) = (new Reached[end - first], new ulong[end - first], 0);
        float[] standards = [.. priorities.Select(priority => (float)priority.StandardMinutes + RoundingMinutes)];
        for (var number = first; number < end; number++)
        {
            ref readonly var call = ref calls[number];
            var (day, hour) = Math.DivRem(Week.HourOf(call.Minute), 24);
            var groups = default(Reached);
            (groups[1], groups[2]) = (byPriority + call.Priority, byHour + hour);
            (groups[3], groups[4]) = (byWeekday + day, byDistrict + districtOf[call.Zone]);
            for (var at = 0; at < 5; at++) tallies[groups[at]].Calls++;
            if (arrivals[number - first] == 0) continue;

            ref readonly var response = ref responses[arrivals[number - first] - 1];
            (groups[5], groups[6]) = (byBase + response.Base, byUnit + response.Unit);
            foreach (var group in groups) tallies[group].Reached++;
            AddParts(0, call, response);
            AddParts(groups[1], call, response);
            if (call.Priority == 0)
            {
                survival.Add(Survival.At(survivalCurve, response.OnScene));
                if (advancedType >= 0) advancedInTime.Add(advanced[number - first] ? 1 : 0);
            }

            reached[count] = groups;
            order[count] = (ulong)BitConverter.SingleToUInt32Bits(Math.Abs(response.OnScene)) << 32 | (uint)count;
            count++;
        }

        foreach (var entry in RadixSort.ByHighHalf(order.AsSpan(0, count)))
        {
            var minutes = BitConverter.UInt32BitsToSingle((uint)(entry >> 32));
            ref var groups = ref reached[(int)(uint)entry];
            var inTime = minutes <= standards[groups[1] - byPriority] ? 1 : 0;
            foreach (var group in groups) tallies[group].Add(minutes, inTime);
            ref var ofPriority = ref hourly[24 * groups[1] + groups[2] - byHour];
            ref var ofDistrict = ref hourly[24 * groups[4] + groups[2] - byHour];
            ofPriority = (ofPriority.Reached + 1, ofPriority.InTime + inTime);
            ofDistrict = (ofDistrict.Reached + 1, ofDistrict.InTime + inTime);
            var point = (int)Math.Clamp(Math.Ceiling((minutes - RoundingMinutes) / curveStep), 0, CurvePoints + 1);
            curves[0][point]++;
            curves[groups[1]][point]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddParts(int group, in Incident call, in Response response)
    {
        var own = parts.AsSpan(group * Parts.Length, Parts.Length);
        own[0].Add(response.Dispatched);
        own[1].Add(call.Ready);
        own[2].Add(Math.Abs(response.Dispatched - call.Ready));
        own[3].Add(response.EnRoute - response.Dispatched);
        own[4].Add(response.OnScene - response.EnRoute);
    }

    /// <summary>The groups that a reached call is in: all, and its priority, hour, weekday, district, base and unit.</summary>
    [InlineArray(7)]
    private struct Reached
    {
        private int group;
    }
}
