using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>What zones and sites share: an id that comes once, a name, and coordinates.</summary>
internal sealed class PlaceColumns
{
    private readonly Table table;
    private readonly Column id;
    private readonly Column? name, lat, lon;
    private readonly Dictionary<string, (string File, int Row)> seen;

    /// <param name="what">"zone" or "site", which may head the ids in place of "id".</param>
    /// <param name="earlier">Another table whose ids may not come again.</param>
    /// <param name="namesWillDo">In an agency's own table, names stand for ids where it has none.</param>
    public PlaceColumns(Table table, string what, PlaceColumns? earlier = null, bool namesWillDo = false)
    {
        this.table = table;
        seen = earlier?.seen ?? [];
        id = table.Find("id") ?? table.Find(what) ?? (namesWillDo ? table.Find("place") ?? table.Find("name") : null)
            ?? table.Require("id");
        (name, lat, lon) = (table.Find("name"), table.Find("lat", Holds.Degrees), table.Find("lon", Holds.Degrees));
        if (lat is null != lon is null) table.Require(lat is null ? "lat" : "lon");
    }

    public string? Name => table.OptionalText(name);

    public string ReadId()
    {
        var text = table.Text(id);
        if (text.ToUpperInvariant() is "TOTAL" or "TOTALS" or "TOTAL:" or "GRAND TOTAL" or "TOTAL GERAL" or "TOTAL GENERAL")
        {
            throw table.Fault(id, $"{table.Quoted(id)} looks like a row of totals. Remove the row, or give the place another id.");
        }

        if (seen.TryAdd(text, (table.Name, table.Row))) return text;
        var (file, row) = seen[text];
        throw table.Fault(
            id, $"{table.Quoted(id)} is already in row {row}{(file == table.Name ? "" : $" of {file}")}.{Ids.TwiceHint(text)}");
    }

    public GeoPoint? ReadLocation() =>
        table.IsMissing(lat) && table.IsMissing(lon) ? null : new(Degrees(lat!, 90, "latitude"), Degrees(lon!, 180, "longitude"));

    private double Degrees(Column column, double most, string what) => table.Signed(column) is var value && Math.Abs(value) <= most
        ? value
        : throw table.Fault(column, $"{table.Quoted(column)} is not a {what}, which is in degrees from -{most} to {most}.");
}
