namespace Alcance.Location;

/// <summary>The p-median by Lagrangian branch and bound (Beasley, 1985), with no variable for a pair of a zone and a site.</summary>
internal sealed class MedianSolver(Incumbents found, SearchResources resources)
{
    private readonly CoveringProgram program = found.Program;
    private readonly BaseSets sets = new(found.Program.Limits);
    private Interchange interchange = null!;

    public void Solve()
    {
        found.Prove(0);
        if (!FirstLayout() || found.IsClosed) return;

        // A cap on time shortens the lists, unless the costs are distances, or a full base may pass calls on to one beyond it.
        var (travelCosts, limits, callCap) = (program.TravelCosts!, program.Limits, program.CallCap);
        var reach = travelCosts.Costs == program.Region.Times && callCap is null ? program.Input.Problem.MaxMinutes : null;
        if (NearestSites.Of(travelCosts, callCap, sets.Sites, reach ?? double.MaxValue, resources) is not { } lists) return;
        var root = new MedianRoot(found, sets, lists, interchange);
        root.Raise(resources);
        if (found.IsClosed) return;

        var most = PlacementLimits.Copy(limits.Most);
        foreach (var site in sets.Sites.Where(site => root.Decisions[site] == SiteDecision.Closed)) most[0][site] = 0;

        // The tree knows a layout only by its bases, and its bound knows nothing of floors or of zones with no weight.
        var stacks = found.Wanted > 1 && limits.Most[0].Max() > 1;
        var suits = !stacks && program.Floors.Count == 0 && (program.Covers.Count == 0 || reach is not null);
        if (callCap is not null)
        {
            suits &= found.Best is not null && lists.Calls!.Count(calls => calls > 0) == callCap.Calls.Count(calls => calls > 0)
                && (long)lists.Zones * most[0].Count(units => units > 0) > resources.Thresholds.FewPairs;
        }

        if (suits) new MedianTree(root, resources).Search();
        else MethodChoice.SolveAssignments(program.Under(limits with { Most = most }), found, resources);
    }

    private bool FirstLayout()
    {
        var limits = program.Limits;
        interchange = new(program, sets);
        var lockedOrCurrent = sets.Sites.Where(site => limits.Locked[site] || limits.Today[0][site] > 0);
        found.Offer(interchange.Improve([.. lockedOrCurrent], resources.Share(0.3)));
        foreach (var start in resources.Starts) Improve(start);
        if (found.Best is not null) return true;

        var rules = program.Rules();
        for (var zone = 0; zone < program.Input.Zones; zone++)
        {
            if (program.TravelCosts!.Weights![zone] > 0)
            {
                rules.On(Bits.AtMost(program.TravelCosts.Costs.Row(zone), double.MaxValue)).Required = true;
            }
        }

        var trial = Feasibility.Find(rules, resources);
        if (trial.Best is not null) Improve(trial.Best.Counts);
        else if (trial.IsClosed) found.Prove(double.NegativeInfinity);
        return trial.Best is not null;
    }

    private void Improve(int[][] counts)
    {
        found.Offer(counts);
        found.Offer(interchange.Improve([.. sets.Sites.Where(site => counts[0][site] > 0).Take(sets.Most)], resources.Share(0.3)));
    }
}
