namespace Alcance.Location;

/// <summary>A layout that changes one unit at a time, and always knows how far it is from keeping the limits.</summary>
internal sealed class Occupancy
{
    private readonly Limits limits;
    private readonly int[] placed;
    private readonly int[] held;
    private readonly int[] kept;
    private readonly int[] shiftMoves;
    private int siteFaults;
    private double cost;

    public Occupancy(Limits limits, int[][]? counts = null)
    {
        this.limits = limits;
        Counts = limits.NoUnits();
        (placed, kept, held, shiftMoves) = (new int[limits.Groups], new int[limits.Groups], new int[limits.Sites], new int[limits.Periods]);
        siteFaults = limits.Periods * limits.Locked.AsSpan().Count(true);
        for (var group = 0; counts is not null && group < limits.Groups; group++)
        {
            for (var site = 0; site < held.Length; site++)
            {
                if (counts[group][site] > 0) Add(group, site, counts[group][site]);
            }
        }
    }

    public int[][] Counts { get; }
    public int Bases { get; private set; }
    public bool IsLegal => Excess() == 0;

    public int Placed(int group) => placed[group];

    /// <summary>The units of all groups at a site.</summary>
    public int Held(int site) => held[site];

    /// <summary>A measure of the limits that are broken; 0 where none is.</summary>
    [MethodImpl(Hot.Loop)]
    public double Excess()
    {
        double excess = siteFaults + (Bases == 0 ? 1 : Math.Max(0, Bases - limits.Bases));
        var moves = 0;
        for (var group = 0; group < placed.Length; group++)
        {
            excess += Math.Max(0, placed[group] - limits.Units[group]);
            moves += Math.Max(0, limits.Staying[group] - kept[group]);
        }

        if (moves > limits.MaxMoves) excess += moves - limits.MaxMoves.Value;
        if (limits.MaxShiftMoves is { } most)
        {
            foreach (var moved in shiftMoves) excess += Math.Max(0, moved - most);
        }

        return limits.Budget is { } budget && cost > budget * (1 + 1e-12) ? excess + (cost - budget) / cost : excess;
    }

    /// <summary>Adds units, or with a negative number takes them away.</summary>
    [MethodImpl(Hot.Loop)]
    public void Add(int group, int site, int units)
    {
        Tally(site, -1);
        Counts[group][site] += units;
        placed[group] += units;
        held[site] += units;
        Tally(site, 1);

        // A running sum would drift, and a layout that costs just the budget must stay legal.
        if (limits.Budget is not null && limits.Places[site].Cost(1) > 0) cost = Cost();
    }

    /// <summary>The smallest sets of groups that can gain a unit together: each group, then each type in all its periods.</summary>
    public IEnumerable<int[]> Spare()
    {
        // The second type goes first, because in a tandem the first needs it.
        for (var group = limits.Groups - 1; group >= 0; group--)
        {
            if (placed[group] < limits.Fleet[group]) yield return [group];
        }

        for (var type = 0; type < limits.Types && limits.MaxShiftMoves is not null; type++)
        {
            int[] together = [.. Enumerable.Range(0, limits.Periods).Select(period => period * limits.Types + type)
                .Where(group => placed[group] < limits.Fleet[group])];
            if (together.Length > 1) yield return together;
        }
    }

    public bool Fits(int[] groups, int site)
    {
        foreach (var group in groups)
        {
            if (Counts[group][site] >= limits.Most[group][site]) return false;
        }

        foreach (var group in groups) Add(group, site, 1);
        var fits = IsLegal;
        foreach (var group in groups) Add(group, site, -1);
        return fits;
    }

    /// <summary>Adds spare units at the first sites that take them, until none fits.</summary>
    public int[][] Filled(bool atBasesOnly)
    {
        for (var added = true; added;)
        {
            added = false;
            foreach (var groups in Spare())
            {
                var site = 0;
                while (site < held.Length && ((atBasesOnly && held[site] == 0) || !Fits(groups, site))) site++;
                if (site == held.Length) continue;
                foreach (var group in groups) Add(group, site, 1);
                added = true;
            }
        }

        return Counts;
    }

    [MethodImpl(Hot.Loop)]
    private void Tally(int site, int sign)
    {
        var (faults, types) = (0, limits.Types);
        for (var first = 0; first < placed.Length; first += types)
        {
            var units = 0;
            for (var group = first; group < first + types; group++)
            {
                var count = Counts[group][site];
                units += count;
                faults += Math.Max(0, count - limits.Most[group][site]);
                kept[group] += sign * Math.Min(count, limits.Today[group][site]);
                if (limits.MaxShiftMoves is null) continue;
                var (smaller, larger) = limits.Change(first / types, group - first);
                shiftMoves[first / types] += sign * Math.Max(0, Counts[smaller][site] - Counts[larger][site]);
            }

            if (units > limits.Capacity[site]) faults += units - limits.Capacity[site];
            if (units == 0 && limits.Locked[site]) faults++;
            if (limits.Tandem && Counts[first][site] > 0 && Counts[first + 1][site] == 0) faults++;
        }

        siteFaults += sign * faults;
        if (held[site] > 0) Bases += sign;
    }

    /// <summary>A site is paid for at the size of its fullest period.</summary>
    [MethodImpl(Hot.Loop)]
    private double Cost()
    {
        var sum = 0.0;
        for (var site = 0; held.AsSpan(site).IndexOfAnyExcept(0) is >= 0 and var skipped; site++)
        {
            site += skipped;
            var peak = 0;
            for (var first = 0; first < placed.Length; first += limits.Types)
            {
                var units = 0;
                for (var group = first; group < first + limits.Types; group++) units += Counts[group][site];
                peak = Math.Max(peak, units);
            }

            sum += limits.Places[site].Cost(peak);
        }

        return sum;
    }
}
