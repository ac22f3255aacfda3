using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>One unit's reports that bear on its present job. They may arrive twice, and in any order.</summary>
/// <remarks>A centre may repeat "busy" with every position, so a job begins at the first such report since the unit was free.</remarks>
internal sealed class UnitJob
{
    /// <summary>Past this many, reports from the middle of a job are let go.</summary>
    private const int MostKept = 64;

    private readonly List<Event> busy = [];
    private Event? free;

    public IEnumerable<Event> Essence => free is null ? busy : busy.Prepend(free);

    /// <summary>Takes a report with a code.</summary>
    public void Apply(Event happened)
    {
        if (LiveFacts.ReportOf(happened)!.Code != LiveFacts.Busy)
        {
            free = LiveFacts.Later(free, happened);
            busy.RemoveAll(earlier => earlier.Time.IsBefore(free.Time));
        }
        else if (free?.Time.IsBefore(happened.Time) != false || free.Time == happened.Time)
        {
            var at = busy.FindLastIndex(earlier => LiveFacts.Later(earlier, happened) == happened || earlier.Equals(happened));
            if (at < 0 || !busy[at].Equals(happened)) busy.Insert(at + 1, happened);
            if (busy.Count > MostKept) busy.RemoveAt(Spare());
        }
    }

    /// <summary>When the unit was first reported on the call that it is on.</summary>
    public string Began(string call) => busy.Find(happened => LiveFacts.ReportOf(happened)!.Call == call)!.Time;

    /// <summary>Fills in a busy unit's call, phase and hospital, and since when.</summary>
    public void Describe(UnitState unit)
    {
        var reports = busy.ConvertAll(happened => LiveFacts.ReportOf(happened)!);

        // A unit may go from one call to the next without being free.
        var call = reports.FindLast(report => report.HasCall)?.Call;
        var other = reports.FindLastIndex(report => report.HasCall && report.Call != call);
        var first = other < 0 ? 0 : reports.FindIndex(other, report => report.Call == call);
        if (call is not null) unit.Call = call;
        if (reports[first..].FindLast(report => report.HasHospital) is { } bound) unit.Hospital = bound.Hospital;
        if (reports[first..].FindLast(report => report.HasPhase) is { } last)
        {
            var before = reports.FindLastIndex(report => report.HasPhase && report.Phase != last.Phase);
            (unit.Phase, first) = (last.Phase, reports.FindIndex(Math.Max(first, before), report => report.Phase == last.Phase));
        }

        unit.SinceTime = busy[first].Time;
    }

    /// <summary>One that says nothing new, or else the second.</summary>
    private int Spare()
    {
        static (string, string, string) Said(Event happened) =>
            LiveFacts.ReportOf(happened) is { } report ? (report.Call, report.Phase, report.Hospital) : default;
        bool Repeats(int at) => Said(busy[at]) == ("", "", "") || Said(busy[at]) == Said(busy[at - 1]);
        return Enumerable.Range(1, busy.Count - 2).FirstOrDefault(Repeats, 1);
    }
}
