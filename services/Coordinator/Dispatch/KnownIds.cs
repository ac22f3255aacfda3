using Alcance.Domain;

namespace Alcance.Coordinator.Dispatch;

/// <summary>The places and types that a city's events may name.</summary>
internal sealed class KnownIds(City city)
{
    /// <summary>A call further than this from every zone is outside the region.</summary>
    private const double CallKilometres = 25;

    /// <summary>A unit may take a patient far away, but not further than this from the region.</summary>
    private const double UnitKilometres = 500;

    private readonly Dictionary<string, GeoPoint?> sites = city.Sites.ToDictionary(site => site.Id, site => site.Location);
    private readonly Dictionary<string, GeoPoint?> zones = city.Zones.ToDictionary(zone => zone.Id, zone => zone.Location);
    private readonly Zone[] located = [.. city.Zones.Where(zone => zone.Location is not null)];

    public bool HasSite(string id) => sites.ContainsKey(id);

    public bool HasZone(string id) => zones.ContainsKey(id);

    public string Site(string id, string field) => HasSite(id) ? id : throw new InputException($"The city has no site \"{id}\".", field);

    public string Zone(string id, string field) => HasZone(id) ? id : throw new InputException($"The city has no zone \"{id}\".", field);

    public string Type(string name, string field) =>
        city.Fleet.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Name
        ?? throw new InputException($"The fleet has no type \"{name}\".", field);

    /// <summary>Null for one that priorities.csv lacks.</summary>
    public string? Priority(string name) =>
        city.Operations?.Priorities.FirstOrDefault(priority => priority.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Name;

    /// <summary>The id of the hospital with this id or name. Null for any other destination, which may be an address.</summary>
    public string? Hospital(string name) => city.Operations?.Hospitals
        .FirstOrDefault(each => new[] { each.Id, each.Name }.Contains(name, StringComparer.OrdinalIgnoreCase))?.Id;

    /// <summary>About how long a unit takes from where it was reported to its site. With no coordinates, the longest standard.</summary>
    public TimeSpan DriveToSite(V1.UnitState unit) => TimeSpan.FromMinutes(
        ((unit.HasLat ? new GeoPoint(unit.Lat, unit.Lon) : zones.GetValueOrDefault(unit.Zone)), sites[unit.Site]) is ({ } from, { } to)
            ? 60 * from.KilometresTo(to) * city.Detour / city.SpeedKmh
            : city.Fleet.Max(type => type.StandardMinutes));

    /// <param name="prefix">What the fields' names begin with, such as "status.".</param>
    public void CheckUnitPosition(double? lat, double? lon, string prefix)
    {
        if (Position(lat, lon, prefix) is { } at && !located.Any(zone => zone.Location!.Value.KilometresTo(at) <= UnitKilometres))
        {
            throw Far(at, UnitKilometres, prefix);
        }
    }

    /// <summary>The zone that a call names, or else the nearest to its position.</summary>
    public string ZoneOfCall(string? zone, double? lat, double? lon, string prefix)
    {
        if (zone is not null) return Zone(zone, prefix + "zone");
        var at = Position(lat, lon, prefix) ?? throw new InputException("A call needs a zone, or lat and lon.", prefix + "zone");
        var nearest = located.MinBy(candidate => candidate.Location!.Value.KilometresTo(at))!;
        return nearest.Location!.Value.KilometresTo(at) <= CallKilometres ? nearest.Id : throw Far(at, CallKilometres, prefix);
    }

    private static InputException Far(GeoPoint at, double kilometres, string prefix) =>
        new($"{at.Lat}, {at.Lon} is over {kilometres} km from every zone. Are lat and lon swapped, or not yet known?", prefix + "lat");

    private GeoPoint? Position(double? lat, double? lon, string prefix) => (lat, lon) switch
    {
        (null, null) => null,
        _ when located.Length == 0 =>
            throw new InputException("The city's zones have no coordinates, so give a zone in place of a position.", prefix + "lat"),
        ({ } north, { } east) when new GeoPoint(north, east) is { IsOnEarth: true } at => at,
        _ => throw new InputException(
            "A position needs lat from -90 to 90 and lon from -180 to 180.", prefix + (Math.Abs(lat ?? 91) <= 90 ? "lon" : "lat")),
    };
}
