namespace Alcance.Location;

/// <summary>Picks the method for a statement.</summary>
internal static class Pipeline
{
    /// <summary>Up to this many pairs of a zone and a site, a dense kernel is small enough to beat SCIP's sparse factors.</summary>
    private const int FewPairs = 10_000;

    /// <summary>Beyond this many, SCIP takes gigabytes, and overruns a short time limit before it has read the program.</summary>
    private const int MostPairs = 200_000;

    public static void Solve(Incumbents found, Effort effort)
    {
        var statement = found.Statement;
        if (statement.Journeys is { Weights: null }) new CentreSolver(found, effort).Solve();
        else if (statement.Journeys is not null) new MedianSolver(found, effort).Solve();
        else if (statement.Sharing is not null) SolveWithCaps(found, effort);
        else if (Decomposition.Applies(found)) Decomposition.Solve(found, effort);
        else new CoverSolver(found, effort).Solve();
    }

    /// <summary>Solves a formulation that has a variable for each pair of a zone and a site, unless it is too large.</summary>
    public static void SolveAssignments(Statement core, Incumbents found, Effort effort)
    {
        if (found.IsClosed || effort.IsSpent()) return;
        var pairs = Formulation.Pairs(core);
        if (pairs > FewPairs && core.Sharing is not null) CappedSearch.Improve(found, pairs > MostPairs ? effort : effort.Share(0.5));
        if (found.IsClosed) return;
        if (pairs > MostPairs)
        {
            found.Notes.Add("The problem is too large to search in full with these constraints, so the bound leaves some of them out.");
            return;
        }

        if (found.Wanted > 1 || pairs <= FewPairs)
        {
            var tree = new BranchAndBound(core, found);
            do tree.Run(long.MaxValue, effort);
            while (!tree.IsFinished && !found.IsClosed && !effort.IsSpent());
        }

        if (found.Wanted == 1 && !found.IsClosed && !effort.IsSpent()) Scip.Solve(core, found, effort);
    }

    /// <summary>Coverage with no cap on calls gives a start and a bound for coverage with one.</summary>
    private static void SolveWithCaps(Incumbents found, Effort effort)
    {
        var uncapped = found.Statement.Under(found.Statement.Limits);
        uncapped.Sharing = null;
        var relaxed = new Incumbents(uncapped, gap: 0.01);
        new CoverSolver(relaxed, effort.Share(0.3)).Solve();
        if (relaxed.Best is { } best) found.Offer(best.Counts);
        found.Prove(relaxed.Bound);
        SolveAssignments(found.Statement, found, effort);
    }
}
