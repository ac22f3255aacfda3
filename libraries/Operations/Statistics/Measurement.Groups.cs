namespace Alcance.Operations;

/// <summary>Turns the sums into each group's figures.</summary>
internal sealed partial class Measurement
{
    private IEnumerable<GroupFigures> Groups(DutyTime? onDuty, double[]? overtimeMinutes)
    {
        var hoursAWeek = 7.0 / 60 / window.Days;
        yield return WithParts(0, Whole(Breakdown.Overall, "", 0, onDuty?.Minutes, overtimeMinutes?.Sum() * hoursAWeek));
        foreach (var (at, priority) in priorities.Index())
        {
            yield return WithParts(byPriority + at, Whole(Breakdown.Priority, priority.Name, byPriority + at));
        }

        foreach (var group in ThroughTheWeek(onDuty)) yield return group;
        foreach (var (at, name) in districts.Index()) yield return Whole(Breakdown.District, name, byDistrict + at);
        foreach (var (at, name) in log.Bases.Index().Where(site => work[byBase + site.Index].Jobs > 0 || onDuty?.OfBase(site.Item) > 0))
        {
            yield return Whole(Breakdown.Base, name, byBase + at, onDuty?.OfBase(name));
        }

        foreach (var (at, name) in log.Units.Index().Where(unit => work[byUnit + unit.Index].Jobs > 0 || onDuty?.OfUnit(unit.Item) > 0))
        {
            yield return Whole(Breakdown.Unit, name, byUnit + at, onDuty?.OfUnit(name), overtimeMinutes?[at] * hoursAWeek);
        }

        foreach (var (at, (jobs, transport, handover)) in hospitals.Index())
        {
            var values = Known((Metric.Jobs, jobs), (Metric.TransportMinutes, transport.Value), (Metric.HandoverMinutes, handover.Value));
            yield return new(Breakdown.Hospital, log.Hospitals[at], values);
        }
    }

    private static Dictionary<Metric, double> Known(params IEnumerable<(Metric Metric, double? Value)> values) =>
        values.Where(each => each.Value is not null).ToDictionary(each => each.Metric, each => each.Value!.Value);

    private IEnumerable<GroupFigures> ThroughTheWeek(DutyTime? onDuty)
    {
        // A job with no end in the log is taken to be as long as the others.
        var (hours, whole) = (busy.ByHourOfWeek(), work[0].Minutes.Count == 0 ? null : (double?)work[0].Jobs / work[0].Minutes.Count);
        GroupFigures During(Breakdown by, string name, int group, double minutes, IEnumerable<int> own) => Group(
            by, name, group, minutes, 60 * whole * own.Sum(at => hours[at]), onDuty is null ? null : 60 * own.Sum(at => onDuty.ByHour[at]));

        foreach (var hour in Enumerable.Range(0, 24))
        {
            var own = Enumerable.Range(0, 7).Select(day => 24 * day + hour);
            yield return During(Breakdown.Hour, $"{hour}", byHour + hour, window.Minutes / 24, own);
        }

        foreach (var (day, count) in Enumerable.Range(0, 7).Select(window.Count).Index().Where(day => day.Item > 0))
        {
            var own = Enumerable.Range(24 * day, 24);
            yield return During(Breakdown.Weekday, Week.DayNames[day], byWeekday + day, (double)count * Week.DayMinutes, own);
        }
    }

    /// <summary>A group that lasts the whole window.</summary>
    private GroupFigures Whole(Breakdown by, string name, int group, double? dutyMinutes = null, double? overtimeHours = null)
    {
        var (jobs, minutes) = work[group];
        var figures = Group(by, name, group, window.Minutes, jobs * (minutes.Value ?? work[0].Minutes.Value), dutyMinutes);
        var more = Known((Metric.Jobs, jobs), (Metric.OvertimeHours, overtimeHours));
        var hours = by is Breakdown.Priority or Breakdown.District ? hourly[(24 * group)..(24 * group + 24)] : [];
        return figures with { Values = figures.Values.Concat(more).ToDictionary(), ByHour = hours };
    }

    private GroupFigures Group(Breakdown by, string name, int group, double minutes, double? busyMinutes, double? dutyMinutes)
    {
        var (tally, ofUnits) = (tallies[group], by is Breakdown.Base or Breakdown.Unit);
        var values = Known(
            (Metric.Calls, ofUnits ? tally.Reached : tally.Calls),
            (Metric.Unreached, ofUnits ? null : tally.Calls - tally.Reached),
            (Metric.BusyUnits, busyMinutes / minutes),
            (Metric.UnitsOnDuty, dutyMinutes / minutes),
            (Metric.Utilisation, dutyMinutes > 0 ? busyMinutes / dutyMinutes : null));
        tally.WriteTo(values);
        return new(by, name, values);
    }

    private GroupFigures WithParts(int group, GroupFigures figures)
    {
        (Metric, double?)[] urgent = [(Metric.AdvancedInTime, advancedInTime.Value), (Metric.Survival, survival.Value)];
        var times = Parts.Select((metric, at) => (metric, parts[group * Parts.Length + at].Value));
        var own = Known(group == byPriority ? times.Concat(urgent) : times);
        var reachedBy = Lottery.Running(curves[group].Select(count => (double)count));
        var curve = reachedBy[..^1].Select((count, at) => new CurvePoint(at * curveStep, count / reachedBy[^1]));
        return figures with { Values = figures.Values.Concat(own).ToDictionary(), Curve = reachedBy[^1] == 0 ? [] : [.. curve] };
    }
}
