namespace Alcance.Planning;

/// <summary>Plays policies on one set of calls, beside every unit returning to its own base.</summary>
internal abstract class PolicyJudge
{
    /// <summary>The most urgent priority first, and all calls last.</summary>
    public abstract Task<IReadOnlyList<PolicyOutcome>> Play(DispatchPolicy policy);

    public static PolicyConditions MoveUp(RelocationRules rules) => new() { Name = RelocationPolicy.MoveUp, Rules = rules };
}

/// <param name="service">The roster or layout to start from.</param>
internal sealed class OperationsPolicyJudge(StudyContext study, WhatIf service, RunLength length) : PolicyJudge
{
    public Task<Plays> Static => field ??= study.Play(service, length, brief: true);

    public override async Task<IReadOnlyList<PolicyOutcome>> Play(DispatchPolicy policy)
    {
        var (before, changes) = (Static, service with { Policy = MoveUp(policy.Rules), DivertWithin = policy.DivertWithin });
        var pooled = await study.Pool(await study.Play(changes, length, brief: true), await before);
        if ((pooled.Baseline!.Overload ?? pooled.Figures.Overload) is { } overload) throw new InputException(overload, "roster");
        PolicyOutcome? Outcome(GroupFigures group) =>
            OperationsJudge.Change(pooled, group.By, group.Name, Metric.InTime) is { } inTime
            && OperationsJudge.Change(pooled, group.By, group.Name, Metric.MeanMinutes) is { } mean
                ? new(group.By == Breakdown.Priority ? group.Name : null, inTime, mean)
                : null;
        var priorities = pooled.Figures.By(Breakdown.Priority).ToList();
        return [.. priorities.Where(_ => priorities.Count > 1).Append(pooled.Figures.Overall).Select(Outcome).OfType<PolicyOutcome>()];
    }
}

/// <param name="conditions">Of a simulation, with no policy.</param>
internal sealed class QueueingPolicyJudge(StudyContext study, Layout layout, Conditions conditions) : PolicyJudge
{
    public double? ShiftHours { get; init; }

    private Task<Evaluated> Static => field ??= study.Evaluate(new(layout, conditions));

    public override async Task<IReadOnlyList<PolicyOutcome>> Play(DispatchPolicy policy)
    {
        var moving = MoveUp(policy.Rules) with { Returns = conditions.Policy.Returns, ShiftHours = ShiftHours };
        var (before, after) = (Static, (await study.Evaluate(new(layout, conditions with { Policy = moving }))).Steady);
        var saved = after.Intervals.First(interval => interval.Figure == "lateShareSaved");
        var inTime = new FigureChange(1 - after.Policy!.StaticLateShare, 1 - after.LateShare) { Interval = (saved.Low, saved.High) };
        return [new(null, inTime, new((await before).Steady.MeanResponseMinutes, after.MeanResponseMinutes))];
    }
}
