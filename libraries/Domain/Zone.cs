namespace Alcance.Domain;

/// <summary>A place that calls come from.</summary>
public sealed record Zone(string Id)
{
    public string? Name { get; init; }
    public GeoPoint? Location { get; init; }
    public string? District { get; init; }
    public double? Population { get; init; }

    /// <summary>Calls over the city's period; the sum of <see cref="CallsByType"/> where that is given.</summary>
    public double? Calls { get; init; }

    /// <summary>One count for each type of the fleet, or empty where calls have no type.</summary>
    public IReadOnlyList<double> CallsByType { get; init; } = [];

    /// <summary>The zone as messages name it: "03 (Amapá)".</summary>
    public string Label => Name is null ? Id : $"{Id} ({Name})";
}
