namespace Alcance.Relocation;

/// <summary>Live advice for one city under one set of rules. It keeps nothing of a question, and any number of threads may ask.</summary>
internal sealed class LiveAdvice
{
    private readonly RelocationRules rules;
    private readonly CoverMap map;

    /// <summary>With the rules' reach. The coverage that is reported is always within the standard itself.</summary>
    private readonly CoverMap mapOfMoves;

    private readonly TripTimes trips;
    private readonly PositionLocator locator;
    private readonly int[] bases;

    /// <summary>For each type, each zone's share of the calls that it answers.</summary>
    private readonly double[][] typeShares;

    /// <param name="bases">The sites that a free unit may be sent to.</param>
    public LiveAdvice(CallDemand demand, RelocationRules rules, int[] bases)
    {
        var region = demand.Region;
        (City, this.rules, this.bases) = (region.City, rules, bases);
        FleetPart[] fleet = [.. City.Fleet.Select((type, index) => new FleetPart(index, type.Units, type.ServiceMinutes))];
        map = new(demand, fleet, rules.Busy);
        mapOfMoves = rules.Reach is null ? map : new(demand, fleet, rules.Busy, rules.Reach);
        trips = new(region);
        locator = new(region, trips);
        typeShares = [.. City.Fleet.Select((_, type) => demand.Classes[map.GroupOf(type)])
            .Select(calls => Array.ConvertAll(calls.Rates, rate => rate > 0 ? rate / calls.Rate : 0))];
        var (zones, sites) = ((long)City.Zones.Count, (long)City.Sites.Count);
        Bytes = 8 * (zones * sites + sites * sites + (region.ZoneTimes?.Values.Length ?? 0)) + 8 * map.Shares.Length * sites;
    }

    public City City { get; }

    /// <summary>The most memory that it comes to hold, its matrices included.</summary>
    public long Bytes { get; }

    /// <summary>What the units cover from where they are now.</summary>
    public CoverageNow Coverage(IReadOnlyList<IdleUnit> units, bool withZones)
    {
        var (zones, types) = (City.Zones.Count, City.Fleet.Count);
        var (cover, within, nearest) = (new ExpectedCover(map, units.Count), new int[types * zones], new double[zones]);
        Array.Fill(nearest, Matrix.Unreachable);
        var (minutes, covering) = (new double[zones], new int[zones]);
        foreach (var unit in units)
        {
            if (Locate(unit) is not { } where) continue;
            var group = map.GroupOf(unit.Type);
            var own = City.Fleet[unit.Type].StandardMinutes + CallDemand.RoundingMinutes;
            var allowed = map.Demand.Classes[group].AllowedMinutes;
            for (var zone = 0; zone < zones; zone++)
            {
                nearest[zone] = Math.Min(nearest[zone], minutes[zone] = where.ToZone(zone));
                if (minutes[zone] <= own) within[zone * types + unit.Type]++;
                if (minutes[zone] <= allowed) covering[zone]++;
            }

            cover.Add(map.Within(zone => minutes[zone], group), group);
        }

        TypeCover Type(int type) => new(
            units.Count(unit => unit.Type == type),
            Math.Min(1, typeShares[type].Where((_, zone) => within[zone * types + type] > 0).Sum()));
        ZoneCover Zone(int zone) =>
            new(covering[zone], double.IsFinite(nearest[zone]) ? nearest[zone] : null, within[(zone * types)..((zone + 1) * types)]);
        var listed = Enumerable.Range(0, withZones ? zones : 0);
        return new(cover.Covered, cover.Expected, [.. Enumerable.Range(0, types).Select(Type)], [.. listed.Select(Zone)]);
    }

    /// <summary>The units that reach a call, nearest first. Other types than it needs are named only if none of its own can come.</summary>
    public IReadOnlyList<Responder> ForCall(IReadOnlyList<IdleUnit> units, int zone, int? type, int count)
    {
        var cover = new ExpectedCover(map, units.Count);
        var reaching = new List<(IdleUnit Unit, double Minutes, int[] Covers)>();
        foreach (var unit in units)
        {
            if (Locate(unit) is not { } where) continue;
            var covers = map.Within(where.ToZone, map.GroupOf(unit.Type));
            cover.Add(covers, map.GroupOf(unit.Type));
            if (double.IsFinite(where.ToZone(zone))) reaching.Add((unit, where.ToZone(zone), covers));
        }

        if (reaching.Exists(each => each.Unit.Type == type)) reaching.RemoveAll(each => each.Unit.Type != type);
        var standard = type is { } needed ? City.Fleet[needed].StandardMinutes : City.Fleet.Max(each => each.StandardMinutes);
        Responder Responder(IdleUnit unit, double minutes, int[] covers) =>
            new(unit, minutes, minutes <= standard + CallDemand.RoundingMinutes, cover.Loss(covers, map.GroupOf(unit.Type)));
        return
        [
            .. reaching.Select(each => Responder(each.Unit, each.Minutes, each.Covers))
                .OrderBy(responder => responder.Minutes).ThenBy(responder => responder.CoverageCost).Take(count),
        ];
    }

    /// <summary>The base for one of the units, by DMEXCLP. Null where it can reach no base that has room.</summary>
    public AdvisedMove? ForFreed(IReadOnlyList<IdleUnit> units, int freed)
    {
        var (relocator, counted) = Count(units);
        relocator.Remove(counted[freed]);
        return relocator.BaseFor(counted[freed]) is { } move ? Explain(units[freed], move, [], relocator) : null;
    }

    /// <summary>The move-ups worth making, each counting on the ones before it. No unit is moved twice.</summary>
    public IReadOnlyList<AdvisedMove> MoveUps(IReadOnlyList<IdleUnit> units)
    {
        var (relocator, counted) = Count(units);
        return [.. relocator.MoveUps().Select(move => Explain(units[counted.IndexOf(move.Unit)], move, move.Unit.Covers, relocator))];
    }

    private AdvisedMove Explain(IdleUnit unit, ProposedMove move, int[] before, Relocator others) => new(
        unit,
        move.To,
        double.IsNaN(move.Minutes) ? null : move.Minutes,
        move.Gain,
        MoveReasons.For(move, before, mapOfMoves, others.Cover));

    private (Relocator Relocator, List<RelocatableUnit> Counted) Count(IReadOnlyList<IdleUnit> units)
    {
        var relocator = new Relocator(mapOfMoves, bases, rules, units.Count);
        var furthest = (rules.MaxDriveMinutes ?? RelocationRules.DefaultMaxDriveMinutes) + CallDemand.RoundingMinutes;
        foreach (var unit in units)
        {
            // One that is further from its base than any move-up would take it leaves a hole there, and counts where it is.
            var where = Locate(unit);
            var isFar = unit.Site is { } site && where?.ToSite(site) > furthest;
            var counted = new RelocatableUnit(map.GroupOf(unit.Type)) { Where = where, MoveUps = unit.MoveUps, Pinned = isFar };
            counted.Site = isFar ? -1 : unit.Site ?? -1;
            relocator.Add(counted);
        }

        return (relocator, [.. relocator.Counted]);
    }

    private Whereabouts? Locate(IdleUnit unit) =>
        (unit.Position is { } position ? locator.Locate(position) : null)
        ?? (unit.Zone is { } zone ? trips.Zone(zone) : unit.Site is { } site ? trips.Site(site) : null);
}
