using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>What follows from one set of dispatch settings: the checks on events, and the questions for the Evaluator.</summary>
internal sealed class DispatchSetup(Backend backend, CityRef city, DispatchSettings settings, KnownIds ids, EventCheck check)
{
    private readonly Dictionary<bool, (AdviseRequest Asked, Task<AdviseResponse> Answer)> latestCoverage = [];

    public string Version => city.Version;
    public WorkingState Working { get; } = new(settings, ids);
    public KnownIds Ids => ids;
    public EventCheck Check => check;

    public static async Task<DispatchSetup> Open(Backend backend, string name, LiveFacts facts)
    {
        var settings = facts.Settings!;
        var city = new CityRef { City = name, Version = settings.Version };
        var ids = new KnownIds(await backend.City(city, CancellationToken.None));
        return new(backend, city, settings, ids, new(settings, ids, facts.HasAdvice));
    }

    /// <summary>The units as the state, the map and the advice all have them.</summary>
    public List<UnitState> Units(LiveFacts facts, DateTime now)
    {
        var units = facts.Units(now).FindAll(unit => check.IsUnit(unit.Id));
        foreach (var unit in units)
        {
            // An event from before the settings changed may name a place that this version of the city lacks.
            if (!ids.HasSite(unit.Site)) unit.Site = settings.Units.First(listed => listed.Id == unit.Id).Home;
            if (unit.HasZone && !ids.HasZone(unit.Zone)) unit.ClearZone();
            if (!unit.HasSentTime) continue;
            if (unit.Status == LiveFacts.Busy || now - EventTimes.Of(unit.SentTime) < ids.DriveToSite(unit)) continue;
            unit.ClearLat();
            unit.ClearLon();
            unit.ClearZone();
            unit.ClearSentTime();
        }

        return units;
    }

    /// <param name="reported">What the call's own events say, if it has any.</param>
    public CallQuestion QuestionOf(AdviseCallRequest call, CallReport? reported, DateTime now)
    {
        if (call is { HasCall: true, Call.Length: 0 or > EventCheck.LongestId })
        {
            throw new Domain.InputException($"A call needs an id of up to {EventCheck.LongestId} characters.", "call");
        }

        var zone = call.HasZone ? call.Zone : call.HasLat || call.HasLon ? null : reported?.Zone;
        var question = new CallQuestion
        {
            Zone = ids.ZoneOfCall(zone, call.HasLat ? call.Lat : null, call.HasLon ? call.Lon : null, ""),
            Count = call.HasCount ? call.Count : 3,
        };
        if (call.HasType || reported?.HasType == true) question.Type = ids.Type(call.HasType ? call.Type : reported!.Type, "type");
        var priority = call.HasPriority ? call.Priority : reported?.HasPriority == true ? reported.Priority : null;
        if (priority is not null && ids.Priority(priority) is { } known) question.Priority = known;
        if (reported is not null) question.WaitedMinutes = Math.Max(0, (now - EventTimes.Of(reported.ReceiveTime)).TotalMinutes);
        if (settings.HasDivertWithin) question.DivertWithin = settings.DivertWithin;
        return question;
    }

    /// <summary>Whether this version of the city has every place that a piece of advice names.</summary>
    public bool Knows(Advice advice) => advice.Relocation is { } move ? ids.HasSite(move.To) : ids.HasZone(advice.Zone);

    public Task<AdviseResponse> Ask(AdviseRequest question, IEnumerable<UnitState> units) => backend.Advise(About(question, units));

    public async Task<Forecast> Forecast(LiveFacts facts, DateTime now)
    {
        var units = Units(facts, now);
        var question = new AdviseRequest { City = city, Forecast = new() { Waiting = { Working.Waiting(facts, units, now) } } };
        return new((await backend.Advise(Working.Into(question, facts, units, now))).Forecast) { Time = EventTimes.Text(now) };
    }

    /// <summary>However many watch, coverage is worked out once for each change of the free units.</summary>
    public async Task<LiveCoverage> Coverage(IEnumerable<UnitState> units, bool zones)
    {
        var request = About(new() { Coverage = new() { WithZones = zones } }, units);
        if (!latestCoverage.TryGetValue(zones, out var latest) || latest.Answer.IsFaulted || !latest.Asked.Equals(request))
        {
            latest = latestCoverage[zones] = (request, backend.Advise(request));
        }

        return (await latest.Answer).Coverage;
    }

    private AdviseRequest About(AdviseRequest question, IEnumerable<UnitState> units)
    {
        (question.City, question.Rules) = (city, settings.Rules);
        var free = units.Where(unit => unit is { Status: LiveFacts.Available, Stale: false } || unit.Id == question.FreedUnit);
        question.Units.Add(free.Select(Free));
        return question;
    }

    private static FreeUnit Free(UnitState unit)
    {
        var free = new FreeUnit { Id = unit.Id, Type = unit.Type, Site = unit.Site, MoveUps = unit.MoveUps };
        if (unit.HasLat) (free.Lat, free.Lon) = (unit.Lat, unit.Lon);
        if (unit.HasZone) free.Zone = unit.Zone;
        return free;
    }
}
