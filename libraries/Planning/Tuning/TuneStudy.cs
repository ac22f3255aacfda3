namespace Alcance.Planning;

/// <summary>The rules under which live advice saves most late arrivals in one city, and leaves no priority worse.</summary>
/// <remarks>It plays the model of operations where the city has one, and else the simulation under congestion.</remarks>
public sealed record TuneStudy : Study<TuneResult>
{
    private const int ShortReplications = 2, RaceReplications = 6, QueueingCalls = 20_000;

    /// <summary>A share of calls. Without it, chance alone would rule a policy out where a priority is hardly ever late.</summary>
    private const double Negligible = 0.0002;

    private const string NoGain = "No rules that were tried save late arrivals and leave every priority as well off. "
        + "Let units return to their own bases.";

    private const string CrewsNote = "The simulation takes every piece of advice at once, and counts no time for a crew to get back "
        + "to its own base at the end of its shift.";

    private const string DivertNote = "`allow_divert` also tries taking a unit off a less urgent call, which can save more.";

    private static readonly double[] DivertLimits = [0.7, 0.85, 1, 1.15, 1.3, 1.6];

    /// <summary>In place of today's.</summary>
    public Roster? Roster { get; init; }

    /// <summary>By default today's.</summary>
    public Layout? Layout { get; init; }

    /// <summary>A rule of the policy that they give is kept, and the others are tuned.</summary>
    public Conditions Conditions { get; init; } = new();

    [Option("days", OptionGroup.Study, "Days", "Days simulated in each replication; by default whole weeks with 50,000 calls.",
        Least = 1, Most = RunLength.MostDays)]
    public int? Days { get; init; }

    [Option("allow_divert", OptionGroup.Study, "Allow diversions",
        "Also try giving a most urgent call a unit that is on its way to a less urgent one.")]
    public bool AllowDivert { get; init; }

    private WhatIf Service => new() { Roster = Roster, Layout = Layout };

    private PolicyConditions MoveUp => Conditions.Policy with { Name = RelocationPolicy.MoveUp };

    internal override Task Check(StudyContext study)
    {
        OptionSet.Check(this);
        Options.Refuse(Conditions.Policy.Name is not null, "policy", "cannot be chosen: live advice is move-up.");
        Options.Refuse(Conditions.Method is not null, "method", "cannot be chosen: a policy is always simulated.");
        if (!InOperations(study.City))
        {
            OptionSet.Refuse(this, _ => true, "is for a city with a model of operations.");
            StudyContext.CheckLayout(LayoutIn(study.City));
            return study.Jobs.Check(Conditions with { Policy = MoveUp }, null);
        }

        var others = Conditions with { Seed = null, Replications = null };
        OptionSet.Refuse(others, option => !option.IsHonouredBy(HonouredBy.Operations), "is for the hypercube alone.");
        return study.Jobs.Check(new PlayJob.Drawn(Service with { Policy = MoveUp }, Length(Conditions.Replications, Conditions.Seed)));
    }

    internal override async Task<TuneResult> Run(StudyContext study)
    {
        // Each round has calls of its own, so that no winner is judged on those that it won on.
        var (city, seed) = (study.City, Conditions.Seed ?? 0);
        var (race, fresh) = (Judge(study, RaceReplications, ~seed), Judge(study, Conditions.Replications, seed));
        study.Jobs.Report("Trying rules");
        var today = fresh is OperationsPolicyJudge operations ? await operations.Static : null;
        var sites = today?.Roster!.Duties.Select(duty => duty.Site!.Value).Distinct().Order() ?? LayoutIn(city).Bases.Order();
        var given = WithBases(city, sites);
        var units = (today?.Roster!.PeakLayout() ?? LayoutIn(city)).Units;
        var promising = await RuleSearch.Promising(Judge(study, ShortReplications, ~seed ^ 1), given, units);

        study.Jobs.Report("Comparing the best rules");
        var tuned = await Best(race, promising.Prepend(given).Distinct().Select(rules => new DispatchPolicy(rules)), RuleSearch.Gain);
        var ranked = today?.Runs[0].By(Breakdown.Priority).Count() > 1;
        var diverting = AllowDivert && ranked && tuned is not null
            ? await Best(race, DivertLimits.Select(limit => tuned with { DivertWithin = limit }), all => all[0].InTime.Difference)
            : null;

        study.Jobs.Report("Simulating the rules on fresh calls");
        (PolicyKind Kind, DispatchPolicy? Policy)[] found =
            [(PolicyKind.Default, new(given)), (PolicyKind.Tuned, tuned), (PolicyKind.Diverting, diverting)];
        var trials = await Task.WhenAll(found.Where(each => each.Policy is not null).DistinctBy(each => each.Policy)
            .Select(async each => new PolicyTrial(each.Kind, each.Policy!, await fresh.Play(each.Policy!))));
        var recommended = trials.LastOrDefault(trial => tuned is not null && trial.Outcomes[0].InTime.ClearlyGains(GoalFigure.InTime)
            && !trial.Outcomes.Any(outcome => outcome.InTime.Interval?.High < 0));
        List<string> notes = [.. today?.Notes ?? [], CrewsNote];
        if (tuned?.Rules == given) notes.Add("No rules that were tried did better than the default ones.");
        if (ranked && !AllowDivert) notes.Add(DivertNote);
        if (AllowDivert && diverting is null) notes.Add("No rule for diverting was found that leaves every priority as well off.");
        return new(trials, today is not null) { Recommended = recommended, Reason = recommended is null ? NoGain : null, Notes = notes };
    }

    /// <summary>Of those under which every priority gains by about a standard error. Null where there is none.</summary>
    private static async Task<DispatchPolicy?> Best(
        PolicyJudge judge, IEnumerable<DispatchPolicy> policies, Func<IReadOnlyList<PolicyOutcome>, double> gain)
    {
        static bool IsSafe(PolicyOutcome outcome) => outcome.InTime.Difference >= outcome.InTime.Margin / 2 - Negligible;
        var played = await Task.WhenAll(policies.Select(async policy => (Policy: policy, Outcomes: await judge.Play(policy))));
        return played.Where(each => each.Outcomes.All(IsSafe)).OrderByDescending(each => gain(each.Outcomes)).FirstOrDefault().Policy;
    }

    private bool InOperations(City city) => Roster is not null || city.Operations?.DescribesService == true;

    private RunLength Length(int? replications, int? seed) => new() { Days = Days, Replications = replications, Seed = seed };

    private Layout LayoutIn(City city) => Layout ?? city.Current
        ?? throw new InputException("There is no layout to evaluate: give `layout`, or add current.csv to the city.", "layout");

    /// <summary>The rules name their sites, so that live advice uses those that were simulated.</summary>
    private RelocationRules WithBases(City city, IEnumerable<int> used)
    {
        var sites = Conditions.Policy.AllSites ? city.Sites.Where(site => !site.IsNew) : used.Select(site => city.Sites[site]);
        var rules = Conditions.Policy.Rules;
        return rules.Bases.Count > 0 ? rules : rules with { Bases = [.. sites.Select(site => site.Id)] };
    }

    private PolicyJudge Judge(StudyContext study, int? replications, int seed)
    {
        if (InOperations(study.City)) return new OperationsPolicyJudge(study, Service, Length(replications, seed));
        var simulation = Conditions with
        {
            Method = EvaluationMethod.Simulation,
            Replications = replications,
            Seed = seed,
            Calls = Conditions.Calls ?? (Conditions.Arrivals == ArrivalPattern.Replay ? null : QueueingCalls),
            Policy = new() { Returns = Conditions.Policy.Returns },
        };
        return new QueueingPolicyJudge(study, LayoutIn(study.City), simulation) { ShiftHours = Conditions.Policy.ShiftHours };
    }
}
