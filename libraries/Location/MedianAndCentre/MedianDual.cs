namespace Alcance.Location;

/// <summary>The Lagrangian bound of the p-median, in which each zone pays a price in place of being served exactly once.</summary>
/// <remarks>
/// At prices λ, a site is worth Σ_i min(0, c_ij − λ_i), and no layout costs less than Σ λ_i plus the worth of the p best sites.
/// Limits on moves and cost are priced in the same way. Under a cap on calls, a site counts only the zones that it has room for.
/// </remarks>
internal sealed class MedianDual(BaseSets sets, int zones, int sites, double? cap) : VolumeAlgorithm(zones + sets.Sides.Count, sites)
{
    private readonly double[] ranked = new double[sites];
    private readonly int[] rankedSites = new int[sites];
    private readonly int[] ends = new int[zones];
    private readonly List<int> free = [], open = [];
    private readonly SiteKnapsacks? knapsacks = cap is { } most ? new(sites, most) : null;
    private NearestSites lists = null!;

    /// <summary>What opening each site adds to the bound, at the prices last evaluated.</summary>
    public double[] Worth { get; } = new double[sites];

    /// <summary>The sites open at the prices last evaluated: the fixed ones, then the others from the best.</summary>
    public List<int> Chosen { get; } = [];

    /// <summary>The worth of the best free site that was not chosen, and of the worst that was; 0 where there is room for more.</summary>
    public (double NextBest, double WorstChosen) Margin { get; private set; }

    /// <summary>The travel of the chosen sites, with no cap on calls.</summary>
    public double ChosenTravel => lists.Travel(Taken);

    /// <summary>The sites that were chosen most often in the last ascent.</summary>
    public List<int> Likeliest() => [.. open, .. free.OrderByDescending(site => Average[site]).Take(Chosen.Count - open.Count)];

    /// <summary>Raises the bound of a branch. See <see cref="VolumeAlgorithm.Ascend"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Raise(
        NearestSites branch, SiteDecision[] decisions, double[] prices, double enough, double target, Patience patience,
        SearchResources resources)
    {
        lists = branch;
        free.Clear();
        open.Clear();
        foreach (var site in sets.Sites)
        {
            if (decisions[site] != SiteDecision.Closed) (decisions[site] == SiteDecision.Open ? open : free).Add(site);
        }

        var total = 0.0;
        for (var zone = 0; zone < zones; zone++) total += Pace[zone] = lists.Weight[zone];
        lists.Beyond.CopyTo(Highest, 0);
        Array.Fill(Highest, double.PositiveInfinity, zones, sets.Sides.Count);
        Array.Fill(Pace, total / sets.Most / 4, zones, sets.Sides.Count);
        return Ascend(prices, enough, target, patience, resources);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Evaluate(double[] prices)
    {
        var (starts, listed, costs, worth, bound) = (lists.Start, lists.Site, lists.Cost, Worth, 0.0);
        Array.Clear(worth);
        for (var zone = 0; zone < zones; zone++)
        {
            var (price, entry, end) = (prices[zone], starts[zone], starts[zone + 1]);
            for (; entry < end && costs[entry] < price; entry++) worth[listed[entry]] += costs[entry] - price;
            ends[zone] = entry;
            bound += price;
        }

        knapsacks?.Limit(lists, ends, prices, worth, open, bar: 0.97 * Margin.NextBest);

        for (var side = 0; side < sets.Sides.Count; side++)
        {
            var ((size, room), price) = (sets.Sides[side], prices[zones + side]);
            foreach (var site in sets.Sites) worth[site] += price * size[site];
            bound -= price * room;
            Slope[zones + side] = -room;
        }

        Choose();
        foreach (var site in Chosen)
        {
            bound += worth[site];
            for (var side = 0; side < sets.Sides.Count; side++) Slope[zones + side] += sets.Sides[side].Size[site];
        }

        var chosen = Taken;
        for (var zone = 0; zone < zones; zone++)
        {
            var served = 0.0;
            for (int entry = starts[zone], end = ends[zone]; entry < end; entry++) served += chosen[listed[entry]];
            Slope[zone] = 1 - served;
        }

        knapsacks?.AddRefused(Chosen, Slope);
        for (var zone = 0; zone < zones; zone++)
        {
            if (Slope[zone] > 0 && prices[zone] >= lists.Beyond[zone]) Slope[zone] = 0;
        }

        return bound;
    }

    /// <summary>Opens the free sites of most negative worth, as many as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose()
    {
        // Last time's margin spares sorting the many sites that are far from being chosen.
        var (room, count) = (sets.Most - open.Count, 0);
        for (var bar = 0.9 * Margin.NextBest; ; bar = 0)
        {
            count = 0;
            foreach (var site in free)
            {
                if (Worth[site] < bar) (ranked[count], rankedSites[count++]) = (Worth[site], site);
            }

            if (count > room || bar == 0) break;
        }

        Array.Sort(ranked, rankedSites, 0, count);
        foreach (var site in Chosen) Taken[site] = 0;
        Chosen.Clear();
        Chosen.AddRange(open);
        Chosen.AddRange(rankedSites.AsSpan(0, Math.Min(room, count)));
        foreach (var site in Chosen) Taken[site] = 1;
        Margin = (count > room ? ranked[room] : 0, room == 0 ? double.NegativeInfinity : count >= room ? ranked[room - 1] : 0);
    }
}
