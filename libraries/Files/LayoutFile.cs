using Alcance.Files.Tables;

namespace Alcance.Files;

/// <summary>A layout as a table: <c>site, type, units</c>, and optionally <c>service_minutes</c>.</summary>
public static class LayoutFile
{
    public static Layout Read(string path, City city, ReadOptions? options = null) => Read(InputFile.At(path), city, options);

    public static Layout Read(InputFile file, City city, ReadOptions? options = null)
    {
        using var table = new Table(file, options ?? new(), "site", "units");
        var (site, type, units) = (table.Require("site"), table.Require("type"), table.Require("units", Holds.Count));
        var service = table.Find("service_minutes", Holds.Measure);
        table.Find("name");
        table.CheckUnused();

        var (sites, types) = (Ids.OfSites(city.Sites), Ids.OfTypes(city.Fleet));
        var rows = new Dictionary<Placement, int>();
        List<Placement> placements = [];
        var total = 0;
        while (table.Next())
        {
            var minutes = table.IsMissing(service) ? (double?)null : table.Positive(service!);
            var placement = new Placement(sites.Read(table, site), types.Read(table, type), table.Whole(units, SizeLimits.Units), minutes);
            var key = placement with { Units = 0 };
            if (!rows.TryAdd(key, table.Row))
            {
                throw table.Fault(site, $"{table.Quoted(site)} already has {table.Quoted(type)} in row {rows[key]}. Give their sum once.");
            }

            total += placement.Units;
            table.CheckRoom(total - 1, SizeLimits.Units, "units");
            placements.Add(placement);
        }

        return new(placements);
    }

    public static void Write(string path, City city, Layout layout) => OutputFile.Write(path, stream => Write(stream, city, layout));

    public static void Write(Stream stream, City city, Layout layout)
    {
        string[] header = ["site", "type", "units", "service_minutes"];
        var width = layout.Placements.Any(p => p.ServiceMinutes is not null) ? 4 : 3;
        Csv.Write(stream, header.Take(width), layout.Placements.Select(p =>
            new object?[] { city.Sites[p.Site].Id, city.Fleet[p.Type].Name, p.Units, p.ServiceMinutes }.Take(width)));
    }
}
