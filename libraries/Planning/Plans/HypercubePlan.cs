namespace Alcance.Planning;

/// <summary>Chooses among a plan's layouts under congestion, and makes the case for the choice.</summary>
internal sealed class HypercubePlan(StudyContext study, PlanSearch search, Conditions conditions)
{
    private const string Unexplained = "There was no time left to find the steps, or who gains and loses. Give a longer `time_limit`.";

    private const string IdleFloor = "No layout was found that keeps `district_floor` once units are busy. The recommendation is a "
        + "point of the front, which keeps it with every unit idle.";

    private const string Harmful = "No layout was found that keeps the limits on harm. Raise `max_p90`, `max_district_loss` or "
        + "`max_zone_loss`, whichever was given.";

    /// <param name="candidates">The best first; not empty.</param>
    /// <param name="explains">Whether a rationale is wanted.</param>
    public async Task<PlanResult> Recommend(PlanResult plan, List<AssessedLayout> candidates, bool explains)
    {
        var (harm, floor) = (search.Problem.Harm, search.Problem.DistrictFloor);
        var kept = await search.Keeping(candidates, plan.Current, harm, floor);
        if (kept.Count == 0 && floor is not null)
        {
            var points = candidates.FindAll(each => plan.Front.Any(point => each.Layout.Equals(point.Filled?.Layout)));
            (kept, plan) = (await search.Keeping(points, plan.Current, harm, null), plan.Noting(IdleFloor));
        }

        if (search.Choose(kept) is not { } chosen) return plan with { Reason = Harmful };
        plan = plan with { Recommended = await study.Assess(chosen.Layout, conditions) };
        if (!explains || plan.Current is not { Performance: not null } today) return plan;
        return study.Deadline.IsNear ? plan.Noting(Unexplained) : await Explain(plan, today, kept);
    }

    private async Task<PlanResult> Explain(PlanResult plan, AssessedLayout today, List<AssessedLayout> others)
    {
        study.Jobs.Report("Finding the steps, and who gains and loses");
        var (judge, chosen) = (new HypercubeJudge(study, conditions, today, search.Figure()), plan.Recommended!.Layout);
        if (judge.EffectIn(plan.Recommended) is not { } effect) return plan;

        // A new site among the investments is no part of the recommendation, whose times may all be given.
        var apart = study.Apart();
        var investing = new LayoutChanges(apart, search, conditions, today.Layout).Investments();
        var harmless = effect.Harms ? Harmless(judge, others) : Task.FromResult<AssessedLayout?>(plan.Recommended);
        var stressed = chosen.Equals(today.Layout) ? Task.FromResult<IReadOnlyList<StressTest>>([]) : judge.StressTests(chosen);
        var rationale = new Rationale(judge.Figure, effect, search.Tolerance)
        {
            Steps = await judge.Steps(await new LayoutChanges(study, search, conditions, today.Layout).Steps(chosen), effect.Goal),
            Investments = await new HypercubeJudge(apart, conditions, today, judge.Figure).Investments(await investing),
            StressTests = await stressed,
            Harmless = await harmless is { } found ? judge.EffectIn(found) : null,
        };
        return plan.Noting(await apart.NewSiteNotes()).Noting(rationale.Notes) with { Rationale = rationale, Harmless = await harmless };
    }

    private async Task<AssessedLayout?> Harmless(HypercubeJudge judge, List<AssessedLayout> others)
    {
        if (await search.Harmless(others.Select(each => each.Layout)) is not { } layout) return null;
        var assessed = await study.Assess(layout, conditions);
        return judge.EffectIn(assessed) is { Harms: false } effect && effect.Goal.ClearlyGains(judge.Figure) ? assessed : null;
    }
}
