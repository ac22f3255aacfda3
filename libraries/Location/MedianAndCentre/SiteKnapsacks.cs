namespace Alcance.Location;

/// <summary>What a site is worth when it takes only so many calls: a continuous knapsack of the zones that would pay for it.</summary>
/// <remarks>
/// Any toll on a site's calls gives a limit to its worth. Last time's toll shows that most sites are far from being chosen, and only
/// the rest are filled afresh.
/// </remarks>
internal sealed class SiteKnapsacks(int sites, double cap)
{
    private readonly double[] toll = new double[sites], tolled = new double[sites], uncapped = new double[sites];

    /// <summary>The share that has no room, of the first zone that does not fit.</summary>
    private readonly double[] firstRefused = new double[sites];

    private readonly int[] count = new int[sites], next = new int[sites], refusedFrom = new int[sites];
    private readonly bool[] fills = new bool[sites];
    private double[] gains = [], calls = [];
    private int[] zones = [];

    /// <summary>Takes from each site's worth what its cap costs it.</summary>
    /// <param name="ends">Where each zone's entries stop being cheaper than its price.</param>
    /// <param name="bar">A site whose worth is not below this is unlikely to be chosen.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Limit(NearestSites lists, int[] ends, double[] prices, double[] worth, List<int> open, double bar)
    {
        calls = lists.Calls!;
        Array.Clear(tolled);
        Array.Clear(count);
        for (var zone = 0; zone < ends.Length; zone++)
        {
            for (var entry = lists.Start[zone]; entry < ends[zone]; entry++)
            {
                var site = lists.Site[entry];
                tolled[site] += double.MinNative(0, lists.Cost[entry] - prices[zone] + toll[site] * calls[zone]);
                count[site]++;
            }
        }

        for (var site = 0; site < sites; site++)
        {
            (uncapped[site], worth[site]) = (worth[site], double.MaxNative(worth[site], tolled[site] - toll[site] * cap));
            fills[site] = worth[site] < bar;
        }

        foreach (var site in open) fills[site] = true;
        var total = 0;
        for (var site = 0; site < sites; site++) (next[site], total) = (total, total + (fills[site] ? count[site] : 0));
        if (zones.Length < total) (zones, gains) = (new int[2 * total], new double[2 * total]);
        for (var zone = 0; zone < ends.Length; zone++)
        {
            for (var entry = lists.Start[zone]; entry < ends[zone]; entry++)
            {
                var site = lists.Site[entry];
                if (!fills[site]) continue;

                // A zone with no calls takes no room, and so comes first.
                (zones[next[site]], gains[next[site]++]) = (zone, (lists.Cost[entry] - prices[zone]) / calls[zone]);
            }
        }

        for (var site = 0; site < sites; site++)
        {
            if (fills[site]) worth[site] = uncapped[site] - Refuse(site);
        }
    }

    /// <summary>Adds to each zone the shares of it that the chosen sites had no room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRefused(List<int> chosen, double[] unserved)
    {
        foreach (var site in chosen)
        {
            if (!fills[site]) continue;
            for (var item = refusedFrom[site]; item < next[site]; item++)
            {
                unserved[zones[item]] += item == refusedFrom[site] ? firstRefused[site] : 1;
            }
        }
    }

    /// <summary>Turns away the calls that gain least, until the rest fit. Returns what they were worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Refuse(int site)
    {
        var (end, excess, lost) = (next[site], -cap, 0.0);
        var start = end - count[site];
        for (var item = start; item < end; item++) excess += calls[zones[item]];
        (toll[site], refusedFrom[site]) = (0, end);
        if (excess > 0) Array.Sort(gains, zones, start, count[site]);
        for (var item = end - 1; item >= start && excess > 0 && calls[zones[item]] > 0; item--)
        {
            var refused = double.MinNative(excess, calls[zones[item]]);
            (excess, lost) = (excess - refused, lost + refused * gains[item]);
            (toll[site], refusedFrom[site], firstRefused[site]) = (-gains[item], item, refused / calls[zones[item]]);
        }

        return lost;
    }
}
