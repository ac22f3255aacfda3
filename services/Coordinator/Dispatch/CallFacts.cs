using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>What the reports of one call come to. They may arrive twice, and in any order.</summary>
/// <param name="Latest">Says where the call is.</param>
/// <param name="Earliest">Says when it was received: a report that leaves that out does not move it.</param>
/// <param name="Completion">The latest with service minutes. A later report without them does not undo it.</param>
/// <param name="Typed">The latest with a type.</param>
/// <param name="Ranked">The latest with a priority.</param>
internal sealed record CallFacts(Event Latest, Event Earliest, Event? Completion, Event? Typed, Event? Ranked)
{
    public bool IsOpen => Completion is null && !Latest.Call.Cancelled;

    /// <summary>The fewest events that give these facts.</summary>
    public IEnumerable<Event> Essence => new[] { Latest, Earliest, Completion, Typed, Ranked }.OfType<Event>().Distinct();

    public static CallFacts With(CallFacts? known, Event next) => new(
        LiveFacts.Later(known?.Latest, next),
        known is null || next.Call.ReceiveTime.IsBefore(known.Earliest.Call.ReceiveTime) ? next : known.Earliest,
        next.Call.HasServiceMinutes ? LiveFacts.Later(known?.Completion, next) : known?.Completion,
        next.Call.HasType ? LiveFacts.Later(known?.Typed, next) : known?.Typed,
        next.Call.HasPriority ? LiveFacts.Later(known?.Ranked, next) : known?.Ranked);

    public CallReport ToReport()
    {
        var report = new CallReport(Latest.Call) { ReceiveTime = Earliest.Call.ReceiveTime };
        if (Completion is not null) report.ServiceMinutes = Completion.Call.ServiceMinutes;
        if (Typed is not null) report.Type = Typed.Call.Type;
        if (Ranked is not null) report.Priority = Ranked.Call.Priority;
        return report;
    }
}
