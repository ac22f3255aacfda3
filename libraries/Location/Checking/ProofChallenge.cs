namespace Alcance.Location;

/// <summary>Tries to refute a search's bound, on the whole program: with the answer, and with each move of one of its units.</summary>
/// <remarks>For travel, breaking ties has tried those moves already.</remarks>
internal static class ProofChallenge
{
    /// <summary>A move that seems to gain may break a rule, and a full valuation is slow.</summary>
    private const int MostValuations = 50;

    /// <exception cref="InvalidOperationException">A layout passes the bound, which is a fault in the solver.</exception>
    public static void Run(Incumbents found, ValuedLayout answer)
    {
        Hold(found, answer.Value);
        var program = found.Program;
        if (!found.IsClosed || program.TravelCosts is not null || program.CallCap is not null) return;

        var (coverage, sites) = (new CoverRewards(program, 1 + Math.Abs(answer.Value)), program.Limits.Candidates());
        var places = new List<(int Group, int Site)>();
        foreach (var site in sites)
        {
            for (var group = 0; group < answer.Counts.Length; group++)
            {
                for (var unit = 0; unit < answer.Counts[group][site]; unit++) coverage.Move(group, CoverRewards.Nowhere, site);
                if (answer.Counts[group][site] > 0) places.Add((group, site));
            }
        }

        var (tracker, valued) = (new PlacementTracker(program.Limits, answer.Counts), 0);
        var least = Math.Max(found.Bound, found.Cutoff) - answer.Value;
        foreach (var (group, from) in places)
        {
            tracker.Add(group, from, -1);
            foreach (var to in sites)
            {
                if (to == from || program.Limits.Most[group][to] == 0 || coverage.Change(group, from, to) <= least) continue;
                tracker.Add(group, to, 1);
                if (tracker.IsLegal && valued++ < MostValuations && program.Value(tracker.Counts) is { } value) Hold(found, value);
                tracker.Add(group, to, -1);
            }

            tracker.Add(group, from, 1);
        }
    }

    private static void Hold(Incumbents found, double value)
    {
        if (value > found.Best!.Value + Tolerance.Of(value) && !found.IsAllowedByProofs(value)) throw found.Contradiction(value);
    }
}
