namespace Alcance.Planning;

/// <summary>What a reader of a recommended roster must know, that its headline figures do not say.</summary>
internal static class RosterNotes
{
    /// <summary>Overtime that grows by less than this share is not worth a note.</summary>
    private const double MoreOvertime = 0.1;

    public static IEnumerable<string> On(City city, RosterProblem problem, RosterResult result, PooledFigures pooled)
    {
        var (today, roster) = (result.Current, result.Recommended!);
        if (today.Figures.Overload is { } before)
        {
            yield return $"Today's roster is overloaded in the model, so nothing is set beside it. {before}";
        }

        if (roster.Roster.Vehicles > today.Roster.Vehicles && problem.Vehicles is null)
        {
            yield return $"The roster needs {roster.Roster.Vehicles} vehicles, and today's has {today.Roster.Vehicles}. Part of its gain "
                + "comes from having more. `vehicles` sets a limit.";
        }

        var (overtime, was) = (roster.Figures.Overall[Metric.OvertimeHours], today.Figures.Overall[Metric.OvertimeHours]);
        if (was > 0 && overtime > (1 + MoreOvertime) * was)
        {
            yield return $"Overtime rises from {was:N0} to {overtime:N0} hours a week. It is not counted in the unit hours or their cost.";
        }

        var keepsShares = problem.MeetTargets ? roster.Figures.WeeklyCost is null : problem is { Budget: null, UnitHours: not null };
        if (city.Fleet.Count > 1 && keepsShares)
        {
            yield return "The types keep about today's shares of the hours. With a cost_per_hour for each in fleet.csv, `budget` and "
                + "`meet_targets` choose the mix too.";
        }

        foreach (var priority in roster.Figures.Priorities)
        {
            var change = OperationsJudge.Change(pooled, Breakdown.Priority, priority.Name, Metric.InTime);
            if (change is { Harms: true }) yield return $"Priority {priority.Name} loses {-100 * change.Difference:0.0} points in time.";
            var share = roster.Figures.By(Breakdown.Priority).First(group => group.Name == priority.Name)[Metric.InTime];
            if (problem.MeetTargets && result.Reason is null && share < priority.Target)
            {
                yield return $"Priority {priority.Name} met its target on the search's calls, and has {100 * share:0.0} % on these: "
                    + "it is on the edge.";
            }
        }

        // For targets, the fewest hours are best, whatever the goal's figure.
        if (!problem.MeetTargets && result.Rationale is { } rationale)
        {
            foreach (var note in rationale.Notes) yield return note;
        }

        if (result.Rationale?.Effect.Goal is { } goal && roster.Changes > 0 && Math.Abs(goal.Difference) <= goal.Margin
            && roster.Roster.UnitHours >= today.Roster.UnitHours)
        {
            yield return "On fresh calls, this roster cannot be told from today's. If today's keeps your rules, keep it.";
        }
    }
}
