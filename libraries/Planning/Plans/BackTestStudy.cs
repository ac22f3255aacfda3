namespace Alcance.Planning;

/// <summary>One part of a back-test's days.</summary>
public sealed record BackTestPart(double Days, int Calls, AssessedLayout? Current, AssessedLayout? Recommended)
{
    /// <summary>What the log itself shows for these days, where it times arrivals.</summary>
    public ServiceFigures? Observed { get; init; }
}

/// <param name="Earlier">The days that were planned on, with the figures that the plan expected.</param>
/// <param name="Later">The days that were replayed.</param>
public sealed record BackTestResult(BackTestPart Earlier, BackTestPart Later) : StudyResult
{
    internal override bool Idealises => false;
}

/// <summary>A plan on the earlier part of a city's history, and a replay of the later part on its layout and today's.</summary>
public sealed record BackTestStudy(PlanStudy Plan) : Study<BackTestResult>
{
    private const string NoForecast = "The back-test's figures are the hypercube's, with no call handling, roster or spread of drives. "
        + "They show whether a layout's lead holds on later calls, and are no forecast. validate tests the model that makes one.";

    [Option("split", OptionGroup.Study, "Share to plan on", "The share of the log's days to plan on.",
        Value = "SHARE", Default = HistoryPart.DefaultShare, Above = 0, Below = 1)]
    public double? Split { get; init; }

    internal override double? TimeLimitSeconds => Plan.TimeLimitSeconds;

    /// <summary>The model of operations was fitted to all the days, so it would carry the later ones into the plan.</summary>
    private PlanStudy OnEarlierDays => Plan with { ByHypercube = true };

    /// <summary>The plan's conditions, but with the log's own calls and service times.</summary>
    private Conditions Replayed => Plan.Conditions.For(Plan.Problem with { ServiceMinutes = null }, isSearch: false) with
    {
        Method = EvaluationMethod.Simulation,
        Arrivals = ArrivalPattern.Replay,
    };

    internal override async Task Check(StudyContext study)
    {
        OptionSet.Check(this);
        OptionSet.Refuse(Plan.Length, _ => true, "has no place in a back-test, which replays the log's own calls.");
        await OnEarlierDays.Check(Part(study, later: false));
        await Part(study, later: true).Jobs.Check(Replayed, null);
    }

    internal override async Task<BackTestResult> Run(StudyContext study)
    {
        var (earlier, later) = (Part(study, later: false), Part(study, later: true));
        var plan = await OnEarlierDays.Run(earlier);
        var replay = plan.Recommended is { } recommended
            ? await new CompareStudy([("Recommended", recommended.Layout)]) { Conditions = Replayed }.Run(later)
            : null;
        var first = await Describe(earlier, plan.Current, plan.Recommended);
        var second = await Describe(later, replay?.Current, replay?.Layouts[0]);
        List<string> notes = [.. plan.Notes.Union(replay?.Notes ?? [])];
        if ((first.Observed ?? second.Observed) is not null) notes.Add(NoForecast);
        return new(first, second) { Reason = plan.Reason, Notes = notes };
    }

    private static async Task<BackTestPart> Describe(StudyContext part, AssessedLayout? current, AssessedLayout? recommended) =>
        new(part.City.PeriodDays!.Value, part.City.History.Count, current, recommended)
        {
            Observed = await part.Jobs.HasLog() ? await LogComparison.Observed(part, brief: true) : null,
        };

    private StudyContext Part(StudyContext study, bool later) => study.For(new(Split ?? HistoryPart.DefaultShare, later));
}
