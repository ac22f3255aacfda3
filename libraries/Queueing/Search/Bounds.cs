namespace Alcance.Queueing;

/// <summary>What no layout can beat: a unit always free at every site that may hold one.</summary>
internal static class Bounds
{
    public static double Of(SearchSpace space, CongestionGoal goal)
    {
        var scenario = space.Scenario;
        var nearest = Enumerable.Range(0, scenario.Zones).Select(space.NearestMinutes).ToList();
        var calls = scenario.Classes.SelectMany(of => of.Rates.Select((rate, zone) => (Rate: rate, Minutes: nearest[zone], of.Index)))
            .Where(stream => stream.Rate > 0 && double.IsFinite(stream.Minutes)).OrderBy(stream => stream.Minutes).ToList();
        if (goal == CongestionGoal.Coverage)
        {
            var covered = calls.Where(stream => stream.Minutes <= scenario.AllowedMinutes(stream.Index)).Sum(stream => stream.Rate);
            return Math.Min(1, covered * 60 / scenario.CallsPerHour);
        }

        // A unit may come from a scene that is nearer than any site; and where far zones can lose more calls than near ones,
        // the calls served may be the near ones alone.
        if (scenario.FromScene) return scenario.TurnoutMinutes;
        if (scenario.Region.Times.Values.Span.Contains(Matrix.Unreachable)
            || (scenario.Dispatch == DispatchRule.ByType && scenario.Conditions.Queue is not null))
        {
            return scenario.TurnoutMinutes + calls[0].Minutes;
        }

        var (total, passed) = (calls.Sum(stream => stream.Rate), 0.0);
        return scenario.TurnoutMinutes + (goal == CongestionGoal.MeanResponse
            ? calls.Sum(stream => stream.Rate * stream.Minutes) / total
            : calls.First(stream => (passed += stream.Rate) >= 0.9 * total * (1 - 1e-9)).Minutes);
    }
}
