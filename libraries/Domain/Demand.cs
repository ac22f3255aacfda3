namespace Alcance.Domain;

/// <summary>Which column of the zones a model counts.</summary>
public enum Weighting { Calls, Population }

/// <summary>A named set of calls: one possible period, or one shift's share of the period.</summary>
/// <param name="Calls">A count for each zone.</param>
public sealed record CallSet(string Name, IReadOnlyList<double> Calls)
{
    /// <summary>For each type of the fleet, a count for each zone; empty where calls have no type.</summary>
    public IReadOnlyList<IReadOnlyList<double>> CallsByType { get; init; } = [];
}

/// <summary>A part of the day with its own calls and fleet. Shifts follow each other in a cycle.</summary>
/// <param name="Units">Units on duty, for each type of the fleet.</param>
public sealed record Shift(CallSet Calls, IReadOnlyList<int> Units)
{
    public string Name => Calls.Name;
}

/// <summary>A call from a log, for replay.</summary>
/// <param name="Minute">Minutes since the period began.</param>
/// <param name="Type">A position in the fleet, or -1 where the call has no type.</param>
/// <param name="ServiceMinutes">NaN where the log does not say.</param>
public readonly record struct RecordedCall(double Minute, int Zone, int Type, double ServiceMinutes);
