namespace Alcance.Domain;

/// <summary>What is measured of a group of calls or units. Each has the name of its JSON key.</summary>
public enum Metric
{
    Calls,

    /// <summary>Calls on whose scene no unit arrived.</summary>
    Unreached,

    MeanMinutes,
    P90Minutes,

    /// <summary>The share, of the calls that were reached, that were within their priority's standard.</summary>
    InTime,

    /// <summary>From the call until the unit that arrived first was dispatched: handling and waiting together.</summary>
    ToDispatchMinutes,

    HandlingMinutes,
    WaitingMinutes,
    TurnoutMinutes,
    DriveMinutes,

    /// <summary>Dispatches of a unit or base, or patients brought to a hospital.</summary>
    Jobs,

    BusyUnits,
    UnitsOnDuty,
    Utilisation,

    /// <summary>For a week.</summary>
    OvertimeHours,

    TransportMinutes,
    HandoverMinutes,

    /// <summary>For the most urgent priority, where there are several types: the share that the most advanced reached in time.</summary>
    AdvancedInTime,

    /// <summary>For the most urgent priority: the share who would survive if each call were a cardiac arrest.</summary>
    Survival,
}

public enum Breakdown { Overall, Priority, Hour, Weekday, District, Base, Unit, Hospital }

/// <summary>The figures of all calls, or of one priority, hour, weekday, district, base, unit or hospital.</summary>
/// <param name="Values">A figure that cannot be told is absent.</param>
public sealed record GroupFigures(Breakdown By, string Name, IReadOnlyDictionary<Metric, double> Values)
{
    /// <summary>95 % intervals, where the figures are means over replications.</summary>
    public IReadOnlyDictionary<Metric, (double Low, double High)> Intervals { get; init; } = new Dictionary<Metric, (double, double)>();

    /// <summary>For all calls and for a priority: the share of reached calls that were reached by each minute.</summary>
    public IReadOnlyList<CurvePoint> Curve { get; init; } = [];

    /// <summary>For a priority or a district, by the hour of the day in which the call came. Summed over replications.</summary>
    public IReadOnlyList<(int Reached, int InTime)> ByHour { get; init; } = [];

    /// <summary>For the area around a base, which stands for a district in a city with none: positions in the city's zones.</summary>
    public IReadOnlyList<int> Zones { get; init; } = [];

    public double? this[Metric metric] => Values.TryGetValue(metric, out var value) ? value : null;
}

/// <summary>What a service delivered, in a log or in a simulation.</summary>
/// <param name="Days">The days that the counts are for.</param>
/// <param name="UnitHours">For a week; null where nothing says who was on duty.</param>
public sealed record ServiceFigures(IReadOnlyList<GroupFigures> Groups, double Days, double? UnitHours)
{
    public GroupFigures Overall => Groups[0];

    /// <summary>Why the units could not carry the load. The figures then describe no steady service.</summary>
    public string? Overload { get; init; }

    /// <summary>Those that the calls were measured against.</summary>
    public IReadOnlyList<Priority> Priorities { get; init; } = [];

    /// <summary>Null where any type on duty has no cost.</summary>
    public double? WeeklyCost { get; init; }

    /// <summary>Only the figures of all calls and of each priority.</summary>
    public ServiceFigures Brief() =>
        this with { Groups = [.. Groups.Where(group => group.By <= Breakdown.Priority).Select(group => group with { ByHour = [] })] };

    public IEnumerable<GroupFigures> By(Breakdown breakdown) => Groups.Where(group => group.By == breakdown);
}
