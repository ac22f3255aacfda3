using Alcance.Files.Geography;
using Alcance.Files.Tables;

namespace Alcance.Files.Logs;

/// <summary>Reads a row's coordinates: two columns, "(lat, lon)", or well-known text.</summary>
internal sealed class PointColumns(Table table, Func<Role, Column?> column, Crs? crs)
{
    private readonly Column? lat = column(Role.Lat), lon = column(Role.Lon), x = column(Role.X), y = column(Role.Y);
    private readonly Column? location = column(Role.Location);

    /// <summary>Why the row has no place, or <see cref="Drop.None"/>.</summary>
    public Drop Read(out GeoPoint point)
    {
        point = default;
        var (across, up) = (lon ?? x, lat ?? y);
        if (table.IsMissing(across ?? location) && table.IsMissing(up)) return Drop.NoPlace;
        double east = 0, north = 0;
        var parsed = across is null
            ? TryPair(table.Cell(location), crs is { IsProjected: true }, out east, out north)
            : table.TryNumber(across, out east) && table.TryNumber(up!, out north);
        if (!parsed) return Drop.UnreadablePlace;

        var projected = crs is { IsProjected: true } && (lat is null || Math.Abs(east) > 180);
        if (projected ? east == 0 || north == 0 : east == 0 && north == 0) return Drop.AtZero;
        point = projected ? crs!.ToPoint(east, north) : new(north, east);
        if (point.IsOnEarth) return Drop.None;
        return projected ? Drop.Outside : new GeoPoint(east, north).IsOnEarth ? Drop.Swapped : Drop.NotDegrees;
    }

    /// <summary>Well-known text and projected pairs give the easting first; a pair of degrees gives the latitude first.</summary>
    internal static bool TryPair(ReadOnlySpan<char> text, bool projected, out double east, out double north)
    {
        (east, north) = (0, 0);
        var eastFirst = projected || text.Contains("POINT", StringComparison.OrdinalIgnoreCase);
        text = text[(text.LastIndexOfAny('(', '[') + 1)..].TrimEnd(")]").Trim();
        var split = text.IndexOf(';') is >= 0 and var semicolon
            ? semicolon
            : text.IndexOf(' ') is >= 0 and var space ? space : text.IndexOf(',');
        if (split < 0) return false;
        var rest = text[(split + 1)..].TrimStart(" ,");
        if (eastFirst && rest.IndexOf(' ') is >= 0 and var height) rest = rest[..height];
        if (!Numeral.TryParse(text[..split].TrimEnd(" ,°"), out var first) || !Numeral.TryParse(rest.TrimEnd('°'), out var second))
        {
            return false;
        }

        (east, north) = eastFirst ? (first.Value, second.Value) : (second.Value, first.Value);
        return true;
    }
}
