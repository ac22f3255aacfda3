namespace Alcance.Domain;

/// <summary>Units of one type at one site. Both are positions in the city's lists.</summary>
/// <param name="ServiceMinutes">These units' own mean service time, where it differs from their type's.</param>
public sealed record Placement(int Site, int Type, int Units, double? ServiceMinutes = null);

/// <summary>Where the units stand, in the order of sites and then of types. Equal layouts compare equal.</summary>
public sealed class Layout(IEnumerable<Placement> placements) : IEquatable<Layout>
{
    public static Layout Empty { get; } = new([]);

    public IReadOnlyList<Placement> Placements { get; } =
    [
        .. placements.Where(p => p.Units > 0)
            .GroupBy(p => p with { Units = 0 }, (key, same) => key with { Units = same.Sum(p => p.Units) })
            .OrderBy(p => p.Site).ThenBy(p => p.Type).ThenBy(p => p.ServiceMinutes),
    ];

    public int Units => Placements.Sum(p => p.Units);

    /// <summary>The sites that hold a unit.</summary>
    public IReadOnlyList<int> Bases => field ??= [.. Placements.Select(p => p.Site).Distinct()];

    public int UnitsAt(int site) => Placements.Where(p => p.Site == site).Sum(p => p.Units);

    public int UnitsAt(int site, int type) => Placements.Where(p => p.Site == site && p.Type == type).Sum(p => p.Units);

    public int UnitsOf(int type) => Placements.Where(p => p.Type == type).Sum(p => p.Units);

    public double Cost(City city) => Bases.Sum(site => city.Sites[site].Cost(UnitsAt(site)));

    public bool Equals(Layout? other) => other is not null && Placements.SequenceEqual(other.Placements);

    public override bool Equals(object? obj) => Equals(obj as Layout);

    public override int GetHashCode() => Placements.Aggregate(0, (hash, p) => HashCode.Combine(hash, p));

    public override string ToString() => string.Join(' ', Placements.Select(p => $"{p.Site}:{p.Type}×{p.Units}"));
}
