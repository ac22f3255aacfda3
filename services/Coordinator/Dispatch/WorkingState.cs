using Alcance.V1;
using NodaTime;

namespace Alcance.Coordinator.Dispatch;

/// <summary>The live state as the model of operations needs it: every unit with its job, and the local time.</summary>
internal sealed class WorkingState(DispatchSettings settings, KnownIds ids)
{
    /// <summary>An open call that is older than this is taken to have a unit, or to have ended unreported.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(30);

    public static bool IsTimeZone(string name) => DateTimeZoneProviders.Tzdb.GetZoneOrNull(name) is not null;

    public AdviseRequest Into(AdviseRequest question, LiveFacts facts, IReadOnlyList<UnitState> units, DateTime now)
    {
        question.Working.Add(units.Select(unit => Working(unit, facts, now)));
        if (!settings.HasTimeZone) return question;
        var local = Instant.FromDateTimeUtc(now).InZone(DateTimeZoneProviders.Tzdb[settings.TimeZone]);
        question.MinuteOfWeek = ((int)local.DayOfWeek - 1) * Domain.Week.DayMinutes + (double)local.TickOfDay / TimeSpan.TicksPerMinute;
        return question;
    }

    /// <summary>Events do not say that a call waits. With no unit free, the newest open calls beyond the busy units are taken to.</summary>
    public IEnumerable<WaitingCall> Waiting(LiveFacts facts, IReadOnlyList<UnitState> units, DateTime now)
    {
        if (units.Any(unit => unit is { Status: LiveFacts.Available, Stale: false })) return [];
        var open = facts.OpenCalls(now).Where(call => ids.HasZone(call.Zone)).ToList();
        return open.ExceptBy(units.Select(unit => unit.Call), call => call.Id)
            .Take(open.Count - units.Count(unit => unit.Status == LiveFacts.Busy))
            .Where(call => now - EventTimes.Of(call.ReceiveTime) < LongestWait)
            .Select(call => new WaitingCall { Zone = call.Zone, Priority = ids.Priority(call.Priority) ?? "" });
    }

    private WorkingUnit Working(UnitState unit, LiveFacts facts, DateTime now)
    {
        var onDuty = unit is { Status: LiveFacts.Available or LiveFacts.Busy, Stale: false };
        var working = new WorkingUnit { Id = unit.Id, Type = unit.Type, Site = unit.Site, OnDuty = onDuty };
        if (unit.HasLat) (working.Lat, working.Lon) = (unit.Lat, unit.Lon);
        if (unit.HasZone) working.Zone = unit.Zone;

        // One that is still on duty past the end that it was given is taken to leave once it is free.
        if (unit.HasShiftEndTime) working.DutyMinutesLeft = (EventTimes.Of(unit.ShiftEndTime) - now).TotalMinutes;
        if (unit.Status != LiveFacts.Busy) return working;
        working.Job = new() { Minutes = Math.Max(0, (now - EventTimes.Of(unit.SinceTime)).TotalMinutes), Hospital = unit.Hospital };
        if (unit.HasPhase) working.Job.Phase = unit.Phase;
        if (facts.Call(unit.Call) is not { } call) return working;
        working.Job.Priority = ids.Priority(call.Priority) ?? "";
        working.Job.CallMinutes = Math.Max(0, (now - EventTimes.Of(call.ReceiveTime)).TotalMinutes);
        if (ids.HasZone(call.Zone)) working.Job.Zone = call.Zone;
        return working;
    }
}
