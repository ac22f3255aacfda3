using Alcance.Contracts;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

/// <summary>The best known layout for each number of bases.</summary>
internal sealed class Front(bool maximise)
{
    private readonly List<(int Limit, Solution Solution)> solves = [];

    /// <summary>Objectives this close, as a share, are the same.</summary>
    public static bool Same(double a, double b) => Math.Abs(a - b) <= 1e-9 * Math.Max(Math.Abs(a), Math.Abs(b));

    public static FrontPoint Point(Solution solution, double value)
    {
        var point = new FrontPoint
        {
            Value = value,
            Bases = solution.Layout.Bases(),
            Status = solution.Status,
            Layout = { solution.Layout },
        };
        if (solution.HasObjective) point.Objective = solution.Objective;
        if (solution.HasBound) point.Bound = solution.Bound;
        if (solution.HasGap) point.Gap = solution.Gap;
        if (solution.HasReason) point.Reason = solution.Reason;
        return point;
    }

    public double Seconds => All.Sum(solve => solve.Solution.Seconds);

    public bool AnyInfeasible => All.Any(solve => solve.Solution.Status == SolveStatus.Infeasible);

    /// <summary>In an order that does not depend on which finished first.</summary>
    private List<(int Limit, Solution Solution)> All
    {
        get
        {
            lock (solves) return [.. solves.OrderBy(solve => solve.Limit)
                .ThenBy(solve => solve.Solution.Layout.ToString(), StringComparer.Ordinal).ThenBy(solve => solve.Solution.Seconds)];
        }
    }

    /// <param name="limit">The solution's bound holds for every layout with at most this many bases.</param>
    public void Add(int limit, Solution solution)
    {
        lock (solves) solves.Add((limit, solution));
    }

    /// <summary>Whether a solve has answered for this many bases.</summary>
    public bool Has(int bases) => All.Any(solve => solve.Solution.Status == SolveStatus.Infeasible
        ? bases <= solve.Limit
        : solve.Solution.Layout.Bases() <= bases && bases <= solve.Limit);

    /// <summary>The points that no other beats with as few bases, each with the tightest bound that any solve gives for it.</summary>
    public List<FrontPoint> Points()
    {
        var sign = maximise ? 1 : -1;
        var found = All.Where(solve => solve.Solution.Layout.Count > 0).ToList();
        var points = new List<FrontPoint>();
        foreach (var same in found.Select(solve => solve.Solution).GroupBy(solution => solution.Layout.Bases()).OrderBy(same => same.Key))
        {
            var point = Point(same.MaxBy(solution => (sign * solution.Objective, solution.Status == SolveStatus.Optimal))!, same.Key);
            if (points is [.., var last] && (sign * point.Objective <= sign * last.Objective || Same(point.Objective, last.Objective)))
            {
                continue;
            }

            if (point.Status != SolveStatus.Optimal
                && found.Where(solve => solve.Limit >= same.Key && solve.Solution.HasBound).ToList() is [_, ..] bounding)
            {
                point.Bound = sign * Math.Max(sign * point.Objective, bounding.Min(solve => sign * solve.Solution.Bound));
                point.Gap = Domain.Solution.GapBetween(point.Objective, point.Bound)!.Value;
            }

            points.Add(point);
        }

        return points;
    }

    /// <summary>The layouts next below and next above a number of bases, and its own.</summary>
    public IEnumerable<Layout> Around(int bases)
    {
        var points = Points();
        return new[] { points.LastOrDefault(p => p.Bases < bases), points.Find(p => p.Bases == bases), points.Find(p => p.Bases > bases) }
            .OfType<FrontPoint>().Select(point => point.Layout.ToLayout());
    }
}
