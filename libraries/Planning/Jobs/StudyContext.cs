namespace Alcance.Planning;

/// <summary>What a running study works with: its city, the models, and the steps that studies are made of.</summary>
internal sealed class StudyContext(IJobRunner jobs, IReadOnlyList<ModelInfo> models, StudyContext? whole = null)
{
    public const string NoCallRate =
        "The city has no call rate, so nothing is evaluated under congestion. Set period_days in settings.csv, or give `calls_per_hour`.";

    public const string Approximated = "`time_limit` leaves no time for the exact hypercube, so every figure under congestion is the "
        + "approximation's. For a layout's exact figures, use evaluate.";

    /// <summary>The exact method takes about a second for so many distinct units, and the default never uses it for longer.</summary>
    private const int UnitsInASecond = 21;

    private volatile bool usedNewSites;

    public IJobRunner Jobs => jobs;
    public City City => jobs.City;
    public Deadline Deadline { get; init; } = new(null);
    public IReadOnlyList<ModelInfo> Models => models;
    public ModelInfo SearchModel => models.Single(model => model.IsSearch);

    /// <summary>Whether any job was free to use, or did use, a site that is yet to be built.</summary>
    public bool UsedNewSites => usedNewSites;

    public StudyContext For(HistoryPart part) => new(jobs.For(part), models, this) { Deadline = Deadline };

    /// <summary>For a side question, whose use of new sites says nothing of the study's main figures.</summary>
    public StudyContext Apart() => new(jobs, models) { Deadline = Deadline };

    /// <summary>For such a question: whether it rests on times that were estimated for new sites alone.</summary>
    public async Task<IEnumerable<string>> NewSiteNotes() =>
        usedNewSites && await jobs.Estimates() is { Zones: [], Sites: [_, ..] sites } && sites.All(site => City.Sites[site].IsNew)
            ? ["The travel times from a base that is yet to be built are estimates, and so is the gain from building it."]
            : [];

    public ModelInfo Model(Problem problem)
    {
        if (models.FirstOrDefault(model => model.Name == problem.Model) is { } known) return known;
        var names = $"{string.Join(", ", models.SkipLast(1).Select(model => model.Name))} and {models[^1].Name}";
        throw new InputException($"`model`: there is no model \"{problem.Model}\". The models are {names}.", "model");
    }

    /// <summary>The conditions under which a problem's layouts are sought and reported.</summary>
    public Conditions Merged(Conditions conditions, Problem problem) => conditions.For(problem, Model(problem).IsSearch);

    /// <summary>The conditions with the approximation, where so many exact evaluations could take much of a problem's time limit.</summary>
    public Conditions Affordable(Conditions conditions, Problem problem, int evaluations)
    {
        if (conditions.Method is not null || conditions.Simulates || problem.TimeLimitSeconds is not { } limit) return conditions;
        var fleet = Fleets.Of(City, problem).Select(type => type.Units).ToList();
        var isByType = (conditions.Dispatch ?? (City.HasCallsByType ? DispatchRule.ByType : DispatchRule.Pooled)) == DispatchRule.ByType;
        var seconds = evaluations * Math.Min(1, Math.ScaleB(1, (isByType ? fleet.Max() : fleet.Sum()) - UnitsInASecond));
        return seconds > 0.25 * limit * jobs.Slots ? conditions with { Method = EvaluationMethod.Approx } : conditions;
    }

    public static void CheckLayout(Layout layout, string field = "layout")
    {
        if (layout.Units == 0) throw new InputException("The layout is empty: it places no unit.", field);
    }

    /// <summary>Checks conditions that are used in full only where the city has a call rate.</summary>
    public Task CheckWherePossible(Conditions conditions)
    {
        conditions.Check();
        var congested = conditions with { Weight = null, StandardMinutes = null, Seed = null };
        return conditions.HaveCallRate(City) || OptionSet.Given(congested).Any() ? jobs.Check(conditions, null) : Task.CompletedTask;
    }

    public Task<Solution> Solve(Problem problem, bool alone = false)
    {
        if (problem.NewSites) UseNewSites();
        return jobs.Solve(Deadline.Cut(problem), alone);
    }

    public Task<(Solution Solution, Performance? Performance)> Search(Problem problem, Conditions conditions, bool alone = false)
    {
        if (problem.NewSites) UseNewSites();
        return jobs.Search(Deadline.Cut(problem), conditions, alone);
    }

    /// <summary>A layout under congestion. The replications of a simulation in full are fanned out, and then pooled.</summary>
    public async Task<Evaluated> Evaluate(EvaluateJob job)
    {
        Use(job.Layout.Bases, job.Conditions.Policy);
        if (!job.Conditions.Simulates || job.Brief) return await jobs.Evaluate(job);

        var replications = Enumerable.Range(0, job.Conditions.Replications ?? Conditions.DefaultReplications);
        var runs = await Task.WhenAll(replications.Select(number => jobs.Evaluate(job with { Replication = number, Alone = false })));
        var overloaded = Array.Find(runs, run => run.Overload is not null);
        return overloaded ?? new(await jobs.Pool(job.Conditions, [.. runs.Select(run => run.Steady)]));
    }

    /// <param name="brief">Leaves out the figures for each zone.</param>
    public async Task<AssessedLayout> Assess(Layout layout, Conditions conditions, bool brief = false)
    {
        Use(layout.Bases, new());
        var measuring = jobs.Measure(layout, conditions);
        var congested = conditions.HaveCallRate(City) ? await Evaluate(new(layout, conditions) { Brief = brief }) : null;
        return new(layout, await measuring) { Performance = congested?.Performance, Overloaded = congested?.Overload is not null };
    }

    /// <summary>Notes the sites that a job may put units at.</summary>
    public void Use(IEnumerable<int> sites, PolicyConditions policy)
    {
        var standby = City.Sites.Where(site => policy.Rules.Bases.Contains(site.Id));
        if (sites.Select(site => City.Sites[site]).Concat(standby).Any(site => site.IsNew)) UseNewSites();
    }

    private void UseNewSites() => (whole ?? this).usedNewSites = true;
}
