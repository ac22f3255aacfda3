using Alcance.Files.Cities;
using Alcance.Files.Geography;
using Alcance.Files.Logs;
using Alcance.Files.Operations;
using Alcance.Files.Places;

namespace Alcance.Files;

/// <summary>The tables of a city that can be replaced one at a time.</summary>
public enum CityTable { Sites, NewSites, Hospitals, Fleet, Priorities, Current, Roster, Times }

/// <summary>Another file for one of a city's tables, or with no file, the table's removal.</summary>
public sealed record CityRevision(CityTable Table, InputFile? File)
{
    public ReadOptions Read { get; init; } = new();

    /// <summary>For places whose coordinates are not degrees.</summary>
    public Crs? Crs { get; init; }

    /// <summary>The column or property that identifies each place.</summary>
    public string? IdColumn { get; init; }

    private string Name => ModelKeys.Word(Table);

    /// <summary>The city with the new table. The others are read again beside it, so that every name in them is checked.</summary>
    public CityData Apply(CityData data)
    {
        var city = data.City;
        if (File is null && Table is CityTable.Sites or CityTable.Fleet)
        {
            throw new InputException($"A city cannot do without {Name}.csv.", "remove");
        }

        if (Table == CityTable.Times)
        {
            return File is null
                ? data with { Times = null, Distances = null, ZoneTimes = null }
                : data with { Times = MatrixTable.Read(File, city, MatrixKind.Times, Read) };
        }

        // A long history is slow to write, and refers only to zones and types.
        var history = Table == CityTable.Fleet ? city.History : [];
        var files = CityFolder.ToFiles(new(city with { History = history })).ToDictionary();
        files.Remove($"{Name}.csv");
        if (File is not null) files[$"{Name}.csv"] = Rewritten(File, data);
        var revised = Together(files);
        revised = Table == CityTable.Fleet ? revised : revised with { History = city.History };
        var sites = data.Log is null ? [] : LoggedIncidents.SitesOf([.. data.Log.Bases], revised);
        var bases = data.Log?.Bases.Zip(sites, (label, site) => site < 0 ? label : revised.Sites[site].Id);
        return WithCity(data, revised) with { Log = data.Log is { } log ? log with { Bases = [.. bases!] } : null };
    }

    /// <summary>With a city of the same zones. A site that is new or has moved loses its given times, and so gets estimates.</summary>
    public static CityData WithCity(CityData data, City city)
    {
        var before = data.City.Sites.Index().ToDictionary(site => site.Item.Id);
        int Column(Site site) =>
            before.TryGetValue(site.Id, out var was) && (was.Item.Location is null || was.Item.Location == site.Location) ? was.Index : -1;
        int[] columns = [.. city.Sites.Select(Column)];
        Matrix? Kept(Matrix? matrix) => matrix is null || columns.SequenceEqual(Enumerable.Range(0, matrix.Columns)) ? matrix
            : columns.All(column => column < 0) ? null
            : Matrix.From(matrix.Rows, columns.Length, (zone, site) => columns[site] < 0 ? Matrix.NotGiven : matrix[zone, columns[site]]);
        SizeLimits.CheckMatrix(city.Zones.Count, city.Sites.Count);
        return data with { City = city, Times = Kept(data.Times), Distances = Kept(data.Distances) };
    }

    private static byte[] Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return stream.ToArray();
    }

    private static City Together(Dictionary<string, byte[]> files)
    {
        try
        {
            return CityFolder.Read(files).City;
        }
        catch (InputException fault)
        {
            throw new InputException($"Another of the city's tables does not fit that. Change or remove it first. {fault.Message}", "file");
        }
    }

    /// <summary>The file as a city folder would hold it. Its own faults are told by its own name and rows.</summary>
    private byte[] Rewritten(InputFile file, CityData data)
    {
        var city = data.City;
        PlaceOptions Places(string what, IReadOnlyList<string>? labels) => new(what, Read)
        {
            IsImported = true,
            IdColumn = IdColumn,
            Crs = Crs,
            Near = city.Zones.Select(zone => zone.Location).FirstOrDefault(place => place is not null),
            Labels = labels ?? [],
        };
        return Written(Table switch
        {
            CityTable.Sites or CityTable.NewSites =>
                to => SitesTable.Write(to, SitesTable.Read(file, null, Places("site", data.Log?.Bases))),
            CityTable.Hospitals => to => HospitalsTable.Write(to, HospitalsTable.Read(file, Places("hospital", data.Log?.Hospitals))),
            CityTable.Fleet => to => FleetTable.Write(to, Fleet(file, city)),
            CityTable.Priorities => to => PrioritiesTable.Write(to, city, PrioritiesTable.Read(file, city, Read)),
            CityTable.Roster => to => RosterFile.Write(to, city, RosterFile.Read(file, city, Read)),
            _ => to => LayoutFile.Write(to, city, LayoutFile.Read(file, city, Read) is { Units: > 0 } layout
                ? layout
                : throw new InputException($"{file.Label} places no unit.", "file")),
        });
    }

    private List<UnitType> Fleet(InputFile file, City city)
    {
        var fleet = FleetTable.Read(file, Read);
        var lost = city.Fleet.Where(type => type.ObservedServiceMinutes.Count > 0)
            .ExceptBy(fleet.Select(type => type.Name), type => type.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault();
        return lost is null ? fleet : throw new InputException(
            $"{file.Label} lacks the type \"{lost.Name}\", which the city's log has. Keep it, or import the log again with this fleet.",
            "file");
    }
}
