namespace Alcance.Location;

/// <summary>Picks the method for a statement.</summary>
internal static class Pipeline
{
    public static void Solve(Incumbents found, Effort effort)
    {
        var statement = found.Statement;
        if (statement.Journeys is { Weights: null }) new CentreSolver(found, effort).Solve();
        else if (statement.Journeys is not null) new MedianSolver(found, effort).Solve();
        else if (statement.Sharing is not null) SolveWithCaps(found, effort);
        else if (Decomposition.Applies(found)) Decomposition.Solve(found, effort);
        else new CoverSolver(found, effort).Solve();
    }

    /// <summary>Looks for any layout that keeps some rules. Asking for few units gives the relaxation a direction.</summary>
    public static Incumbents AnyLayout(Statement rules, Effort effort)
    {
        rules.UnitPrice = 1;
        var found = new Incumbents(rules) { FirstWillDo = true };
        new CoverSolver(found, effort with { Starts = [] }).Solve();
        return found;
    }

    /// <summary>Solves a formulation that has a variable for each pair of a zone and a site, unless it is too large.</summary>
    public static void SolveAssignments(Statement core, Incumbents found, Effort effort)
    {
        if (found.IsClosed || effort.IsSpent()) return;
        if (Formulation.Pairs(core) > Formulation.MostPairs)
        {
            found.Notes.Add("The problem is too large to search in full with these constraints, so the bound leaves some of them out.");
        }
        else if (found.Wanted > 1)
        {
            var tree = new BranchAndBound(core, found);
            while (!found.IsClosed && !effort.IsSpent())
            {
                tree.Run(long.MaxValue, effort);
                if (tree.IsFinished) break;
            }
        }
        else
        {
            Scip.Solve(core, found, effort);
        }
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
