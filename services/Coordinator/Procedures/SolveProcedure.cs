using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

/// <summary>One model, one layout; with the hypercube in the loop where the spec asks for it.</summary>
internal sealed class SolveProcedure(SolveSpec spec) : IProcedure
{
    private const int MostRounds = 10;

    private readonly Problem problem = spec.Problem ?? new();
    private readonly Conditions conditions = spec.Conditions.For(spec.Problem);

    private enum Source { Hypercube }

    public bool UsesConditions => problem.IsSearch() || spec.HasRankBy || spec.HasBusyFrom;

    public async Task Check(Checks checks)
    {
        Choice.Parse<Source>(spec.HasRankBy, spec.RankBy, "rank_by");
        Choice.Parse<Source>(spec.HasBusyFrom, spec.BusyFrom, "busy_from");
        Specs.Refuse(spec.HasRankBy && !problem.HasAlternatives, "rank_by", "needs --alternatives.");
        Specs.Refuse(spec.HasBusyFrom && problem.ModelName() != "malp2", "busy_from", "is for the model malp2.");
        if (!problem.IsSearch()) await checks.Problem(problem);
        if (UsesConditions) await checks.Conditions(conditions, problem.IsSearch() ? problem : null);
        else spec.Conditions.RefuseAny(
            "counts only under congestion: with --model hypercube, --rank-by or --busy-from, or in evaluate and plan.");
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        study.Stage($"Solving {problem.ModelName()}");
        return new() { Solve = await Solve(study, alone: true) };
    }

    public async Task<Solution> Solve(StudyContext study, bool alone)
    {
        var solution = problem.IsSearch() ? await CongestionSearch.Run(study, problem, conditions, alone)
            : spec.HasBusyFrom ? await WithOwnWorkloads(study, alone)
            : await study.Solve(problem, alone);
        if (spec.HasRankBy) await Rank(study, solution);
        return solution;
    }

    /// <summary>Solves, takes each unit's workload from the hypercube, and solves again, until a layout comes back.</summary>
    private async Task<Solution> WithOwnWorkloads(StudyContext study, bool alone)
    {
        var rounds = new List<Solution>();
        var (next, seconds, settled) = (problem, 0.0, false);
        while (!settled && rounds.Count < MostRounds)
        {
            var solution = await study.Solve(next, alone);
            if (solution.Status == SolveStatus.Infeasible) return solution;
            var congested = await study.Evaluate(
                new() { Layout = { solution.Layout }, Conditions = conditions, Brief = true, WantSiteBusy = true });
            solution.Evaluation = congested.Evaluation ?? throw new Domain.OverloadedException(congested.Overloaded);
            seconds += solution.Seconds + solution.Evaluation.Seconds;
            settled = rounds.Any(earlier => earlier.Layout.Equals(solution.Layout));
            rounds.Add(solution);
            next = new(problem) { SiteBusy = { congested.SiteBusy } };
        }

        // The first round knew no workloads. The rest may go round a cycle, and then its best layout is the answer.
        var cycle = settled ? rounds.FindIndex(round => round.Layout.Equals(rounds[^1].Layout)) + 1 : 1;
        var best = rounds.Skip(cycle).MaxBy(round => round.Evaluation.ExpectedCoverage)!;
        best.Seconds = seconds;
        best.Notes.Add(settled && cycle == rounds.Count - 1
            ? $"The layout and its workloads agreed after {rounds.Count} rounds with the hypercube."
            : $"The layout had not settled after {rounds.Count} rounds with the hypercube; "
                + "this is the one with the most expected coverage.");
        return best;
    }

    private async Task Rank(StudyContext study, Solution solution)
    {
        study.Stage("Ranking the alternatives under congestion");
        await Task.WhenAll(solution.Alternatives.Select(async alternative =>
        {
            var congested = await study.Evaluate(new() { Layout = { alternative.Layout }, Conditions = conditions, Brief = true });
            if (congested.Evaluation is { } evaluation) alternative.ExpectedCoverage = evaluation.ExpectedCoverage;
        }));
        var ranked = solution.Alternatives.OrderByDescending(
            alternative => alternative.HasExpectedCoverage ? alternative.ExpectedCoverage : -1).ToList();
        solution.Alternatives.Clear();
        solution.Alternatives.Add(ranked);
    }
}
