using System.Runtime.InteropServices;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Coordinator.Dispatch;

/// <summary>
/// A city's live state. Each fact is its latest event, so the same events give the same state in any order and however often.
/// </summary>
internal sealed class LiveFacts
{
    public const string Available = "available", Busy = "busy", OutOfService = "out-of-service";
    public const string OffDuty = "off-duty";
    public const double DefaultStaleSeconds = 300;

    private const int CallsKept = 1_000, CallsShown = 200;
    private static readonly TimeSpan CallLife = TimeSpan.FromHours(3);

    private readonly Dictionary<(string Unit, Fact Fact), Event> facts = [];
    private readonly Dictionary<string, UnitJob> jobs = [];
    private readonly AdviceFacts advice = new();
    private readonly Dictionary<string, CallFacts> calls = [];
    private readonly Queue<string> callIds = new();
    private readonly Dictionary<string, Event> fedBack = [];
    private Event? settings;
    private Event? alert;
    private Event? foreseen;

    private enum Fact { Heard, Status, Place, Site, Shift }

    public DispatchSettings? Settings => settings?.Settings;
    public Alert? RaisedAlert => alert?.Alert is { Raised: true } raised ? raised : null;
    public Alert? Foreseen => foreseen?.Foreseen is { Raised: true } raised ? raised : null;
    public IEnumerable<FedBack> FedBack => fedBack.Values.Select(happened => happened.FedBack);

    public bool HasAdvice(string id) => advice.Has(id);

    /// <summary>Null for one that is not among the most recent.</summary>
    public CallReport? Call(string id) => calls.GetValueOrDefault(id)?.ToReport();

    /// <summary>Takes an event that has passed <see cref="EventCheck"/>, or that Alcance wrote.</summary>
    public void Apply(Event happened)
    {
        switch (happened.KindCase)
        {
            case Event.KindOneofCase.Settings: settings = happened; break;
            case Event.KindOneofCase.FedBack: fedBack[happened.FedBack.Version] = happened; break;
            case Event.KindOneofCase.Alert: alert = happened; break;
            case Event.KindOneofCase.Foreseen: foreseen = happened; break;
            case Event.KindOneofCase.Call: Keep(happened); break;
            case Event.KindOneofCase.Advice or Event.KindOneofCase.Response or Event.KindOneofCase.Withdrawn: advice.Apply(happened); break;
            case Event.KindOneofCase.Status or Event.KindOneofCase.ShiftStart or Event.KindOneofCase.ShiftEnd: Report(happened); break;
        }
    }

    /// <summary>The fewest events that give this state.</summary>
    public IEnumerable<Event> Essence() => new[] { settings, alert, foreseen }.Concat(fedBack.Values)
        .Concat(facts.Values.Union(jobs.Values.SelectMany(job => job.Essence)))
        .Concat(advice.Essence).Concat(callIds.SelectMany(id => calls[id].Essence)).OfType<Event>();

    public IEnumerable<CallReport> OpenCalls(DateTime now)
    {
        var since = EventTimes.Text(now - CallLife);
        return calls.Values.Where(call => call.IsOpen && !call.Earliest.Call.ReceiveTime.IsBefore(since))
            .OrderByDescending(call => call.Earliest.Call.ReceiveTime, StringComparer.Ordinal).Take(CallsShown)
            .Select(call => call.ToReport());
    }

    /// <param name="units">As they are now.</param>
    public List<Advice> OpenAdvice(DateTime now, IReadOnlyList<UnitState> units)
    {
        var byId = units.ToDictionary(unit => unit.Id);
        bool IsFree(string id) => byId.GetValueOrDefault(id) is { Status: Available, Stale: false };
        bool Since(Advice given, Fact fact) => facts.GetValueOrDefault((given.Relocation.Unit, fact))?.Time.IsBefore(given.Time) == false;

        // A call that has a unit may be asked about again, for a second.
        bool IsEarlier(UnitState unit, Advice given) => jobs[unit.Id].Began(given.Call).IsBefore(given.Time);

        // A unit that is advised a base may still be reported as busy, from the job that it is ending.
        return advice.Open(now, given => given.Kind switch
        {
            AdviceFacts.ForCall when calls.GetValueOrDefault(given.Call)?.IsOpen == false => false,
            AdviceFacts.ForCall when given.HasCall && units.Any(unit => unit.Call == given.Call && !IsEarlier(unit, given)) => false,
            AdviceFacts.ForCall when given.Diversion is { } diversion => IsFree(diversion.Replacement.Unit)
                && byId.GetValueOrDefault(diversion.Unit.Unit) is { Phase: "to-scene" } unit && unit.Call == diversion.Call,
            AdviceFacts.ForCall => given.Candidates is not [var best, ..] || IsFree(best.Unit),
            _ when given.Relocation is null || !byId.ContainsKey(given.Relocation.Unit) => false,
            AdviceFacts.MoveUp => IsFree(given.Relocation.Unit) && byId[given.Relocation.Unit].Site == given.Relocation.From,
            _ => !Since(given, Fact.Site) && byId[given.Relocation.Unit].Status != OffDuty
                && (IsFree(given.Relocation.Unit) || !Since(given, Fact.Status)),
        });
    }

    public IEnumerable<Advice> Unanswered(DateTime now) => advice.Unanswered(now);

    public IEnumerable<Advice> LatestAdvice(IReadOnlyList<Advice> open) => advice.Latest(open);

    public List<UnitState> Units(DateTime now)
    {
        var silentSince = EventTimes.Text(now.AddSeconds(-(Settings!.HasStaleSeconds ? Settings.StaleSeconds : DefaultStaleSeconds)));
        var taken = advice.MoveUpsTaken;

        // Where a centre sends no shifts, a crew's count is of the last twelve hours.
        var usualShiftStart = EventTimes.Text(now.AddHours(-12));
        return [.. Settings.Units.Select(unit =>
        {
            Event? Latest(Fact fact) => facts.GetValueOrDefault((unit.Id, fact));
            var (shift, heard, place) = (Latest(Fact.Shift), Latest(Fact.Heard), ReportOf(Latest(Fact.Place)));
            var state = new UnitState
            {
                Id = unit.Id,
                Type = unit.Type,
                Status = shift?.ShiftEnd is not null ? OffDuty : ReportOf(Latest(Fact.Status))?.Code ?? "unknown",
                Stale = shift?.ShiftEnd is null && heard?.Time.IsBefore(silentSince) == true,
                Site = ReportOf(Latest(Fact.Site))?.Site ?? unit.Home,
                MoveUps = taken[unit.Id].Count(time => !time.IsBefore(shift?.Time ?? usualShiftStart)),
            };
            if (heard is not null) state.HeardTime = heard.Time;
            if (place?.HasLat == true) (state.Lat, state.Lon) = (place.Lat, place.Lon);
            if (place?.HasZone == true) state.Zone = place.Zone;
            if (shift?.ShiftStart is { HasEndTime: true } begun) state.ShiftEndTime = begun.EndTime;
            if (state.Status == Busy) jobs[unit.Id].Describe(state);
            if ((state.HasLat || state.HasZone) && Latest(Fact.Site) is { } sent && Latest(Fact.Place)!.Time.IsBefore(sent.Time))
            {
                state.SentTime = sent.Time;
            }

            return state;
        })];
    }

    public static UnitReport? ReportOf(Event? happened) => happened?.Status ?? happened?.ShiftStart ?? happened?.ShiftEnd;

    /// <summary>
    /// At the same instant busy wins over available, and a shift's start over its end, as at a handover. Bytes settle the rest.
    /// </summary>
    public static Event Later(Event? known, Event next)
    {
        if (known is null || known.Time != next.Time) return known is null || known.Time.IsBefore(next.Time) ? next : known;
        static (bool, bool) Rank(Event happened) => (ReportOf(happened)?.Code is Busy or OutOfService, happened.ShiftStart is not null);
        var order = Rank(next).CompareTo(Rank(known));
        return (order == 0 ? next.ToByteArray().AsSpan().SequenceCompareTo(known.ToByteArray()) : order) > 0 ? next : known;
    }

    private void Report(Event happened)
    {
        var report = ReportOf(happened)!;
        void Tells(Fact fact, bool does)
        {
            if (does) facts[(report.Unit, fact)] = Later(facts.GetValueOrDefault((report.Unit, fact)), happened);
        }

        if (report.HasCode) (CollectionsMarshal.GetValueRefOrAddDefault(jobs, report.Unit, out _) ??= new()).Apply(happened);
        Tells(Fact.Heard, true);
        Tells(Fact.Status, report.HasCode);
        Tells(Fact.Place, report.HasLat || report.HasZone || (report.HasSite && (report.AtSite || happened.Status is null)));
        Tells(Fact.Site, report.HasSite);
        Tells(Fact.Shift, happened.Status is null);
    }

    private void Keep(Event reported)
    {
        var known = calls.GetValueOrDefault(reported.Call.Id);
        calls[reported.Call.Id] = CallFacts.With(known, reported);
        if (known is null) callIds.Enqueue(reported.Call.Id);
        if (callIds.Count > CallsKept) calls.Remove(callIds.Dequeue());
    }
}
