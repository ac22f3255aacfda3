namespace Alcance.Location;

/// <summary>What prices leave undecided of a p-median, as the program of Cornuéjols, Nemhauser and Wolsey (1980).</summary>
/// <remarks>
/// A zone pays each step between its costs, in order, unless a base is within it: y_ik + Σ_{c_ij ≤ c_ik} x_j ≥ 1. With many bases, the
/// relaxation is in doubt in several places apart. That multiplies a tree, whereas cutting planes settle each place by itself.
/// </remarks>
internal static class MedianCore
{
    /// <summary>It holds the best layout, and every better one.</summary>
    public static LayoutMip Of(Incumbents found, MedianRoot root)
    {
        var (mip, best, (costs, weights)) = (new Mip(), found.Best!.Counts[0], found.Program.TravelCosts!);
        var (start, bases) = (new List<(int, int)>(), new Sum());
        int[] sites = [.. root.Sets.Sites.Where(site => root.Decisions[site] != SiteDecision.Closed || best[site] > 0)];
        foreach (var (column, site) in sites.Index())
        {
            mip.Variables.Add(new("x", root.Decisions[site] == SiteDecision.Open && best[site] > 0 ? 1 : 0, 1, 0, IsInteger: true));
            bases.Plus(column);
            start.Add((column, Math.Min(1, best[site])));
        }

        mip.AtMost("bases", bases, root.Sets.Most);
        var nearest = 0.0;
        foreach (var (listed, zone) in Enumerable.Range(0, costs.Rows).Where(zone => weights![zone] > 0).Index())
        {
            var row = Array.ConvertAll(sites, site => weights![zone] * costs[zone, site]);
            var now = bases.Columns.Where(column => best[sites[column]] > 0).Min(column => row[column]);
            var ceiling = Math.Min(Math.Max(now, root.Ceilings[listed]), double.MaxValue);
            var steps = bases.Columns.Where(column => row[column] <= ceiling).GroupBy(column => row[column])
                .OrderBy(step => step.Key).ToList();
            var within = new List<int>();
            nearest += steps[0].Key;
            foreach (var (index, step) in steps.TakeWhile(step => step.All(column => mip.Variables[column].Lower == 0)).Index())
            {
                within.AddRange(step);
                var pays = index + 1 < steps.Count ? mip.Integer("y", 1, step.Key - steps[index + 1].Key) : -1;
                if (pays >= 0) start.Add((pays, step.Key < now ? 1 : 0));
                mip.AtLeast("step", within.Aggregate(new Sum().Plus(pays), (sum, column) => sum.Plus(column)), 1);
            }
        }

        start.Add((mip.Variables.Count, 1));
        mip.Variables.Add(new("nearest", 1, 1, -nearest, IsInteger: true));
        return new(mip, start, value => root.Sets.Layout([.. sites.Where((_, column) => value(column) > 0.5)]));
    }
}
