namespace Alcance.Domain;

/// <summary>A candidate base.</summary>
public sealed record Site(string Id)
{
    public string? Name { get; init; }
    public GeoPoint? Location { get; init; }

    /// <summary>Units of all types that fit here.</summary>
    public int? Capacity { get; init; }

    public double FixedCost { get; init; }
    public double CostPerUnit { get; init; }

    /// <summary>A site yet to be built, which a problem uses only when it allows new sites.</summary>
    public bool IsNew { get; init; }

    /// <summary>The site as messages name it: "12 (UPA Duque de Caxias)".</summary>
    public string Label => Name is null ? Id : $"{Id} ({Name})";

    public double Cost(int units) => units == 0 ? 0 : FixedCost + CostPerUnit * units;
}
