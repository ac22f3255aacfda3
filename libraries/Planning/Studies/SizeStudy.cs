namespace Alcance.Planning;

/// <param name="ExpectedCoverage">Null where so few units are overloaded, or cannot keep the rules.</param>
public sealed record FleetSize(int Units, double? ExpectedCoverage)
{
    /// <summary>Where the model of operations judged, the share of calls in time. The target is then for this.</summary>
    public double? InTime { get; init; }
}

public sealed record SizeResult(IReadOnlyList<FleetSize> Tried) : StudyResult
{
    /// <summary>The fewest with which the search reached the target.</summary>
    public int? Units { get; init; }

    public AssessedLayout? Recommended { get; init; }

    /// <summary>Where the model of operations judged: today's duties at the recommended bases, and what to expect of them.</summary>
    public AssessedRoster? Operations { get; init; }

    internal override bool Forecasts => Tried.Any(size => size.InTime is not null);
    internal override bool Idealises => !Forecasts;
}

/// <summary>The fewest units with which the search under congestion reaches a target.</summary>
/// <remarks>The fleet grows until it does, and is then bisected. Each size is judged in the truest model that the city has.</remarks>
public sealed record SizeStudy : Study<SizeResult>
{
    private const int MostUnits = 400;

    /// <summary>A time limit is shared over so many fleets.</summary>
    private const int UsualTries = 8;

    /// <summary>A larger fleet that adds less expected coverage than this has met the limit of its sites.</summary>
    private const double LeastGain = 1e-4, LeastSimulatedGain = 2e-3;

    private const string AroundTheClock = "Units beyond today's are on duty day and night, and those that are withdrawn lose all their "
        + "duties. roster with `meet_targets` finds the hours, which may be far fewer.";

    private const string Weekly = "Each fleet was simulated at the city's own rates by weekday and hour, with every unit on duty all "
        + "week. `arrivals` steady sizes for the average rate, which promises more.";

    private const string Steady = "The fleet is sized for a steady rate of calls. At the rates of weekly-rates.csv it will cover fewer.";

    [Option("target", OptionGroup.Study, "Target", "The share of calls to cover, or to reach in time, such as 0.9.",
        Value = "SHARE", Above = 0, Below = 1)]
    public double? Target { get; init; }

    /// <summary>The limits on a layout.</summary>
    public Problem Problem { get; init; } = new(Problem.HypercubeModel);

    public Conditions Conditions { get; init; } = new();

    internal override double? TimeLimitSeconds => Problem.TimeLimitSeconds;

    /// <summary>Whether an option of a problem is one that this study sets for itself.</summary>
    public static bool Sets(OptionInfo option) => option.HonouredAs is "units" or "add" or "goal" or "alternatives" or "tolerance";

    internal override Task Check(StudyContext study)
    {
        Options.Refuse(Target is null, "target", "is needed: the share of calls to cover, such as 0.9.");
        OptionSet.Check(this);
        Options.Refuse(!study.Model(Problem).IsSearch, "model", "has no place in size, which always searches under congestion.");
        OptionSet.Refuse(Problem, Sets, "has no place in size, which finds the number of units that reaches the target.");
        return study.Jobs.Check(study.Merged(Conditions, Problem), With(study.City.Units));
    }

    internal override async Task<SizeResult> Run(StudyContext study)
    {
        var asked = study.Merged(Conditions, Problem);
        var (judge, judged) = (Judge(study, asked), AtOwnRates(study.City, asked));
        var conditions = judged == asked ? study.Affordable(asked, Problem, 2 * UsualTries) : asked;
        var tried = new SortedDictionary<int, Sized>();
        double Share(int units) => tried.GetValueOrDefault(units)?.Share ?? 0;
        async Task<bool> Reaches(int units)
        {
            study.Jobs.Report($"Trying {units} units");
            tried[units] = await Try(study, conditions, judge, units);
            return Share(units) >= Target;
        }

        var note = judge is not null ? AroundTheClock : judged != asked ? Weekly
            : study.City.WeeklyRates.Count > 0 && conditions.Arrivals is (null or ArrivalPattern.Steady) ? Steady : null;
        string?[] notes = [note, conditions.Method == asked.Method ? null : StudyContext.Approximated];
        SizeResult Result() => new([.. tried.Select(size => size.Value.Size)]) { Notes = [.. notes.OfType<string>()] };
        var (tooFew, enough) = (0, Math.Min(study.City.Units, MostUnits));
        while (!await Reaches(enough))
        {
            // More units can mend some rules, such as more locks than units, so a conflict gets a few tries.
            var conflict = tried[enough].Solution?.Reason;
            var least = judge is null ? LeastGain : LeastSimulatedGain;
            var stalled = tried.GetValueOrDefault(tooFew)?.Share is not null && Share(enough) < Share(tooFew) + least;
            if (enough >= MostUnits || stalled || (conflict is not null && tried.Count > 3))
            {
                var shortfall = $"No fleet reaches {Target:P1}: {enough} units give {Share(enough):P1}.";
                return Result() with { Reason = conflict ?? $"{shortfall} Allow more sites, or a longer standard." };
            }

            (tooFew, enough) = (enough, Math.Min(MostUnits, enough * 3 / 2 + 1));
        }

        while (enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = await Reaches(middle) ? (tooFew, middle) : (middle, enough);
        }

        var recommended = await study.Assess(tried[enough].Solution!.Layout, judged == asked ? conditions : judged);
        var result = Result() with { Units = enough, Recommended = recommended };
        if (judge is null) return result;
        return result with { Operations = tried[enough].Played, Notes = [.. (await judge.Today).Notes, .. result.Notes] };
    }

    /// <summary>Where nothing else was asked for, calls come as they do through the city's week.</summary>
    private static Conditions AtOwnRates(City city, Conditions conditions) =>
        city.WeeklyRates.Sum() > 0 && conditions is { Arrivals: null, Method: null or EvaluationMethod.Simulation }
            ? conditions with { Arrivals = ArrivalPattern.Weekly }
            : conditions;

    /// <summary>Null where the city has no model of operations, or a condition was given that only the hypercube has.</summary>
    private static OperationsJudge? Judge(StudyContext study, Conditions conditions) =>
        study.City.Operations?.DescribesService == true && !OptionSet.Given(conditions with { Seed = null, Method = null }).Any()
            ? new(study, new() { Seed = conditions.Seed }, GoalFigure.InTime)
            : null;

    private Problem With(int units) => Problem with { Units = units, MaxPerSite = Problem.MaxPerSite ?? units };

    private async Task<Sized> Try(StudyContext study, Conditions conditions, OperationsJudge? judge, int units)
    {
        // Handling and turnout use up much of a standard, so in the model of operations short drives do better than wide cover.
        var problem = With(units) with { Goal = judge is null ? null : CongestionGoal.MeanResponse };
        problem = problem.Within(Problem.TimeLimitSeconds / UsualTries);
        var (solution, performance) = await Search(study, conditions, problem);
        if (performance is null) return new(solution, new(units, null), null);
        if (judge is null)
        {
            var own = AtOwnRates(study.City, conditions);
            var found = own == conditions ? performance : (await study.Evaluate(new(solution!.Layout, own))).Performance;
            return new(solution, new(units, found?.ExpectedCoverage), found?.ExpectedCoverage);
        }

        var (plays, pooled) = await judge.Play(new() { Layout = solution!.Layout }, brief: false);
        var inTime = pooled.Figures.Overload is null ? pooled.Figures.Overall[Metric.InTime] : null;
        return new(solution, new(units, performance.ExpectedCoverage) { InTime = inTime }, inTime)
        {
            Played = new(plays.Roster!, pooled.Figures, plays.Roster!.ChangesFrom((await judge.Today).Roster!)),
        };
    }

    private static async Task<(Solution?, Performance?)> Search(StudyContext study, Conditions conditions, Problem problem)
    {
        try
        {
            return await CongestionSearch.Run(study, problem, conditions, alone: true);
        }
        catch (InputException fault) when (fault.IsOverload())
        {
            return default;
        }
    }

    /// <param name="Share">The figure that the target is for; null where the fleet is overloaded or has no layout.</param>
    private sealed record Sized(Solution? Solution, FleetSize Size, double? Share)
    {
        public AssessedRoster? Played { get; init; }
    }
}
