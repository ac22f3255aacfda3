namespace Alcance.Location;

/// <summary>One solve from end to end: define the program, search, break ties, check, and report.</summary>
internal static class SolveSteps
{
    /// <param name="method">Fills the incumbents with layouts and a bound.</param>
    public static Solution Run(
        Region region, Problem problem, SearchResources resources, Action<Incumbents, SearchResources> method,
        Action<double?, double?>? progress = null)
    {
        resources.Cancellation.ThrowIfCancellationRequested();
        var input = ModelInput.Of(region.City, problem);
        var program = CoveringProgram.Of(input, region);
        var found = new Incumbents(program, problem.Alternatives ?? 1, problem.Gap ?? 0);
        if (progress is not null) found.Changed = state => Report(input, state, progress);

        // The rest of the time is for breaking ties and checking.
        var starts = problem.Starts.Select(start => input.Periods.SelectMany(rules => rules.Count(start)).ToArray());
        method(found, resources.Share(0.96) with { Starts = [.. starts] });
        resources.Cancellation.ThrowIfCancellationRequested();
        var solution = found.Best is not null ? Answer(input, region, found, resources)
            : found.IsClosed ? Solution.Infeasible(new InfeasibilityDiagnosis(input, region, resources).Explain())
            : throw new NoAnswerException(problem.TimeLimitSeconds is { } limit
                ? $"No layout was found in {limit} s, and none is ruled out. Raise `time_limit`, or loosen a constraint."
                : "No layout was found, and the problem is too large to rule one out. Loosen a constraint, or use fewer sites.");
        progress?.Invoke(solution.Objective, solution.Bound);
        return solution with { Seconds = resources.Seconds, Notes = [.. input.Model.Notes(input, region), .. found.Notes] };
    }

    private static Solution Answer(ModelInput input, Region region, Incumbents found, SearchResources resources)
    {
        var program = found.Program;
        var counts = new TieBreaking(program, found.Best!.Counts).Run(resources);
        var best = new ValuedLayout(counts, program.Value(counts) ?? throw new InvalidOperationException("Breaking ties broke a rule."));
        var (objective, layouts) = Checked(input, region, program, best);
        var proven = found.Bound <= best.Value + Tolerance.Of(best.Value);
        ProofChallenge.Run(found, best);

        var shifts = input.Model.HasShifts ? region.City.Shifts : [];
        var busiest = shifts.Count == 0 ? 0 : Enumerable.Range(0, shifts.Count).MaxBy(shift => shifts[shift].Calls.Calls.Sum());
        var bound = proven ? objective : InUsersTerms(input, found.Bound, best);
        var solution = new Solution(proven ? SolveStatus.Optimal : SolveStatus.Feasible, objective, bound, layouts[busiest])
        {
            Shifts = [.. shifts.Select((shift, index) => new ShiftLayout(shift.Name, layouts[index]))],
        };
        if (input.Problem.Alternatives is not { } wanted) return solution;

        if (!found.IsClosed) found.Notes.Add("The alternatives are the best that were found; better ones are not ruled out.");
        var others = found.All.Where(other => !other.SameAs(counts)).Take(wanted - 1)
            .Select(other => Checked(input, region, program, other))
            .Select(other => new Alternative(other.Objective, other.Layouts[0]));
        return solution with { Alternatives = [new(objective, layouts[0]), .. others] };
    }

    private static (double Objective, Layout[] Layouts) Checked(
        ModelInput input, Region region, CoveringProgram program, ValuedLayout candidate)
    {
        var types = program.Limits.Types;
        Layout[] layouts = [.. input.Periods.Select((rules, period) => rules.ToLayout(candidate.Counts[(period * types)..][..types]))];
        return (SolutionChecker.Confirm(input, new LayoutFacts(region, layouts), InUsersTerms(input, candidate.Value, candidate)), layouts);
    }

    private static void Report(ModelInput input, Incumbents found, Action<double?, double?> progress)
    {
        var best = found.Best;
        var hasBound = double.IsFinite(found.Bound) && (best is not null || input.Problem.BasePrice is null);
        progress(best is null ? null : InUsersTerms(input, best.Value, best), hasBound ? InUsersTerms(input, found.Bound, best) : null);
    }

    /// <summary>The search maximises a value net of the price of bases; the user sees the model's own objective.</summary>
    private static double InUsersTerms(ModelInput input, double value, ValuedLayout? candidate) =>
        input.Model.Info.MaximisesCover ? value + (input.Problem.BasePrice ?? 0) * (candidate?.Bases ?? 0) : 0 - value;
}
