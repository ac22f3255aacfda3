namespace Alcance.Location;

/// <summary>The p-median's first bound, and what its prices decide for every branch.</summary>
internal sealed class MedianRoot
{
    private static readonly Patience Quick = new(Steps: 60, Share: 0.05), Fine = new(100, 0.05, Blend: 0.03, Refinements: 2);

    private readonly Interchange interchange;
    private readonly MedianLane lane;
    private readonly double[] prices;
    private readonly double grain;
    private double bound;
    private bool isFine;

    public MedianRoot(Incumbents found, BaseSets sets, NearestSites lists, Interchange interchange)
    {
        (Found, Sets, Lists, this.interchange) = (found, sets, lists, interchange);
        var limits = found.Program.Limits;
        grain = found.Program.CallCap is null && double.IsPositiveInfinity(lists.Beyond.DefaultIfEmpty().Min())
            ? Tolerance.Grain(new ArraySegment<double>(lists.Cost, 0, lists.Entries))
            : 0;
        (lane, Decisions) = (NewLane(), new SiteDecision[limits.Sites]);
        Array.Fill(Decisions, SiteDecision.Closed);
        foreach (var site in sets.Sites) Decisions[site] = limits.Locked[site] ? SiteDecision.Open : SiteDecision.Free;
        (prices, Ceilings) = (new double[lists.Zones + sets.Sides.Count], new double[lists.Zones]);
        Array.Fill(Ceilings, double.PositiveInfinity);
        for (var zone = 0; zone < lists.Zones; zone++)
        {
            prices[zone] = lists.Cost[Math.Min(lists.Start[zone] + sets.Sites.Length / (2 * sets.Most) + 1, lists.Start[zone + 1] - 1)];
        }
    }

    /// <summary>Where layouts and bounds go.</summary>
    public Incumbents Found { get; set; }

    /// <summary>The most that serving each listed zone may cost, in any wanted layout.</summary>
    public double[] Ceilings { get; }

    public BaseSets Sets { get; }
    public NearestSites Lists { get; private set; }
    public SiteDecision[] Decisions { get; }
    public double Enough => lane.Enough(Found);

    /// <summary>The whole search, as a branch.</summary>
    public MedianBranch Branch => new([.. Decisions], Array.ConvertAll(prices, price => (float)price), bound);

    /// <summary>With no layout yet under a cap on calls, the bound aims at the travel that there would be without one.</summary>
    private double Aim => Math.Max(Found.All.Count > 0 ? -Found.All[^1].Value : interchange.Travel, 1.0001 * bound);

    public MedianLane NewLane() => new(Found.Program, Sets, Lists.Zones, grain);

    /// <summary>Raises the bound in rounds. Each round's open sites start a local search, and its prices close sites.</summary>
    public void Raise(SearchResources resources)
    {
        for (var round = 0; round < 30 && !Found.IsClosed && !resources.IsSpent(); round++)
        {
            var before = (Bound: bound, Found.Threshold);
            var reached = (Lists = Lists.Within(Decisions, Ceilings, Lists)).LeavesAZone
                ? double.PositiveInfinity
                : lane.Dual.Raise(Lists, Decisions, prices, Enough, Aim, isFine ? Fine : Quick, resources);
            if (reached < Enough && Found.Program.CallCap is not null) Found.Offer(Sets.Layout(lane.Dual.Chosen));
            if (reached < Enough) Found.Offer(interchange.Improve(lane.Dual.Chosen, resources));
            if (reached < Enough && isFine) Found.Offer(interchange.Improve(lane.Dual.Likeliest(), resources));
            Prove(bound = Math.Max(bound, reached));
            if (Found.IsClosed || bound >= Enough) return;
            lane.Fix(Decisions, prices, Ceilings, Enough - reached);
            if (Found.Threshold > before.Threshold || bound - before.Bound >= 0.3 * (Aim - before.Bound)) continue;
            if (isFine) break;
            isFine = true;
        }

        Lists = Lists.Within(Decisions, Ceilings, Lists);
    }

    /// <summary>Records that no wanted layout costs less.</summary>
    public void Prove(double cost) =>
        Found.ProveAboveCutoff(cost >= Enough ? double.NegativeInfinity : Tolerance.RoundDown(-cost, grain));
}
