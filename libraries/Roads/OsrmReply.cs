using System.Text.Json;

namespace Alcance.Roads;

/// <summary>A reply of OSRM's table service: seconds and metres, a row for each source, and null where there is no route.</summary>
internal sealed record OsrmReply(
    string? Code, string? Message, double?[]?[]? Durations, double?[]?[]? Distances, Waypoint?[]? Sources, Waypoint?[]? Destinations)
{
    /// <summary>The server's own words, made safe to print.</summary>
    public string Complaint => string.Concat($"{Code} {Message}".Trim().Where(character => !char.IsControl(character)).Take(200));

    /// <summary>Null for anything that is not such a reply.</summary>
    public static OsrmReply? Parse(ReadOnlySpan<byte> json)
    {
        try
        {
            return JsonSerializer.Deserialize<OsrmReply>(json.TrimStart("\uFEFF"u8), JsonSerializerOptions.Web) is { Code: not null } reply
                ? reply
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public bool Fits(int sources, int destinations)
    {
        bool IsTable(double?[]?[]? rows) => rows?.Length == sources
            && rows.All(row => row?.Length == destinations && row.All(value => value is null or (> -1 and < 1e9)));
        static bool Are(Waypoint?[]? points, int count) =>
            points?.Length == count && points.All(point => point?.Location is [>= -180 and <= 180, >= -90 and <= 90]);
        return IsTable(Durations) && (Distances is null or [] || IsTable(Distances)) && Are(Sources, sources)
            && Are(Destinations, destinations);
    }

    public double Minutes(int source, int destination) => Value(Durations, source, destination) / 60;

    public double Kilometres(int source, int destination) => Value(Distances, source, destination) / 1000;

    // Between two points of one segment, OSRM's rounding can give a little less than 0.
    private double Value(double?[]?[]? table, int source, int destination) =>
        Code == "Ok" && table is [_, ..] && table[source]![destination] is { } value ? Math.Max(0, value) : Matrix.Unreachable;
}

/// <param name="Location">The longitude and latitude of the point of road that was used.</param>
internal sealed record Waypoint(double[]? Location)
{
    public double MetresFrom(GeoPoint place) => 1000 * place.KilometresTo(new(Location![1], Location[0]));
}
