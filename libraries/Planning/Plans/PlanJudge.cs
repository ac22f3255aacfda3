namespace Alcance.Planning;

/// <summary>Chooses among a plan's layouts in the model of operations, and gives the winner's figures on calls of their own.</summary>
/// <remarks>The best of several on some calls owes part of its lead to them, so those calls are used for nothing but the choice.</remarks>
internal sealed class PlanJudge(StudyContext study, RunLength length, PlanSearch search, Conditions conditions)
{
    /// <summary>A layout that is no better than today's wins so many trials by chance once in 32 times.</summary>
    private const int Trials = 5;

    private const int MostLayouts = 12;

    /// <summary>A layout may not buy a shorter response by leaving more than this share of calls newly unreached.</summary>
    private const double MostNewlyUnreached = 0.005;

    private const string Harmful = "No layout that was tried keeps the limits on harm and `district_floor` in the model of operations. "
        + "Relax them, or let roster search, which holds them in that model.";

    private readonly OperationsJudge fresh = new(study, length, search.Figure(GoalFigure.InTime));

    private readonly OperationsJudge trial =
        new(study, length with { Replications = Trials, Seed = ~(length.Seed ?? 0) }, search.Figure(GoalFigure.InTime));

    /// <summary>The plan with its recommendation and its figures in the model.</summary>
    /// <param name="proposals">The most promising first.</param>
    public async Task<PlanResult> Judge(IEnumerable<Layout> proposals, PlanResult plan)
    {
        study.Jobs.Report("Judging the layouts in the model of operations");
        var today = await fresh.Today;
        var now = today.Roster!.PeakLayout();
        var layouts = proposals.Distinct().Take(MostLayouts).ToList();
        List<Tried> tried = [.. await Task.WhenAll(layouts.Where(layout => !layout.Equals(now)).Select(layout => Try(layout, now)))];
        var stay = layouts.Count > 0 && await search.Allows(now) ? await Try(now, now) : null;
        var chosen = Choose(tried, stay)?.Layout;
        var (changed, pooled) = await fresh.Play(Change(chosen ?? now, now), brief: false);
        var operations = new PlanOperations(pooled.Baseline!)
        {
            Recommended = chosen is null ? null : pooled.Figures,
            Difference = chosen is null || now.Equals(chosen) ? null : pooled.Difference,
            Roster = chosen is null ? null : changed.Roster,
            KeepsToday = now.Equals(chosen),
            BasesAssumed = today.Sources.Any(source => source is { Part: ModelPart.Bases, Evidence: Evidence.Assumed }),
        };
        var moves = await Task.WhenAll(plan.Moves.Select(async option =>
            option with { Forecast = (await fresh.Play(Change(option.Assessed.Layout, now), brief: true)).Pooled }));
        plan = plan.Noting(today.Notes.Union(changed.Notes).Concat(Notes(operations, now))) with { Operations = operations, Moves = moves };
        if (chosen is null) return plan with { Reason = Harmful };

        plan = plan with { Recommended = await study.Assess(chosen, conditions) };
        return fresh.EffectIn(pooled) is { } effect ? await Explain(plan, effect, now, tried) : plan;
    }

    private static WhatIf Change(Layout layout, Layout now) => layout.Equals(now) ? new() : new() { Layout = layout };

    private static double? Unreached(Plays plays) =>
        plays.Runs.Sum(run => run.Overall[Metric.Unreached]) / plays.Runs.Sum(run => run.Overall[Metric.Calls]);

    private async Task<PlanResult> Explain(PlanResult plan, Effect effect, Layout now, List<Tried> tried)
    {
        var (chosen, apart) = (plan.Recommended!.Layout, study.Apart());
        List<Stage<WhatIf>> Played(List<Stage<Layout>> stages) =>
            stages.ConvertAll(stage => new Stage<WhatIf>(Change(stage.Option, now), stage.Step));

        // Moves from bases that were only assumed are no steps that anyone could take.
        var known = !plan.Operations!.BasesAssumed;
        var stages = known ? await new LayoutChanges(study, search, conditions, now).Steps(chosen) : [];
        var options = known ? await new LayoutChanges(apart, search, conditions, now).Investments() : [];
        var (harmless, harmlessEffect) = effect.Harms ? await Harmless(now, tried, stages) : (chosen, effect);
        var rationale = new Rationale(fresh.Figure, effect, search.Tolerance)
        {
            Steps = await fresh.Steps(Played(stages), effect.Goal),
            Investments = await new OperationsJudge(apart, length, fresh.Figure).Investments(Played(options)),
            StressTests = chosen.Equals(now) ? [] : await fresh.StressTests(Change(chosen, now)),
            Harmless = harmlessEffect,
        };
        var assessed = harmless is null ? null : await study.Assess(harmless, conditions);
        return plan.Noting(await apart.NewSiteNotes()).Noting(rationale.Notes) with { Rationale = rationale, Harmless = assessed };
    }

    /// <summary>
    /// The best of the layouts tried, the first steps and the search's own, that harms no district on either set of calls.
    /// </summary>
    private async Task<(Layout?, Effect?)> Harmless(Layout now, List<Tried> tried, List<Stage<Layout>> stages)
    {
        var searched = study.City.HasDistricts ? await search.Harmless(tried.Select(each => each.Layout)) : null;
        var more = new List<Layout>();
        var others = stages.Select(stage => stage.Option).Take(4).Append(searched).OfType<Layout>();
        foreach (var layout in others.Except([now, .. tried.Select(each => each.Layout)]))
        {
            if (await search.Allows(layout)) more.Add(layout);
        }

        var all = tried.Concat(await Task.WhenAll(more.Select(layout => Try(layout, now))));
        var harmless = all.Where(each => each is { Wins: true, Keeps: true, Effect.Harms: false });
        foreach (var option in harmless.OrderByDescending(each => each.Merit).Take(3))
        {
            if (await fresh.EffectOf(Change(option.Layout, now)) is { Harms: false } effect) return (option.Layout, effect);
        }

        return default;
    }

    private IEnumerable<string> Notes(PlanOperations operations, Layout now)
    {
        if (operations.Current.Overload is { } today) yield return $"Today's service is overloaded in the model. {today}";
        if (!operations.KeepsToday && operations.Recommended?.Overload is { } recommended)
        {
            yield return $"The recommended layout is overloaded in the model. {recommended}";
        }

        if (study.City.Current?.Equals(now) == false && study.City.Operations?.FollowsLayout != true)
        {
            yield return "current.csv is not where roster.csv has the units at its peak. The model of operations follows roster.csv.";
        }
    }

    private async Task<Tried> Try(Layout layout, Layout now)
    {
        var ((plays, pooled), today) = (await trial.Play(Change(layout, now), brief: false), await trial.Today);
        var (effect, harm) = (trial.EffectIn(pooled), search.Problem.Harm);
        var keeps = !(pooled.Figures.Overall[Metric.P90Minutes] > harm.MaxP90Minutes)
            && !pooled.Figures.By(Breakdown.District).Any(district => district[Metric.InTime] < search.Problem.DistrictFloor)
            && effect?.Districts.Any(district => -district.Difference > harm.MaxDistrictLoss) != true;
        var reaches = Unreached(plays) <= Unreached(today) + MostNewlyUnreached;
        var wins = reaches && plays.Runs.Zip(today.Runs).All(run => Merit(run.First) > Merit(run.Second));
        var moves = Move.Between(study.City, now, layout).Where(move => move.To is not null).Sum(move => move.Units);
        var liking = Preference.Of(effect?.AdvancedReach?.After ?? 0, moves);
        return new(layout, effect, plays.Runs.Average(Merit), reaches, wins, keeps, liking);
    }

    /// <param name="stay">Today's layout, where the plan's rules allow it. Only a layout that wins every trial is put beside it.</param>
    private Tried? Choose(List<Tried> tried, Tried? stay)
    {
        var kept = tried.FindAll(each => each.Keeps);
        kept = stay is { Keeps: true } ? [stay, .. kept.Where(each => each.Wins)]
            : kept.Exists(each => each.Reaches) ? kept.FindAll(each => each.Reaches)
            : kept;
        if (kept.Count == 0) return null;
        var bar = trial.Figure.Bar(kept.Max(each => each.Merit), search.Tolerance);
        return kept.Where(each => !(each.Merit < bar)).MaxBy(each => each.Liking);
    }

    /// <summary>By default the share of all calls that are in time, so a call that is never reached counts as late.</summary>
    private double Merit(ServiceFigures run)
    {
        if (run.Overload is not null || run.Overall[Metric.P90Minutes] is not { } p90) return double.NegativeInfinity;
        double Weight(GroupFigures group) => study.City.Operations!.Priorities.FirstOrDefault(each => each.Name == group.Name)?.Weight ?? 1;
        double Sum(Func<GroupFigures, double?> of) => run.By(Breakdown.Priority).Sum(group => Weight(group) * (of(group) ?? 0));
        static double? Reached(GroupFigures group) => group[Metric.Calls] - group[Metric.Unreached];
        var urgent = run.By(Breakdown.Priority).First();
        return trial.Figure switch
        {
            GoalFigure.P90Minutes => -p90,
            GoalFigure.MeanMinutes => -Sum(group => group[Metric.MeanMinutes] * Reached(group)) / Sum(Reached),
            GoalFigure.Survival => urgent[Metric.Survival] * Reached(urgent) / urgent[Metric.Calls] ?? 0,
            _ => Sum(group => group[Metric.InTime] * Reached(group)) / Sum(group => group[Metric.Calls]),
        };
    }

    /// <param name="Reaches">It leaves hardly more calls unreached than today's layout.</param>
    /// <param name="Wins">It also beats that in every trial.</param>
    /// <param name="Keeps">It keeps the limits on harm.</param>
    private sealed record Tried(Layout Layout, Effect? Effect, double Merit, bool Reaches, bool Wins, bool Keeps, double Liking);
}
