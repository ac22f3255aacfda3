using System.Diagnostics;
using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Procedures;

/// <summary>
/// Sweeps, puts the whole fleet on each point's bases, evaluates each layout and today's, searches on from them, and recommends the best.
/// </summary>
internal sealed class PlanProcedure(PlanSpec spec) : IProcedure
{
    private const int MostMovesShown = 3;

    /// <summary>Of a time limit, what the sweep and what each of two rounds of searching may take.</summary>
    private const double SweepShare = 0.5, SearchShare = 0.2;

    private readonly Problem problem = spec.Problem ?? new();
    private readonly Conditions conditions = spec.Conditions.For(spec.Problem);

    public async Task Check(Checks checks)
    {
        Specs.Refuse(problem.IsSearch(), "model", "names the model to sweep; plan goes on to search under congestion by itself.");
        Specs.Refuse(
            problem.ModelName() is "lscp" or "multi-period",
            "model",
            $"{problem.ModelName()} gives no front of single layouts to plan on. Use solve.");
        await Sweep().Check(checks);
        await checks.Conditions(conditions, Search(checks.City));
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        var clock = Stopwatch.StartNew();
        var today = study.City.Today() is { } layout ? study.Assess(layout, conditions) : null;
        var sweep = await Sweep().Sweep(study);

        study.Stage("Evaluating each layout under congestion");
        var result = new PlanResult
        {
            Front = { await Task.WhenAll(sweep.Front.Select(point => Evaluate(study, point))) },
            Notes = { sweep.Notes },
        };
        result.Current = today is null ? null : await today;
        study.Show(result.Front);
        if (sweep.HasReason) result.Reason = sweep.Reason;
        else await Recommend(study, result);
        result.Seconds = clock.Elapsed.TotalSeconds;
        return new() { Plan = result };
    }

    private SweepProcedure Sweep()
    {
        var sweep = new SweepSpec { Problem = new(problem) };
        sweep.Problem.ClearGoal();

        // The standard and the service time are for the evaluation too, so a model that has no use for them does not refuse them.
        if (problem.ModelName() is "p-median" or "p-center" && !problem.HasDistrictFloor) sweep.Problem.ClearStandard();
        if (!problem.HasReliability && problem.ModelName() is not ("mexclp" or "mexclp-ic") || problem.HasBusy)
        {
            sweep.Problem.ClearServiceMinutes();
        }

        if (problem.HasTimeLimit && problem.TimeLimit > 0) sweep.Problem.Allow(problem.TimeLimit * SweepShare);
        if (spec.HasLambdas) sweep.Lambdas = spec.Lambdas;
        return new(sweep);
    }

    /// <summary>Like the filled points that it starts from, the search may stack units unless told not to.</summary>
    private Problem Search(Domain.City city)
    {
        var search = problem.Limits(Domain.Problem.HypercubeModel);
        if (!search.HasMaxPerSite) search.MaxPerSite = Domain.Fleets.Of(city, problem.ToDomain(city)).Sum(type => type.Units);
        if (problem.HasGoal) search.Goal = problem.Goal;
        if (problem.HasTimeLimit) search.Allow(problem.TimeLimit * SearchShare);
        return search;
    }

    private async Task<FrontPoint> Evaluate(StudyContext study, FrontPoint point)
    {
        var whole = await study.Assess(
            await study.Fill(problem.Limits(problem.ModelName()), conditions, point.Layout), conditions, brief: true);
        var evaluated = new FrontPoint(point) { Evaluation = whole.Evaluation, Measures = whole.Measures };
        if (whole.Overloaded) evaluated.Overloaded = true;
        evaluated.Layout.Clear();
        evaluated.Layout.Add(whole.Layout);
        return evaluated;
    }

    private async Task Recommend(StudyContext study, PlanResult result)
    {
        var search = Search(study.City);
        var settled = search.ToDomain(study.City);
        double Merit(Evaluation evaluation) => settled.Goal switch
        {
            Domain.CongestionGoal.MeanResponse => -evaluation.MeanResponseMinutes,
            Domain.CongestionGoal.P90Response => -evaluation.P90ResponseMinutes,
            _ => evaluation.ExpectedCoverage,
        };

        var candidates = result.Front.Where(point => point.Evaluation is not null)
            .Select(point => new AssessedLayout { Layout = { point.Layout }, Evaluation = point.Evaluation }).ToList();
        if (problem.HasDistrictFloor || problem.HasMaxCallsPerBase)
        {
            result.Notes.Add("The search under congestion cannot keep a district floor or a cap on calls, "
                + "so the recommendation is the front's best point.");
        }
        else
        {
            study.Stage("Searching under congestion");
            search.Starts.Add(
                candidates.OrderByDescending(candidate => Merit(candidate.Evaluation)).Select(candidate => candidate.Layout.ToLayout()));
            var best = Found(study, () => CongestionSearch.Run(study, search, conditions, alone: true));
            result.Moves.Add(await Moves(study, search));
            candidates.AddRange(
                result.Moves.Select(option => new AssessedLayout { Layout = { option.Layout }, Evaluation = option.Evaluation }));
            if (await best is { } found) candidates.Add(found);

            // First in the list, today's layout wins a tie.
            var keepsRules = study.City.Current is { } now
                && new Domain.PlacementRules(study.City, settled, pooled: false).Violation(now) is null;
            if (keepsRules && result.Current.Evaluation is not null && !(result.Current.Measures.WorstMinutes > settled.MaxMinutes))
            {
                candidates.Insert(0, result.Current);
            }
        }

        if (candidates.MaxBy(
            candidate => Merit(candidate.Evaluation)) is { } chosen) result.Recommended = await study.Assess(chosen.Layout, conditions);
        else result.Reason = "Every layout is overloaded: calls come faster than the units can serve them. Add units with --add, "
            + "or limit the queue with --queue.";
    }

    /// <summary>What one, two and three moves buy. Each search starts from the one before, so more moves never give less.</summary>
    private async Task<List<MoveOption>> Moves(StudyContext study, Problem search)
    {
        var options = new List<MoveOption>();
        if (study.City.Today() is not { } today) return options;
        for (var moves = 1; moves <= Math.Min(MostMovesShown, problem.HasMaxMoves ? problem.MaxMoves : MostMovesShown); moves++)
        {
            var limited = new Problem(search) { MaxMoves = moves };
            limited.Starts.Clear();
            limited.Starts.Add(options.Select(option => option.Layout.ToLayout()).Prepend(today.ToLayout()));
            if (limited.HasTimeLimit) limited.Allow(limited.TimeLimit / MostMovesShown);
            if (await Found(study, () => study.Search(limited, conditions)) is { } found)
            {
                options.Add(
                    new() { MaxMoves = moves, Layout = { found.Layout }, Evaluation = found.Evaluation, Measures = found.Measures });
            }
        }

        return options;
    }

    /// <summary>A search's layout, judged as the front's are; null where it found none that keeps the rules and carries the load.</summary>
    private async Task<AssessedLayout?> Found(StudyContext study, Func<Task<Solution>> search)
    {
        try
        {
            var solution = await search();
            return solution.Layout.Count > 0
                && await study.Assess(solution.Layout, conditions, brief: true) is { Evaluation: not null } found ? found : null;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Aborted || error.ToFailure()?.Field == "queue")
        {
            return null;
        }
    }
}
