namespace Alcance.Domain;

/// <summary>The figures by zone of several replications, as one. They have no intervals, and are most of a replication's size.</summary>
public static class ReplicationMeans
{
    private const int MostDispatches = 20_000;

    public static GroupPerformance[] Groups(IReadOnlyList<Performance> runs, Func<Performance, IReadOnlyList<GroupPerformance>> groups) =>
        [.. groups(runs[0]).Select((_, at) => Group([.. runs.Select(run => groups(run)[at])]))];

    public static List<DispatchShare> Dispatches(IReadOnlyList<Performance> runs) => Largest(
    [
        .. runs.SelectMany(run => run.Dispatches)
            .AggregateBy(dispatch => dispatch with { Share = 0 }, 0.0, (sum, dispatch) => sum + dispatch.Share)
            .Select(sum => sum.Key with { Share = sum.Value / runs.Count })
            .OrderBy(dispatch => dispatch.Zone).ThenBy(dispatch => dispatch.Site).ThenBy(dispatch => dispatch.Type),
    ]);

    /// <summary>Keeps the largest shares, in their order, so that a result stays small enough to send.</summary>
    public static List<DispatchShare> Largest(List<DispatchShare> shares)
    {
        if (shares.Count <= MostDispatches) return shares;
        var sorted = shares.ConvertAll(dispatch => dispatch.Share);
        sorted.Sort();
        var least = sorted[^MostDispatches];
        var ties = sorted.TakeLast(MostDispatches).Count(share => share == least);
        return shares.FindAll(dispatch => dispatch.Share > least || (dispatch.Share == least && ties-- > 0));
    }

    /// <summary>A replication counts by the calls that the group had in it.</summary>
    private static GroupPerformance Group(GroupPerformance[] runs)
    {
        var calls = runs.Sum(run => run.CallShare);
        var timed = runs.Sum(run => run.MeanResponseMinutes is null ? 0 : run.CallShare);
        return new(
            runs[0].Name,
            calls / runs.Length,
            calls > 0 ? runs.Sum(run => run.CallShare * run.ExpectedCoverage) / calls : runs.Average(run => run.ExpectedCoverage),
            timed > 0 ? runs.Sum(run => run.CallShare * run.MeanResponseMinutes) / timed : null);
    }
}
