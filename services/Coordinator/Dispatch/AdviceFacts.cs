using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>A city's recent advice: what was given, what became of it, and what is still open.</summary>
internal sealed class AdviceFacts
{
    public const string ForCall = "call", ForBase = "base", MoveUp = "move-up";

    /// <summary>Of move-ups, and of other advice, so that a run of calls cannot push out a crew's count.</summary>
    private const int Kept = 1_000;

    private static readonly TimeSpan Life = TimeSpan.FromMinutes(10);

    private readonly Dictionary<string, (Event Given, Event? Response, Event? Withdrawal)> advice = [];
    private readonly Queue<string> moveUps = new();
    private readonly Queue<string> others = new();

    /// <summary>The ids of those with no response and no withdrawal.</summary>
    private readonly HashSet<string> unanswered = [];

    public IEnumerable<Event> Essence => moveUps.Concat(others).Select(id => advice[id])
        .SelectMany(known => new[] { known.Given, known.Response, known.Withdrawal }).OfType<Event>();

    /// <summary>For each unit, when it took a move-up.</summary>
    public ILookup<string, string> MoveUpsTaken => moveUps.Select(id => advice[id]).Where(known => known.Response?.Response.Taken == true)
        .ToLookup(known => known.Given.Advice.Relocation.Unit, known => known.Response!.Time);

    /// <summary>Whether two are about the same call or unit, so that the later takes the earlier one's place.</summary>
    public static bool AreRivals(Advice one, Advice other) => Subject(one) == Subject(other);

    /// <summary>Whether two rivals ask for the same thing.</summary>
    public static bool Agree(Advice one, Advice other) => AreRivals(one, other) && one.Kind == other.Kind && one.Zone == other.Zone
        && one.Relocation?.To == other.Relocation?.To && one.Candidates.FirstOrDefault()?.Unit == other.Candidates.FirstOrDefault()?.Unit
        && one.Diversion?.Unit.Unit == other.Diversion?.Unit.Unit;

    public bool Has(string id) => advice.ContainsKey(id);

    public void Apply(Event happened)
    {
        if (happened.Advice is { } given)
        {
            var kept = given.Kind == MoveUp ? moveUps : others;
            if (!advice.TryAdd(given.Id, (happened, null, null))) return;
            kept.Enqueue(given.Id);
            unanswered.Add(given.Id);
            if (kept.Count > Kept && kept.Dequeue() is var oldest && advice.Remove(oldest)) unanswered.Remove(oldest);
        }
        else if ((happened.Response?.Advice ?? happened.Withdrawn.Advice) is var id && advice.TryGetValue(id, out var known))
        {
            advice[id] = happened.Response is null
                ? known with { Withdrawal = happened }
                : known with { Response = LiveFacts.Later(known.Response, happened) };
            unanswered.Remove(id);
        }
    }

    /// <summary>That which has no response, and is neither withdrawn nor old.</summary>
    public IEnumerable<Advice> Unanswered(DateTime now)
    {
        var since = EventTimes.Text(now - Life);
        unanswered.RemoveWhere(id => advice[id].Given.Time.IsBefore(since));
        return unanswered.Select(id => advice[id].Given.Advice);
    }

    /// <summary>The newest first. Of two that were asked for at the same moment, one is kept.</summary>
    /// <param name="stillHolds">Whether events have left a piece of advice something to act on.</param>
    public List<Advice> Open(DateTime now, Func<Advice, bool> stillHolds) =>
        [.. Newest(Unanswered(now).Where(stillHolds)).DistinctBy(Subject)];

    public IEnumerable<Advice> Latest(IReadOnlyList<Advice> open) => Newest(advice.Values.Select(known => known.Response is { } said
        ? new Advice(known.Given.Advice) { Taken = said.Response.Taken }
        : new Advice(known.Given.Advice) { Expired = !open.Any(each => each.Id == known.Given.Advice.Id) }));

    /// <summary>A call that has no id is known by its zone and priority.</summary>
    private static (string? Unit, string Call, string Zone, string Priority) Subject(Advice advice) =>
        advice.HasCall ? (null, advice.Call, "", "") : (advice.Relocation?.Unit, "", advice.Zone, advice.Priority);

    private static IEnumerable<Advice> Newest(IEnumerable<Advice> all) =>
        all.OrderByDescending(each => each.Time, StringComparer.Ordinal).ThenBy(each => each.Id, StringComparer.Ordinal);
}
