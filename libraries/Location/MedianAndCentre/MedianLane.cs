namespace Alcance.Location;

/// <summary>Bounds and splits branches of the p-median. It shares nothing that changes, so lanes may run side by side.</summary>
internal sealed class MedianLane(CoveringProgram program, BaseSets sets, int zones, double grain)
{
    private const int NodesForEachSearch = 32;

    private static readonly Patience Patience = new(Steps: 40, Share: 0.1, Blend: 0.03);

    private readonly double[] ceilings = new double[zones];
    private Interchange? interchange;
    private NearestSites? own;
    private long nodes;

    public MedianDual Dual { get; } = new(sets, zones, program.Limits.Sites, program.CallCap?.Cap);

    /// <summary>The least cost at which a branch holds nothing that is wanted.</summary>
    public double Enough(Incumbents found)
    {
        var cost = -found.Cutoff;
        if (grain == 0 || double.IsInfinity(cost)) return cost;
        return Math.Min(cost, grain * (Math.Ceiling(cost / grain) - 1) + 1e-5 * grain + 2 * Tolerance.Of(cost));
    }

    /// <summary>Opens one doubtful site after another, and leaves waiting the branches in which each is closed.</summary>
    /// <param name="lists">The lists of the root.</param>
    /// <param name="root">What the root has decided, perhaps since the branch was made.</param>
    public void Dive(
        MedianBranch branch, NearestSites lists, SiteDecision[] root, Incumbents found, List<MedianBranch> waiting,
        SearchResources resources)
    {
        var (decisions, bound) = (branch.Decisions, branch.Bound);
        for (var site = 0; site < root.Length; site++)
        {
            if (decisions[site] == SiteDecision.Free) decisions[site] = root[site];
            else if (root[site] != SiteDecision.Free && root[site] != decisions[site]) return;
        }

        var prices = Array.ConvertAll(branch.Prices, price => (double)price);
        Array.Fill(ceilings, double.PositiveInfinity);
        MedianBranch Copy() => new([.. decisions], Array.ConvertAll(prices, price => (float)price), bound);
        while (bound < Enough(found) && IsUndecided(decisions, found))
        {
            if (resources.IsSpent())
            {
                waiting.Add(Copy());
                return;
            }

            if ((lists = own = lists.Within(decisions, ceilings, own)).LeavesAZone) return;
            var aim = Math.Max(found.All.Count > 0 ? -found.All[^1].Value : 0, 1.0001 * bound);
            var reached = Dual.Raise(lists, decisions, prices, Enough(found), aim, Patience, resources);
            if ((bound = Math.Max(bound, reached)) >= Enough(found)) return;
            if (Dual.ChosenTravel < -found.Threshold) found.Offer(sets.Layout(Dual.Chosen));
            if (++nodes % NodesForEachSearch == 0 && program.CallCap is null)
            {
                found.Offer((interchange ??= new(program, sets)).Improve(Dual.Likeliest(), resources));
            }

            if (reached >= Enough(found)) return;
            Fix(decisions, prices, ceilings, Enough(found) - reached);
            if (MostDoubtful(decisions) is not (>= 0 and var site)) continue;

            decisions[site] = SiteDecision.Closed;
            waiting.Add(Copy());
            decisions[site] = SiteDecision.Open;
        }
    }

    /// <summary>Decides the sites, and lowers the zones' ceilings, where the other choice would lift the bound by the slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fix(SiteDecision[] decisions, double[] prices, double[] most, double slack)
    {
        var (nextBest, worstChosen) = Dual.Margin;
        foreach (var site in sets.Sites)
        {
            if (decisions[site] != SiteDecision.Free) continue;
            if (Dual.Worth[site] - worstChosen >= slack) decisions[site] = SiteDecision.Closed;
            else if (nextBest - Dual.Worth[site] >= slack) decisions[site] = SiteDecision.Open;
        }

        // Under a cap, a dear site may still serve a small share of a zone.
        for (var zone = 0; zone < zones && program.CallCap is null; zone++) most[zone] = double.MinNative(most[zone], prices[zone] + slack);
    }

    /// <summary>Offers the layout of a branch that has just one, and drops a branch that cannot keep the limits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsUndecided(SiteDecision[] decisions, Incumbents found)
    {
        var (open, free) = (decisions.AsSpan().Count(SiteDecision.Open), decisions.AsSpan().Count(SiteDecision.Free));
        if (open > sets.Most) return false;
        foreach (var (size, room) in sets.Sides)
        {
            var least = 0.0;
            foreach (var site in sets.Sites)
            {
                if (decisions[site] == SiteDecision.Open) least += size[site];
                else if (decisions[site] == SiteDecision.Free) least += Math.Min(0, size[site]);
            }

            if (least > room) return false;
        }

        // Another base never lengthens a journey, so where all the rest fit there is nothing to choose.
        if (open < sets.Most && free > 0 && (open + free > sets.Most || sets.Sides.Count > 0)) return true;
        bool IsBase(int site) => decisions[site] == SiteDecision.Open || (decisions[site] == SiteDecision.Free && open < sets.Most);
        found.Offer(sets.Layout(Array.FindAll(sets.Sites, IsBase)));
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MostDoubtful(SiteDecision[] decisions)
    {
        if (decisions.AsSpan().Count(SiteDecision.Open) >= sets.Most) return -1;
        var (best, least) = (-1, double.PositiveInfinity);
        foreach (var site in sets.Sites)
        {
            if (decisions[site] == SiteDecision.Free && Math.Abs(Dual.Average[site] - 0.5) is var distance && distance < least)
            {
                (best, least) = (site, distance);
            }
        }

        return best;
    }
}
