using Alcance.V1;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Coordinator.Dispatch;

/// <summary>Refuses a faulty event by its field, and puts a sound one in Alcance's own terms.</summary>
internal sealed class EventCheck(DispatchSettings settings, KnownIds ids, Func<string, bool> isAdvice)
{
    public const int LongestId = 100;

    private readonly HashSet<string> units = [.. settings.Units.Select(unit => unit.Id)];

    public static bool IsOwnCode(string code) =>
        code is LiveFacts.Available or LiveFacts.Busy or LiveFacts.OutOfService || IsPhase(code);

    private static bool IsPhase(string code) => code is "to-scene" or "on-scene" or "to-hospital" or "at-hospital";

    public bool IsUnit(string id) => units.Contains(id);

    public string Unit(string id, string field) =>
        units.Contains(id) ? id : throw new InputException($"There is no unit \"{Short(id)}\". Add it to the dispatch settings.", field);

    public Event Accept(Event sent, DateTime now)
    {
        var time = EventTimes.Past(sent.Time, now, "time");
        return sent.KindCase switch
        {
            Event.KindOneofCase.Status => new() { Time = time, Status = Report(sent.Status, "status.") },
            Event.KindOneofCase.ShiftStart => new() { Time = time, ShiftStart = ShiftStart(sent.ShiftStart) },
            Event.KindOneofCase.ShiftEnd => new() { Time = time, ShiftEnd = Report(sent.ShiftEnd, "shift_end.") },
            Event.KindOneofCase.Call => new() { Time = time, Call = Call(sent.Call, time, now) },
            Event.KindOneofCase.Response => isAdvice(sent.Response.Advice)
                ? new() { Time = time, Response = new() { Advice = sent.Response.Advice, Taken = sent.Response.Taken } }
                : throw new InputException($"There is no recent advice \"{Short(sent.Response.Advice)}\".", "response.advice"),
            _ => throw new InputException("An event must be one of status, shiftStart, shiftEnd, call and response.", "kind"),
        };
    }

    private static string Short(string text) => text.Length > LongestId ? text[..LongestId] + "…" : text;

    private UnitReport ShiftStart(UnitReport sent)
    {
        var report = Report(sent, "shift_start.");
        if (sent.HasEndTime) report.EndTime = EventTimes.Text(EventTimes.Parse(sent.EndTime, "shift_start.end_time"));
        if (!report.HasCode) report.Code = LiveFacts.Available;
        if (!report.HasSite) report.Site = settings.Units.First(unit => unit.Id == report.Unit).Home;
        return report;
    }

    private UnitReport Report(UnitReport sent, string prefix)
    {
        var report = new UnitReport { Unit = Unit(sent.Unit, prefix + "unit") };
        if (sent.HasCode)
        {
            report.Code = settings.StatusCodes.TryGetValue(sent.Code, out var ours) ? ours
                : IsOwnCode(sent.Code) ? sent.Code
                : throw new InputException($"The status code \"{Short(sent.Code)}\" is not known. "
                    + "Add it to statusCodes in the dispatch settings.", prefix + "code");
        }

        AddJob(report, sent, prefix);
        ids.CheckUnitPosition(sent.HasLat ? sent.Lat : null, sent.HasLon ? sent.Lon : null, prefix);
        if (sent.HasLat) (report.Lat, report.Lon) = (sent.Lat, sent.Lon);
        if (sent.HasZone) report.Zone = ids.Zone(Short(sent.Zone), prefix + "zone");
        if (sent.HasSite) report.Site = ids.Site(Short(sent.Site), prefix + "site");
        if (sent is { AtSite: true, HasSite: false }) throw new InputException("atSite needs the site.", prefix + "at_site");
        report.AtSite = sent.AtSite;
        return report;
    }

    private void AddJob(UnitReport report, UnitReport sent, string prefix)
    {
        if (sent.HasPhase && !IsPhase(sent.Phase))
        {
            throw new InputException("A phase must be to-scene, on-scene, to-hospital or at-hospital.", prefix + "phase");
        }

        if (IsPhase(report.Code)) (report.Phase, report.Code) = (report.Code, LiveFacts.Busy);

        // A system may go on naming the last job of a unit that is free.
        if (report is { HasCode: true, Code: not LiveFacts.Busy } || !(sent.HasPhase || sent.HasCall || sent.HasHospital)) return;
        report.Code = LiveFacts.Busy;
        if (sent.HasPhase) report.Phase = sent.Phase;
        if (sent.HasCall) report.Call = Short(sent.Call);
        if (sent.HasHospital && ids.Hospital(sent.Hospital) is { } hospital) report.Hospital = hospital;
    }

    /// <summary>Only the zone is kept, since a call's own position can tell who the patient is.</summary>
    private CallReport Call(CallReport sent, string time, DateTime now)
    {
        var call = new CallReport
        {
            Id = sent.Id.Length is > 0 and <= LongestId
                ? sent.Id
                : throw new InputException($"A call needs an id of up to {LongestId} characters.", "call.id"),
            Zone = ids.ZoneOfCall(
                sent.HasZone ? Short(sent.Zone) : null, sent.HasLat ? sent.Lat : null, sent.HasLon ? sent.Lon : null, "call."),
            ReceiveTime = sent.HasReceiveTime ? EventTimes.Past(sent.ReceiveTime, now, "call.receive_time") : time,
            Cancelled = sent.Cancelled,
        };
        if (sent.HasType) call.Type = ids.Type(Short(sent.Type), "call.type");
        if (sent.HasPriority) call.Priority = Short(sent.Priority);
        if (sent.HasServiceMinutes)
        {
            call.ServiceMinutes = sent.ServiceMinutes is > 0 and <= 1_440
                ? sent.ServiceMinutes
                : throw new InputException("A call's service minutes must be more than 0, and at most a day.", "call.service_minutes");
        }

        return call;
    }
}
