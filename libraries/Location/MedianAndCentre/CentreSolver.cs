namespace Alcance.Location;

/// <summary>The p-center as a search over radii, each a covering problem on a growing subset of the zones (Chen and Chen, 2009).</summary>
/// <remarks>If the subset cannot be covered, nor can the city. If it can, the zones that the layout misses join it.</remarks>
internal sealed class CentreSolver(Incumbents found, SearchResources resources)
{
    private const int FirstZones = 40;
    private const int ZonesInRound = 10;

    private readonly CoveringProgram program = found.Program;
    private readonly Matrix times = found.Program.TravelCosts!.Costs;
    private readonly Radii radii = new(found.Program);
    private readonly List<int> subset = [];

    /// <summary>The least radius that is not ruled out.</summary>
    private double lowest;

    private double Reached => -found.Best!.Value;
    private bool IsOpen => lowest < Reached * (1 - found.Gap);
    private bool IsPlain => WeightedCovering.Suits(program) && !program.Covers.Exists(cover => cover.Required);

    public void Solve()
    {
        var sites = radii.Usable.Members();
        for (var zone = 0; zone < times.Rows; zone++) lowest = Math.Max(lowest, Nearest(zone, sites));
        var locked = Array.ConvertAll(program.Limits.Locked, isLocked => isLocked ? 1 : 0);
        found.Offer(new PlacementTracker(program.Limits, [locked]).Filled(atBasesOnly: false));
        if (double.IsInfinity(lowest) || (found.Best is null && Decide(double.MaxValue, resources.Extended()) == false))
        {
            found.Prove(double.NegativeInfinity);
            return;
        }

        found.Prove(-lowest);
        if (found.Best is null || found.IsClosed) return;
        foreach (var start in resources.Starts) found.Offer(start);
        var search = new CentreSearch(found, radii, new(resources.Seed));
        if (IsPlain && search.Bisect(lowest, resources.Share(0.3)) is { } trouble)
        {
            subset.Clear();
            var hardest = Enumerable.Range(0, times.Rows).OrderByDescending(zone => trouble[zone]);
            subset.AddRange(hardest.Take(FirstZones + 4 * radii.MostBases));
        }

        if (IsOpen) Price(resources.Share(0.3));

        // A better layout alone may bring the answer within a gap that is allowed.
        if (IsPlain && found.Gap > 0) search.Polish(lowest, times.Rows * radii.MostBases / 150, resources.Share(0.3), default);
        if (IsOpen && IsPlain && double.IsFinite(resources.LimitSeconds)) ClimbBesideSearch();
        else Climb(resources);
        if (!IsOpen && found.Wanted > 1) Enumerate();
    }

    /// <summary>Bisects for the largest radius that prices alone rule out.</summary>
    private void Price(SearchResources share)
    {
        var dual = new RadiusDual(times.Rows, program.Limits.Locked);
        for (var top = Reached; lowest * (1 + Radii.Fine) < top && IsOpen && !share.IsSpent();)
        {
            var (radius, next) = radii.Around(lowest + 0.7 * (top - lowest), top);
            if (dual.Refutes(radii.Covers(radius), radii.MostBases, share)) found.Prove(-(lowest = next));
            else top = radius;
        }
    }

    /// <summary>Decides radii from below, where they are easiest to rule out.</summary>
    private void Climb(SearchResources share)
    {
        while (IsOpen)
        {
            // Where prices know every rule, the optimum is near their bound.
            var gap = Reached - lowest;
            var step = Math.Min(0.75 * gap, Math.Max(3 * Radii.Fine * lowest, (IsPlain ? 0.04 : 0.4) * gap));
            var (radius, next) = radii.Around(lowest + step, Reached);
            if (Decide(radius, share) is not { } possible) return;
            if (!possible) found.Prove(-(lowest = next));
        }
    }

    /// <summary>A long local search, in case the time runs out. A proof drops it, so the clock changes no proven answer.</summary>
    private void ClimbBesideSearch()
    {
        using var climbed = new CancellationTokenSource();
        var (spare, floor) = (found.Fork(), lowest);
        resources.Each(2, job =>
        {
            if (job == 1)
            {
                new CentreSearch(spare, radii, new(resources.Seed, sequence: 1)).Polish(floor, int.MaxValue, resources, climbed.Token);
                return;
            }

            Climb(resources.Threads == 1 ? resources.Share(0.6) : resources with { Threads = resources.Threads - 1 });
            if (!IsOpen) climbed.Cancel();
        });
        if (IsOpen) found.Join(spare);
    }

    /// <summary>Whether some layout reaches every zone within a radius; null if the time ran out.</summary>
    private bool? Decide(double radius, SearchResources share)
    {
        while (!share.IsSpent())
        {
            var rules = program.Rules();
            foreach (var zone in subset) rules.Within(radius, zone).Required = true;
            var trial = Feasibility.Find(rules, share);
            if (trial.Best is null) return trial.IsClosed ? false : null;
            found.Offer(trial.Best.Counts);
            if (!Grow(Radii.Bases(trial.Best.Counts), radius)) return true;
        }

        return null;
    }

    /// <summary>Adds the farthest missed zones to the subset, and any others that share no site with one just added.</summary>
    private bool Grow(int[] open, double radius)
    {
        var missed = new List<int>();
        var distance = new double[times.Rows];
        for (var zone = 0; zone < times.Rows; zone++)
        {
            if ((distance[zone] = Nearest(zone, open)) > radius) missed.Add(zone);
        }

        var (taken, added) = (new ulong[radii.Usable.Length], 0);
        foreach (var zone in missed.OrderByDescending(zone => distance[zone]))
        {
            var sites = Bits.AtMost(times.Row(zone), radius).And(radii.Usable);
            if (added >= ZonesInRound && sites.And(taken).Size() > 0) continue;
            for (var word = 0; word < taken.Length; word++) taken[word] |= sites[word];
            subset.Add(zone);
            added++;
        }

        return added > 0;
    }

    /// <summary>Lists the layouts of each radius in turn, from the least, until there are enough.</summary>
    private void Enumerate()
    {
        for (var radius = lowest; double.IsFinite(radius) && !found.IsClosed;)
        {
            var rules = program.Rules();
            rules.RequireEveryZoneWithin(radius);
            var layouts = new Incumbents(rules, found.Wanted);
            new CoverSolver(layouts, resources).Solve();
            foreach (var layout in layouts.All) found.Offer(layout.Counts);
            if (!layouts.IsClosed) return;
            if (layouts.All.Count < found.Wanted) radius = radii.Around(radius, double.PositiveInfinity).Above;
            found.Prove(-radius);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Nearest(int zone, int[] sites)
    {
        var row = times.Row(zone);
        var nearest = double.PositiveInfinity;
        foreach (var site in sites) nearest = double.MinNative(nearest, row[site]);
        return nearest;
    }
}
