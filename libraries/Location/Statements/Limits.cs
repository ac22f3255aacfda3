namespace Alcance.Location;

/// <summary>
/// The limits on placement, as the search reads them. A group is the units of one type, or of a pooled fleet, in one period.
/// </summary>
internal sealed record Limits
{
    /// <summary>Groups in each period. Group <c>period × Types + type</c> is that type in that period.</summary>
    public required int Types { get; init; }

    public required int[] Units { get; init; }

    /// <summary>The units to place even where they add nothing. Set covering may use more than these.</summary>
    public required int[] Fleet { get; init; }

    /// <summary>By group and site.</summary>
    public required int[][] Most { get; init; }

    public required int[] Capacity { get; init; }
    public required bool[] Locked { get; init; }
    public required IReadOnlyList<Site> Places { get; init; }

    /// <summary>Today's units by group and site where moves are limited, and zeros otherwise.</summary>
    public required int[][] Today { get; init; }

    /// <summary>For each group, how many of today's units must stay for none to count as moved.</summary>
    public required int[] Staying { get; init; }

    public int Bases { get; init; } = int.MaxValue;
    public int? MaxMoves { get; init; }
    public int? MaxShiftMoves { get; init; }
    public double? Budget { get; init; }

    /// <summary>The first type stands only where the second does.</summary>
    public bool Tandem { get; init; }

    public int Groups => Units.Length;
    public int Periods => Groups / Types;
    public int Sites => Capacity.Length;

    public static Limits Of(Setting setting)
    {
        var (first, problem) = (setting.Periods[0], setting.Problem);
        var groups = setting.Periods.Count * first.Groups;
        var (units, staying, most, today) = (new int[groups], new int[groups], new int[groups][], new int[groups][]);
        for (var group = 0; group < groups; group++)
        {
            var (rules, type) = (setting.Periods[group / first.Groups], group % first.Groups);
            (units[group], most[group], today[group]) = (rules.Units[type], new int[rules.Sites], new int[rules.Sites]);
            for (var site = 0; site < rules.Sites; site++)
            {
                most[group][site] = rules.Most(type, site);
                if (problem.MaxMoves is not null) staying[group] += today[group][site] = rules.Today(type, site);
            }

            if (problem.MaxMoves is not null) staying[group] -= rules.Withdrawn(type);
        }

        var (capacity, locked) = (new int[first.Sites], new bool[first.Sites]);
        for (var site = 0; site < capacity.Length; site++) capacity[site] = first.Capacity(site);
        foreach (var site in first.Locked) locked[site] = true;
        return new()
        {
            Types = first.Groups,
            Units = units,
            Fleet = first.Pooled ? [setting.Units] : units,
            Most = most,
            Capacity = capacity,
            Locked = locked,
            Places = setting.City.Sites,
            Today = today,
            Staying = staying,
            Bases = problem.Bases ?? int.MaxValue,
            MaxMoves = problem.MaxMoves,
            MaxShiftMoves = setting.Periods.Count > 1 ? problem.MaxShiftMoves : null,
            Budget = problem.Budget,
        };
    }

    public static int[][] Copy(int[][] counts) => Array.ConvertAll(counts, group => (int[])group.Clone());

    public int[][] NoUnits() => Array.ConvertAll(Most, group => new int[group.Length]);

    public bool Allow(int[][] counts) => new Occupancy(this, counts).IsLegal;

    /// <summary>The sites that may hold a unit of any of some groups.</summary>
    public ulong[] Usable(int firstGroup, int groups)
    {
        var usable = new ulong[Bits.Words(Sites)];
        for (var group = firstGroup; group < firstGroup + groups; group++)
        {
            for (var site = 0; site < Sites; site++)
            {
                if (Most[group][site] > 0) usable.Put(site);
            }
        }

        return usable;
    }

    public int[] Candidates() => Usable(0, Groups).Members();

    /// <summary>Whether the limit on bases rules out any layout.</summary>
    public bool BasesBind() => Bases < Math.Min(Units.Sum(), Usable(0, Groups).Size());

    /// <summary>Whether a site's capacity rules out anything that the limits for each group allow.</summary>
    public bool CapacityBinds(int site)
    {
        for (var first = 0; first < Groups; first += Types)
        {
            var room = 0;
            for (var group = first; group < first + Types; group++) room += Most[group][site];
            if (room > Capacity[site]) return true;
        }

        return false;
    }

    /// <summary>
    /// A type's groups on the two sides of the change that ends a period. A unit of the smaller fleet has moved if the larger has none
    /// to match it at its site; the units that come on or go off duty make up the difference, and do not count.
    /// </summary>
    public (int Smaller, int Larger) Change(int period, int type)
    {
        var (before, after) = (period * Types + type, (period + 1) % Periods * Types + type);
        return Units[before] < Units[after] ? (before, after) : (after, before);
    }
}
