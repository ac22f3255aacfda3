namespace Alcance.Planning;

/// <summary>What a solve can have in its loop, beside its own model.</summary>
public enum CongestionModel { Hypercube }

public sealed record SolveResult(Solution Solution) : StudyResult
{
    /// <summary>Where the layout was chosen under congestion.</summary>
    public Performance? Performance { get; init; }

    /// <summary>For ranked alternatives, each one's expected coverage; null where it is overloaded.</summary>
    public IReadOnlyList<double?> AlternativeCoverage { get; init; } = [];

    internal static SolveResult Of(Solution solution, Performance? performance = null) =>
        new(solution) { Performance = performance, Notes = solution.Notes, Reason = solution.Reason };
}

/// <summary>One model, one layout; with the hypercube in the loop where that is asked for.</summary>
public sealed record SolveStudy(Problem Problem) : Study<SolveResult>
{
    private const int MostRounds = 10;

    /// <summary>Of a time limit, what each of those may take.</summary>
    private const double RoundShare = 0.25;

    [Option("rank_by", OptionGroup.Study, "Rank by", "Order the alternatives by expected coverage.")]
    public CongestionModel? RankBy { get; init; }

    [Option("busy_from", OptionGroup.Study, "Busy fractions from", "For malp2: iterate with each unit's own workload.",
        By = HonouredBy.SomeModels)]
    public CongestionModel? BusyFrom { get; init; }

    /// <summary>For the search under congestion, and for the two options above.</summary>
    public Conditions Conditions { get; init; } = new();

    internal override double? TimeLimitSeconds => Problem.TimeLimitSeconds;

    internal bool UsesConditions(StudyContext study) => study.Model(Problem).IsSearch || RankBy is not null || BusyFrom is not null;

    internal override async Task Check(StudyContext study)
    {
        var model = study.Model(Problem);
        var iterating = study.Models.Where(each => each.Honours.Contains("busy_from")).Select(each => each.Name).ToList();
        Options.Refuse(RankBy is not null && Problem.Alternatives is null, "rank_by", "needs `alternatives`.");
        var cannotIterate = BusyFrom is not null && !iterating.Contains(model.Name);
        Options.Refuse(cannotIterate, "busy_from", $"is for the model {Options.Either(iterating)}.");
        if (!model.IsSearch) await study.Jobs.Check(Problem);
        if (UsesConditions(study))
        {
            await study.Jobs.Check(study.Merged(Conditions, Problem), model.IsSearch ? Problem : null);
            return;
        }

        var uses = $"with `model` {study.SearchModel.Name}, `rank_by` or `busy_from`, or in evaluate and plan";
        OptionSet.Refuse(Conditions, _ => true, $"counts only under congestion: {uses}.");
    }

    internal override Task<SolveResult> Run(StudyContext study)
    {
        study.Jobs.Report($"Solving {Problem.Model}");
        return Solve(study, alone: true);
    }

    internal async Task<SolveResult> Solve(StudyContext study, bool alone)
    {
        var conditions = study.Merged(Conditions, Problem);
        var (solution, performance) = study.Model(Problem).IsSearch ? await CongestionSearch.Run(study, Problem, conditions, alone)
            : BusyFrom is not null ? await WithOwnWorkloads(study, conditions, alone)
            : (await study.Solve(Problem, alone), null);
        var result = SolveResult.Of(solution, performance);
        return RankBy is null ? result : await Ranked(study, conditions, result);
    }

    private static async Task<SolveResult> Ranked(StudyContext study, Conditions conditions, SolveResult result)
    {
        study.Jobs.Report("Ranking the alternatives under congestion");
        var alternatives = result.Solution.Alternatives;
        var evaluated = await Task.WhenAll(alternatives.Select(each => study.Evaluate(new(each.Layout, conditions) { Brief = true })));
        var ranked = alternatives.Zip(evaluated, (each, found) => (Alternative: each, Coverage: found.Performance?.ExpectedCoverage))
            .OrderByDescending(each => each.Coverage ?? -1).ToList();
        return result with
        {
            Solution = result.Solution with { Alternatives = ranked.ConvertAll(each => each.Alternative) },
            AlternativeCoverage = ranked.ConvertAll(each => each.Coverage),
        };
    }

    /// <summary>Solves, takes each unit's workload from the hypercube, and solves again, until a layout comes back.</summary>
    private async Task<(Solution, Performance?)> WithOwnWorkloads(StudyContext study, Conditions conditions, bool alone)
    {
        var rounds = new List<(Solution Solution, Performance Performance)>();
        var (next, settled) = (Problem, false);
        while (!settled && rounds.Count < MostRounds && (rounds.Count < 2 || !study.Deadline.IsNear))
        {
            var solution = await study.Solve(next.Within(Problem.TimeLimitSeconds * RoundShare), alone);
            if (solution.Status == SolveStatus.Infeasible) return (solution, null);
            var congested = await study.Evaluate(new(solution.Layout, conditions) { Brief = true, WantsSiteBusy = true });
            settled = rounds.Exists(earlier => earlier.Solution.Layout.Equals(solution.Layout));
            rounds.Add((solution, congested.Steady));
            next = Problem with { SiteBusy = congested.SiteBusy };
        }

        // The first round knew no workloads. The rest may go round a cycle, and then its best layout is the answer.
        var cycle = settled ? rounds.FindIndex(round => round.Solution.Layout.Equals(rounds[^1].Solution.Layout)) + 1 : 1;
        var (best, performance) = rounds.Skip(cycle).MaxBy(round => round.Performance.ExpectedCoverage);
        var note = settled && cycle == rounds.Count - 1
            ? $"The layout and its workloads agreed after {rounds.Count} rounds with the hypercube."
            : $"The layout had not settled after {rounds.Count} rounds with the hypercube; "
                + "this is the one with the most expected coverage.";
        var seconds = rounds.Sum(round => round.Solution.Seconds + round.Performance.Seconds);
        return (best with { Seconds = seconds, Notes = [.. best.Notes, note] }, performance);
    }
}
