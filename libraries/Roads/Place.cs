namespace Alcance.Roads;

/// <summary>A zone or a site, as one end of a trip.</summary>
/// <param name="Label">As messages name it: "zone 03 (Amapá)".</param>
public sealed record Place(string Label, GeoPoint? Location)
{
    public static Place[] Zones(City city) => [.. city.Zones.Select(zone => new Place($"zone {zone.Label}", zone.Location))];

    public static Place[] Sites(City city) => [.. city.Sites.Select(site => new Place($"site {site.Label}", site.Location))];

    /// <summary>The first few of some names, and how many more there are.</summary>
    internal static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(5)) + (names.Count > 5 ? $" and {names.Count - 5:N0} more" : "");
}
