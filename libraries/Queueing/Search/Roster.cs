namespace Alcance.Queueing;

/// <summary>A layout being changed unit by unit, with running totals of the rules that it breaks.</summary>
internal sealed class Roster
{
    public const int Unplaced = -1;

    private readonly SearchSpace space;
    private readonly PlacementRules rules;
    private readonly int[] sites;
    private readonly int[][] counts;
    private readonly int[] atSite;
    private readonly bool[] locked;

    /// <summary>For each type, today's units that are not at their site.</summary>
    private readonly int[] away;

    private readonly int[] withdrawn;
    private readonly int[] basesInReach;
    private int bases, emptyLocks, zonesOutOfReach;

    public Roster(SearchSpace space)
    {
        (this.space, rules) = (space, space.Rules);
        sites = Array.ConvertAll(space.Types, _ => Unplaced);
        counts = rules.Count(Layout.Empty);
        (atSite, locked) = (new int[rules.Sites], new bool[rules.Sites]);
        foreach (var site in rules.Locked) locked[site] = true;
        away = [.. Enumerable.Range(0, rules.Groups).Select(type => Enumerable.Range(0, rules.Sites).Sum(site => rules.Today(type, site)))];
        withdrawn = [.. Enumerable.Range(0, rules.Groups).Select(rules.Withdrawn)];
        basesInReach = new int[space.ZonesInReach is null ? 0 : space.Scenario.Zones];
        (emptyLocks, zonesOutOfReach, UnplacedUnits) = (rules.Locked.Count, basesInReach.Length, sites.Length);
    }

    public int Units => sites.Length;
    public int UnplacedUnits { get; private set; }

    /// <summary>0 where every rule is kept, and more the further the layout is from that. A site never holds more than it may.</summary>
    public double Breach
    {
        get
        {
            var outOfReach = (double)zonesOutOfReach / Math.Max(1, basesInReach.Length);
            var breach = emptyLocks + Math.Max(0, bases - (rules.Bases ?? bases)) + outOfReach;
            if (rules.MaxMoves is { } most)
            {
                var moves = 0;
                for (var type = 0; type < away.Length; type++) moves += Math.Max(0, away[type] - withdrawn[type]);
                breach += Math.Max(0, moves - most);
            }

            return rules.Budget is { } budget && Cost() is var cost && cost > budget * (1 + 1e-13) ? breach + 1 - budget / cost : breach;
        }
    }

    public int this[int unit] => sites[unit];

    public int[] Snapshot() => [.. sites];

    /// <summary>Whether a site has fewer units of this unit's type than it has today.</summary>
    public bool Misses(int site, int unit) => counts[space.Types[unit]][site] < rules.Today(space.Types[unit], site);

    /// <summary>Whether a unit's site has more of its type than it has today.</summary>
    public bool IsNewcomer(int unit) =>
        sites[unit] != Unplaced && counts[space.Types[unit]][sites[unit]] > rules.Today(space.Types[unit], sites[unit]);

    /// <summary>Whether a site has room for a unit that is not there.</summary>
    public bool Fits(int unit, int site) =>
        atSite[site] < rules.Capacity(site) && counts[space.Types[unit]][site] < rules.Most(space.Types[unit], site);

    public void Move(int unit, int site)
    {
        if (sites[unit] != Unplaced) Count(space.Types[unit], sites[unit], -1);
        sites[unit] = site;
        if (site != Unplaced) Count(space.Types[unit], site, 1);
    }

    /// <summary>Moves a unit if the site has room, and else leaves it unplaced.</summary>
    public bool TryMove(int unit, int site)
    {
        Move(unit, Unplaced);
        if (site != Unplaced && Fits(unit, site)) Move(unit, site);
        return sites[unit] == site;
    }

    public double BreachIf(int unit, int site)
    {
        var from = sites[unit];
        Move(unit, site);
        var breach = Breach;
        Move(unit, from);
        return breach;
    }

    public void Restore(int[] snapshot)
    {
        for (var unit = 0; unit < sites.Length; unit++)
        {
            if (sites[unit] != snapshot[unit]) Move(unit, snapshot[unit]);
        }
    }

    /// <summary>Takes as much of a layout as the fleet has units for, and the sites have room for.</summary>
    public void Load(Layout layout)
    {
        for (var unit = 0; unit < sites.Length; unit++) Move(unit, Unplaced);
        foreach (var (site, type, units, _) in layout.Placements)
        {
            var spare = Enumerable.Range(0, sites.Length).Where(unit => sites[unit] == Unplaced && space.Types[unit] == type);
            foreach (var unit in spare.Take(units)) TryMove(unit, site);
        }
    }

    public Station[] Stations() => [.. space.Placements(sites).ConvertAll(space.Scenario.Station)];

    private double Cost()
    {
        var cost = 0.0;
        foreach (var site in sites)
        {
            if (site != Unplaced) cost += space.Scenario.City.Sites[site].Cost(atSite[site]) / atSite[site];
        }

        return cost;
    }

    private void Count(int type, int site, int change)
    {
        UnplacedUnits -= change;
        if (Math.Min(counts[type][site], counts[type][site] + change) < rules.Today(type, site)) away[type] -= change;
        counts[type][site] += change;
        atSite[site] += change;
        if (atSite[site] != (change > 0 ? 1 : 0)) return;

        bases += change;
        if (locked[site]) emptyLocks -= change;
        foreach (var zone in space.ZonesInReach?[site] ?? [])
        {
            basesInReach[zone] += change;
            if (basesInReach[zone] == (change > 0 ? 1 : 0)) zonesOutOfReach -= change;
        }
    }
}
