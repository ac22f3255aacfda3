namespace Alcance.Planning;

/// <summary>
/// Sweeps, puts the whole fleet on each point's bases, evaluates each layout and today's, searches on from them, and recommends the best.
/// Where the city has a model of operations, that says which is the best.
/// </summary>
public sealed record PlanStudy(Problem Problem) : Study<PlanResult>
{
    /// <summary>Of the time for searching, what the sweep may take.</summary>
    private const double SweepShare = 0.5;

    private const double ReservedSeconds = 2.5;

    /// <summary>About so many layouts are evaluated.</summary>
    private const int Evaluations = 40;

    private const string NotJudged = "The plan could not be judged in the model of operations, so its figures are no forecast.";

    private const string OwnTables = "Options such as `standard` and `calls_per_hour` shaped the layouts that were proposed. "
        + "The model of operations judged them by its own tables.";

    private const string CannotSearch = "The search under congestion cannot keep a cap on calls, so the recommendation is a point of "
        + "the front.";

    private const string AllOverloaded = "Every layout is overloaded: calls come faster than the units can serve them. "
        + "Add units with `add`, or limit the queue with `queue`.";

    [Option("lambdas", OptionGroup.Study, "Values of λ", SweepStudy.LambdasHelp,
        Default = SweepStudy.DefaultLambdas, Least = 2, Most = SweepStudy.MostLambdas)]
    public int? Lambdas { get; init; }

    public Conditions Conditions { get; init; } = new();

    /// <summary>For a city with a model of operations. The seed is by default the problem's.</summary>
    public RunLength Length { get; init; } = new();

    /// <summary>The hypercube chooses, even where the city has a model of operations.</summary>
    internal bool ByHypercube { get; init; }

    internal override double? TimeLimitSeconds => Problem.TimeLimitSeconds;

    /// <summary>The part of a time limit that is shared among the searches. Evaluating, and making the case, take the rest.</summary>
    private double? SearchSeconds => Problem.TimeLimitSeconds is > 0 and var limit ? limit - Math.Min(limit / 2, ReservedSeconds) : null;

    internal override async Task Check(StudyContext study)
    {
        var model = study.Model(Problem);
        Options.Refuse(model.IsSearch, "model", "names the model to sweep; plan goes on to search under congestion by itself.");
        var hasNoFront = model.CountsBases || model.HasShifts;
        Options.Refuse(hasNoFront, "model", $"{model.Name} gives no front of single layouts to plan on. Use solve.");
        Problem.Check();
        await Sweep(model).Check(study);
        await study.Jobs.Check(study.Merged(Conditions, Problem), PlanSearch.Limits(study, Problem));
        Length.Check();
        OptionSet.Refuse(Length, _ => study.City.Operations?.DescribesService != true, "is for a city with a model of operations.");
    }

    internal override async Task<PlanResult> Run(StudyContext study)
    {
        var asked = study.Merged(Conditions, Problem);
        var conditions = study.Affordable(asked, Problem, Evaluations);
        var today = study.City.Current is { } layout ? study.Assess(layout, conditions) : null;
        var sweep = await Sweep(study.Model(Problem)).Run(study);

        var front = await SweepStudy.Filled(study, Problem, conditions, sweep.Front);
        var result = new PlanResult(front) { Current = today is null ? null : await today, Notes = sweep.Notes, Reason = sweep.Reason };
        if (conditions.Method != asked.Method) result = result.Noting(StudyContext.Approximated);
        study.Jobs.Report(front);
        return sweep.Reason is null ? await Recommend(study, conditions, result) : result;
    }

    private SweepStudy Sweep(ModelInfo model)
    {
        // A time limit that is out of range is left for the check to name.
        var seconds = SearchSeconds * SweepShare;
        return new((Problem with { Goal = null, Harm = new(), Tolerance = null }).UsableBy(model).Within(seconds)) { Lambdas = Lambdas };
    }

    private async Task<PlanResult> Recommend(StudyContext study, Conditions conditions, PlanResult result)
    {
        var search = new PlanSearch(study, Problem.Within(SearchSeconds), conditions);
        var (candidates, moves) = await search.Candidates(result);
        result = (search.CanSearch ? result : result.Noting(CannotSearch)) with { Moves = moves };

        var model = ByHypercube ? null : study.City.Operations;
        if (model?.Unread is { } fault) result = result.Noting($"{NotJudged} {fault}");
        else if (model?.DescribesService == true) result = await Judge(study, conditions, search, candidates, result);

        if (candidates.Count == 0) return result with { Reason = AllOverloaded };
        return result.Operations is null
            ? await new HypercubePlan(study, search, conditions).Recommend(result, candidates, !ByHypercube)
            : result;
    }

    private async Task<PlanResult> Judge(
        StudyContext study, Conditions conditions, PlanSearch search, List<AssessedLayout> candidates, PlanResult result)
    {
        // The model of operations has too few calls in a zone to hold a limit there, so the hypercube does.
        var kept = await search.Keeping(candidates, result.Current, new() { MaxZoneLoss = Problem.Harm.MaxZoneLoss }, null);
        var first = result.Moves.Select(option => option.Assessed).Append(search.Choose(kept)).Select(each => each?.Layout);
        Layout?[] proposals = [await search.ForMeanResponse(kept.FirstOrDefault()?.Layout), .. first, .. kept.Select(each => each.Layout)];
        var judge = new PlanJudge(study, Length with { Seed = Length.Seed ?? Problem.Seed }, search, conditions);
        try
        {
            var judged = await judge.Judge(proposals.OfType<Layout>(), result);
            return OptionSet.Given(conditions).Any(given => given.Option.Group != OptionGroup.Method) ? judged.Noting(OwnTables) : judged;
        }
        catch (InputException fault)
        {
            return result.Noting($"{NotJudged} {fault.Message}");
        }
    }
}
