namespace Alcance.Planning;

/// <summary>Searches on from a plan's front, under congestion, for the layouts that it could recommend.</summary>
internal sealed class PlanSearch(StudyContext study, Problem problem, Conditions conditions)
{
    private const int MostMovesShown = 3;

    /// <summary>Of a time limit, what each of two rounds of searching may take, and what each lesser search may take of that.</summary>
    private const double SearchShare = 0.15, LesserShare = 0.2;

    private readonly Problem limits = Limits(study, problem);

    public Problem Problem => problem;
    public double Tolerance => problem.Tolerance ?? Preference.DefaultTolerance;

    /// <summary>The search keeps no cap on a base's calls.</summary>
    public bool CanSearch => problem.MaxCallsPerBase is null;

    /// <summary>For a single change to today's layout: the goal and the rules on sites, with none of the plan's other limits.</summary>
    public Problem Alone => Lesser(new(limits.Model)
    {
        Goal = limits.Goal,
        Seed = limits.Seed,
        MaxPerSite = limits.MaxPerSite,
        Capacity = limits.Capacity,
        Forbid = limits.Forbid,
    });

    /// <summary>Like the filled points that it starts from, the search may stack units unless told not to.</summary>
    public static Problem Limits(StudyContext study, Problem problem) =>
        problem.Limits(study.SearchModel.Name).Within(problem.TimeLimitSeconds * SearchShare) with
        {
            MaxPerSite = problem.MaxPerSite ?? Fleets.Of(study.City, problem).Sum(type => type.Units),
            Goal = problem.Goal,
            Harm = problem.Harm,
            DistrictFloor = problem.DistrictFloor,
        };

    /// <param name="forCoverage">The figure that stands for coverage in the model that judges.</param>
    public GoalFigure Figure(GoalFigure forCoverage = GoalFigure.ExpectedCoverage) => problem.Goal switch
    {
        CongestionGoal.MeanResponse => GoalFigure.MeanMinutes,
        CongestionGoal.P90Response => GoalFigure.P90Minutes,
        CongestionGoal.Survival => GoalFigure.Survival,
        _ => forCoverage,
    };

    /// <summary>More is better.</summary>
    public double Merit(Performance performance) => Figure().Merit(HypercubeJudge.Value(performance, Figure()));

    /// <summary>The layouts that carry the load, the best by the hypercube first; and among them the best within a few moves.</summary>
    public async Task<(List<AssessedLayout> Ranked, List<MoveOption> Moves)> Candidates(PlanResult plan)
    {
        List<AssessedLayout?> candidates = [.. plan.Front.Select(point => point.Filled)];
        if (!CanSearch) return (Ranked(candidates), []);

        study.Jobs.Report("Searching under congestion");
        var best = Found(CongestionSearch.Run(study, limits with { Starts = Layouts(candidates) }, conditions, alone: true));
        var moves = await Moves();
        candidates.AddRange([.. moves.Select(option => option.Assessed), await best]);

        // First in the list, today's layout wins a tie.
        if (plan.Current is { } today && await Allows(today.Layout)) candidates.Insert(0, today);
        if (Layouts(candidates) is [_, ..] starts && (study.City.Fleet.Count > 1 || plan.Current is not null))
        {
            var tidy = Lesser(limits) with { Starts = starts, Tolerance = Tolerance, TidyOnly = true };
            candidates.Add(await Found(study.Search(tidy, conditions)));
        }

        return (Ranked(candidates), moves);
    }

    /// <summary>Those that keep the limits on harm and, if asked, the floor for each district.</summary>
    public async Task<List<AssessedLayout>> Keeping(List<AssessedLayout> ranked, AssessedLayout? today, HarmLimits harm, double? floor)
    {
        var full = harm.MaxZoneLoss is null
            ? [.. ranked]
            : await Task.WhenAll(ranked.Select(each => study.Assess(each.Layout, conditions)));
        return [.. full.Where(each => each.Performance is { } own && harm.Shortfall(own, today?.Performance, floor) == 0)];
    }

    /// <summary>Of those that are as good as the best within the tolerance, the one that is preferred.</summary>
    public AssessedLayout? Choose(List<AssessedLayout> layouts)
    {
        if (layouts.Count == 0) return null;
        var bar = Figure().Bar(layouts.Max(each => Merit(each.Performance!)), Tolerance);
        return layouts.Where(each => Merit(each.Performance!) >= bar).MaxBy(each => Preference.Of(
            study.City.Fleet.Count > 1 ? each.Measures.Types[0].Coverage : 0,
            each.Measures.Moves.Where(move => move.To is not null).Sum(move => move.Units)));
    }

    /// <summary>The best layout that the search finds in which no district loses or, with no districts, no zone; or null.</summary>
    public Task<Layout?> Harmless(IEnumerable<Layout> starts)
    {
        static double Least(double? given) => Math.Min(given ?? 1, HarmLimits.Harmless);
        var harm = study.City.HasDistricts
            ? limits.Harm with { MaxDistrictLoss = Least(limits.Harm.MaxDistrictLoss) }
            : limits.Harm with { MaxZoneLoss = Least(limits.Harm.MaxZoneLoss) };
        return CanSearch && study.City.Current is not null
            ? Try(study.Search(Lesser(limits) with { Harm = harm, Starts = [.. starts], Tolerance = Tolerance }, conditions, alone: true))
            : Task.FromResult<Layout?>(null);
    }

    /// <summary>Whether a layout that no model or search gave keeps the plan's limits on placement.</summary>
    public async Task<bool> Allows(Layout layout) => CanSearch
        && new PlacementRules(study.City, limits, pooled: false).Violation(layout) is null
        && !((await study.Jobs.Measure(layout, conditions)).WorstMinutes > limits.MaxMinutes);

    /// <summary>A layout for the shortest mean drive, or null.</summary>
    /// <remarks>Handling and turnout use up much of a standard, so a layout that only just covers a zone is often late there.</remarks>
    public async Task<Layout?> ForMeanResponse(Layout? start)
    {
        if (!CanSearch || start is null || problem.Goal == CongestionGoal.MeanResponse) return null;
        var search = limits with { Goal = CongestionGoal.MeanResponse, Starts = [start] };
        return await Try(CongestionSearch.Run(study, search, conditions, alone: true));
    }

    /// <summary>A search's layout; null where it found none that keeps the rules and carries the load.</summary>
    public static async Task<Layout?> Try(Task<(Solution Solution, Performance? Performance)> searching)
    {
        try
        {
            return (await searching).Solution.Layout is { Units: > 0 } layout ? layout : null;
        }
        catch (Exception error) when (error is NoAnswerException || (error is InputException fault && fault.IsOverload()))
        {
            return null;
        }
    }

    private Problem Lesser(Problem search) => search.Within(limits.TimeLimitSeconds * LesserShare);

    /// <summary>Without those that are overloaded.</summary>
    private List<AssessedLayout> Ranked(IEnumerable<AssessedLayout?> layouts) =>
    [
        .. layouts.OfType<AssessedLayout>().Where(each => each.Performance is not null).DistinctBy(each => each.Layout)
            .OrderByDescending(each => Merit(each.Performance!)),
    ];

    private List<Layout> Layouts(IEnumerable<AssessedLayout?> layouts) => Ranked(layouts).ConvertAll(each => each.Layout);

    /// <summary>What one, two and three moves buy. Each search starts from the one before, so more moves never give less.</summary>
    private async Task<List<MoveOption>> Moves()
    {
        var options = new List<MoveOption>();
        if (study.City.Current is not { } today) return options;
        for (var moves = 1; moves <= Math.Min(MostMovesShown, problem.MaxMoves ?? MostMovesShown); moves++)
        {
            var limited = limits with { MaxMoves = moves, Starts = [today, .. options.Select(option => option.Assessed.Layout)] };
            var searching = study.Search(limited.Within(limits.TimeLimitSeconds / MostMovesShown), conditions);
            if (await Found(searching) is { } found) options.Add(new(moves, found));
        }

        return options;
    }

    /// <summary>A search's layout, judged as the front's are.</summary>
    private async Task<AssessedLayout?> Found(Task<(Solution Solution, Performance? Performance)> searching) =>
        await Try(searching) is { } layout && await study.Assess(layout, conditions, brief: true) is { Performance: not null } found
            ? found
            : null;
}
