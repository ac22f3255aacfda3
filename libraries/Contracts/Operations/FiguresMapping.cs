using System.Text.Json;
using Alcance.Domain;
using Google.Protobuf.Collections;
using Google.Protobuf.Reflection;

namespace Alcance.Contracts;

/// <summary>What a service delivered. Each metric is the field of the same name.</summary>
public static class FiguresMapping
{
    private static readonly (Metric Metric, FieldDescriptor Field)[] Fields =
    [
        .. Enum.GetValues<Metric>().Select(metric =>
            (metric, V1.GroupFigures.Descriptor.Fields.InDeclarationOrder().Single(field => field.JsonName == Key(metric)))),
    ];

    public static V1.ServiceFigures ToMessage(this ServiceFigures figures)
    {
        var message = new V1.ServiceFigures { Overall = ToMessage(figures.Overall), Days = figures.Days };
        foreach (var (breakdown, groups) in message.Breakdowns()) groups.Add(figures.By(breakdown).Select(ToMessage));
        foreach (var (group, priority) in message.Priorities.Join(figures.Priorities, g => g.Priority, p => p.Name, ValueTuple.Create))
        {
            (group.StandardMinutes, group.Target) = (priority.StandardMinutes, priority.Target);
        }

        if (figures.Overall[Metric.Utilisation] is { } utilisation) message.Utilisation = utilisation;
        if (figures.UnitHours is { } hours) message.UnitHours = hours;
        if (figures.WeeklyCost is { } cost) message.WeeklyCost = cost;
        if (figures.Overload is { } overload) message.Overloaded = overload;
        return message;
    }

    public static ServiceFigures ToDomain(this V1.ServiceFigures figures)
    {
        var groups = figures.Breakdowns().SelectMany(list => list.Groups.Select(group => ToDomain(list.By, group)));
        var overall = ToDomain(Breakdown.Overall, figures.Overall ?? new());
        return new([overall, .. groups], figures.Days, figures.HasUnitHours ? figures.UnitHours : null)
        {
            Overload = figures.HasOverloaded ? figures.Overloaded : null,
            WeeklyCost = figures.HasWeeklyCost ? figures.WeeklyCost : null,
            Priorities = [.. figures.Priorities.Where(group => group.HasStandardMinutes).Select(Standard)],
        };
    }

    public static V1.ModelSource ToMessage(this ModelSource source)
    {
        var message = new V1.ModelSource
        {
            Part = Choice.Name(source.Part),
            Evidence = Choice.Name(source.Evidence),
            Rows = source.Rows,
            Detail = source.Detail,
        };
        if (source.Warning is { } warning) message.Warning = warning;
        return message;
    }

    private static string Key(Metric metric) => JsonNamingPolicy.CamelCase.ConvertName(metric.ToString());

    private static (Breakdown By, RepeatedField<V1.GroupFigures> Groups)[] Breakdowns(this V1.ServiceFigures figures) =>
    [
        (Breakdown.Priority, figures.Priorities), (Breakdown.Hour, figures.Hours), (Breakdown.Weekday, figures.Weekdays),
        (Breakdown.District, figures.Districts), (Breakdown.Base, figures.Bases), (Breakdown.Unit, figures.Units),
        (Breakdown.Hospital, figures.Hospitals),
    ];

    private static V1.GroupFigures ToMessage(GroupFigures group)
    {
        var message = new V1.GroupFigures
        {
            Curve = { group.Curve.Select(point => new V1.CurvePoint { Minutes = point.Minutes, Share = point.Share }) },
            ReachedByHour = { group.ByHour.Select(hour => hour.Reached) },
            InTimeByHour = { group.ByHour.Select(hour => hour.InTime) },
            Zones = { group.Zones },
        };
        if (group.By == Breakdown.Priority) message.Priority = group.Name;
        else if (group.By != Breakdown.Overall) message.Name = group.Name;
        foreach (var (metric, field) in Fields)
        {
            if (group[metric] is { } value) field.Accessor.SetValue(message, value);
            if (!group.Intervals.TryGetValue(metric, out var interval)) continue;
            message.Intervals.Add(new V1.Interval { Figure = field.JsonName, Low = interval.Low, High = interval.High });
        }

        return message;
    }

    private static GroupFigures ToDomain(Breakdown by, V1.GroupFigures group)
    {
        var values = Fields.Where(each => each.Field.Accessor.HasValue(group))
            .ToDictionary(each => each.Metric, each => (double)each.Field.Accessor.GetValue(group));
        return new(by, by == Breakdown.Priority ? group.Priority : group.Name, values)
        {
            Intervals = group.Intervals.ToDictionary(each => Enum.Parse<Metric>(each.Figure, true), each => (each.Low, each.High)),
            Curve = [.. group.Curve.Select(point => new CurvePoint(point.Minutes, point.Share))],
            ByHour = [.. group.ReachedByHour.Zip(group.InTimeByHour)],
            Zones = [.. group.Zones],
        };
    }

    private static Priority Standard(V1.GroupFigures group) => new(group.Priority, group.StandardMinutes) { Target = group.Target };
}
