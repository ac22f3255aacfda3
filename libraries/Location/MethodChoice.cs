namespace Alcance.Location;

/// <summary>Picks the method for a program.</summary>
internal static class MethodChoice
{
    public static void Solve(Incumbents found, SearchResources resources)
    {
        var program = found.Program;
        if (program.TravelCosts is { Weights: null }) new CentreSolver(found, resources).Solve();
        else if (program.TravelCosts is not null) new MedianSolver(found, resources).Solve();
        else if (program.CallCap is not null) SolveWithCaps(found, resources);
        else if (Decomposition.Applies(found)) Decomposition.Solve(found, resources);
        else new CoverSolver(found, resources).Solve();
    }

    /// <summary>Solves a formulation that has a variable for each pair of a zone and a site, unless it is too large.</summary>
    public static void SolveAssignments(CoveringProgram core, Incumbents found, SearchResources resources)
    {
        if (found.IsClosed || resources.IsSpent()) return;
        var pairs = Formulation.Pairs(core);
        var (few, tooMany) = (pairs <= resources.Thresholds.FewPairs, pairs > resources.Thresholds.MostPairs);
        if (!few && core.CallCap is not null) CappedSearch.Improve(found, tooMany ? resources : resources.Share(0.5));
        if (found.IsClosed) return;
        if (tooMany)
        {
            found.Notes.Add("The problem is too large to search in full with these constraints, so the bound leaves some of them out.");
            return;
        }

        if (found.Wanted > 1 || few)
        {
            var tree = new BranchAndBound(core, found);
            do tree.Run(long.MaxValue, resources);
            while (!tree.IsFinished && !found.IsClosed && !resources.IsSpent());
        }

        if (found.Wanted == 1 && !found.IsClosed && !resources.IsSpent()) Scip.Solve(core, found, resources);
    }

    /// <summary>Coverage with no cap on calls gives a start and a bound for coverage with one.</summary>
    private static void SolveWithCaps(Incumbents found, SearchResources resources)
    {
        var uncapped = found.Program.Under(found.Program.Limits);
        uncapped.CallCap = null;
        var relaxed = new Incumbents(uncapped, gap: 0.01);
        new CoverSolver(relaxed, resources.Share(0.3)).Solve();
        if (relaxed.Best is { } best) found.Offer(best.Counts);
        found.Prove(relaxed.Bound);
        SolveAssignments(found.Program, found, resources);
    }
}
