namespace Alcance.Location;

/// <summary>For each zone of any weight, its nearest sites in order and what serving it from each would cost.</summary>
internal sealed class NearestSites(int zones, int entries)
{
    public int Zones => zones;

    /// <summary>A zone's entries run from its start to the next zone's.</summary>
    public int[] Start { get; } = new int[zones + 1];

    public int[] Site { get; } = new int[entries];
    public double[] Cost { get; } = new double[entries];

    /// <summary>No site that may be open and is not on a zone's list serves it for less than this.</summary>
    public double[] Beyond { get; } = new double[zones];

    public double[] Weight { get; private init; } = [];

    /// <summary>Each zone's calls, where a base takes only so many. A zone may then be served from beyond its nearest base.</summary>
    public double[]? Calls { get; private init; }

    public int Entries => Start[zones];

    /// <summary>Some zone has no site left that may serve it.</summary>
    public bool LeavesAZone { get; private set; }

    /// <param name="reach">Sites more than this many minutes away may not serve a zone.</param>
    /// <returns>Null if the time ran out.</returns>
    public static NearestSites? Of(TravelCosts travelCosts, CallCap? callCap, int[] sites, double reach, SearchResources resources)
    {
        var weights = travelCosts.Weights!;
        int[] weighted = [.. Enumerable.Range(0, weights.Length).Where(zone => weights[zone] > 0)];
        var length = Math.Min(sites.Length, resources.Thresholds.MostListEntries / Math.Max(1, weighted.Length));
        var lists = new NearestSites(weighted.Length, weighted.Length * length)
        {
            Weight = Array.ConvertAll(weighted, zone => weights[zone]),
            Calls = callCap is null ? null : Array.ConvertAll(weighted, zone => callCap.Calls[zone]),
        };
        var (costs, order) = (new double[sites.Length], new int[sites.Length]);
        for (var index = 0; index < weighted.Length; index++)
        {
            if (index % 64 == 0 && resources.IsSpent()) return null;
            lists.List(index, travelCosts.Costs.Row(weighted[index]), sites, reach, length, costs, order);
        }

        return lists;
    }

    /// <summary>The lists of a branch: without the closed sites, and ending at a zone's ceiling or where an open site is met.</summary>
    /// <param name="ceilings">The most that serving each zone may cost.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NearestSites Within(SiteDecision[] decisions, double[] ceilings, NearestSites? reuse)
    {
        var lists = reuse is not null && reuse.Site.Length >= Entries ? reuse : new(zones, Entries) { Weight = Weight, Calls = Calls };
        var (ends, leaves) = (Calls is null, false);
        for (int zone = 0, count = 0, end = 0; zone < zones; zone++)
        {
            // The lists may be overwriting themselves, so a zone's start is remembered and not read again.
            var (entry, first, beyond, ceiling) = (end, count, Beyond[zone], ceilings[zone]);
            for (end = Start[zone + 1]; entry < end && Cost[entry] <= ceiling; entry++)
            {
                var choice = decisions[Site[entry]];
                if (choice == SiteDecision.Open && ends)
                {
                    beyond = Cost[entry];
                    break;
                }

                (lists.Site[count], lists.Cost[count]) = (Site[entry], Cost[entry]);
                count += choice == SiteDecision.Closed ? 0 : 1;
            }

            (lists.Start[zone + 1], lists.Beyond[zone]) = (count, beyond > ceiling ? double.PositiveInfinity : beyond);
            leaves |= count == first && double.IsPositiveInfinity(lists.Beyond[zone]);
        }

        lists.LeavesAZone = leaves;
        return lists;
    }

    /// <summary>The travel with some sites open, as far as the lists show it.</summary>
    /// <param name="open">Above 0 for those sites.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Travel(ReadOnlySpan<double> open)
    {
        var total = 0.0;
        for (var zone = 0; zone < zones; zone++)
        {
            var (entry, end) = (Start[zone], Start[zone + 1]);
            while (entry < end && open[Site[entry]] == 0) entry++;
            total += entry < end ? Cost[entry] : Beyond[zone];
        }

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(int zone, Span<double> row, int[] sites, double reach, int length, double[] costs, int[] order)
    {
        var count = 0;
        foreach (var site in sites)
        {
            if (row[site] <= reach) (costs[count], order[count++]) = (row[site], site);
        }

        Sort(costs, order, count);
        var (start, listed) = (Start[zone], Math.Min(length, count));
        for (var rank = 0; rank < listed; rank++) (Site[start + rank], Cost[start + rank]) = (order[rank], Weight[zone] * costs[rank]);
        (Start[zone + 1], Beyond[zone]) = (start + listed, listed < count ? Weight[zone] * costs[listed] : double.PositiveInfinity);
    }

    /// <summary>Spreads the costs over as many buckets as there are, which leaves little for the sort within each to do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(double[] costs, int[] order, int count)
    {
        var most = double.Epsilon;
        for (var index = 0; index < count; index++) most = double.MaxNative(most, costs[index]);
        var (keys, items, ends, spread) = (costs[..count], order[..count], new int[count + 2], count / Math.Max(most, 1e-100));
        foreach (var key in keys) ends[(int)(key * spread) + 1]++;
        for (var bucket = 1; bucket < ends.Length; bucket++) ends[bucket] += ends[bucket - 1];
        for (var index = 0; index < count; index++)
        {
            var place = ends[(int)(keys[index] * spread)]++;
            (costs[place], order[place]) = (keys[index], items[index]);
        }

        for (int bucket = 0, start = 0; bucket <= count; start = ends[bucket++])
        {
            var sorted = true;
            for (var index = start + 1; index < ends[bucket]; index++) sorted &= costs[index - 1] <= costs[index];
            if (!sorted) Array.Sort(costs, order, start, ends[bucket] - start);
        }
    }
}
