using Alcance.Files.Cities;
using Alcance.Files.Matrices;
using Alcance.Files.Operations;

namespace Alcance.Files;

/// <summary>A city as a folder of tables, or as one workbook with a sheet for each.</summary>
public static class CityFolder
{
    public static CityData Read(string path, ReadOptions? options = null) => Read(CityTables.At(path), options ?? new());

    /// <summary>Reads uploaded files by their names.</summary>
    public static CityData Read(IReadOnlyDictionary<string, byte[]> files, ReadOptions? options = null) =>
        ReadUpload(files.Select(file => InputFile.Of(file.Key, file.Value)), options);

    public static CityData ReadUpload(IEnumerable<InputFile> files, ReadOptions? options = null) =>
        Read(new CityTables("City", "The upload", InputFile.Together(files)), options ?? new());

    /// <summary>Reads all but the matrices and the log, for a job that makes them anew or has no use for them.</summary>
    public static City ReadCity(string path, ReadOptions? options = null) =>
        Warning(options ?? new(), once => new(ReadCity(CityTables.At(path), once).City)).City;

    /// <summary>Whether the folder's settings give its matrices a unit.</summary>
    public static bool SetsUnits(string path, ReadOptions options) => CityTables.At(path).Find("settings") is { } settings
        && SettingsTable.Read(settings, new("", [], [], []), options with { Warn = null }).Matrices is not { Time: null, Distance: null };

    public static IReadOnlyDictionary<string, byte[]> ToFiles(CityData data) => Writers(data).ToDictionary(file => file.Name, file =>
    {
        using var stream = new MemoryStream();
        file.Write(stream);
        return stream.ToArray();
    });

    /// <summary>Writes into a folder that holds no city's table yet.</summary>
    public static void Write(CityData data, string folder)
    {
        if (File.Exists(folder)) throw new InputException($"{folder} is a file, where a folder is needed.", "out");
        if (Existing(folder, CityTables.All) is [var taken, ..])
        {
            throw new InputException($"{folder} already holds {taken}. Choose another folder.", "out");
        }

        foreach (var (name, write) in Writers(data)) OutputFile.Write(Path.Combine(folder, name), write);
    }

    /// <summary>The names of the folder's files that hold any of some tables, such as "times", in any format.</summary>
    public static IReadOnlyList<string> Existing(string folder, params IEnumerable<string> tables) =>
        Directory.Exists(folder) ? [.. tables.SelectMany(CityTables.At(folder).Plain).Select(file => file.Name).Distinct()] : [];

    /// <summary>Gathers the warnings of a reading, and adds those of what is implausible.</summary>
    private static CityData Warning(ReadOptions options, Func<ReadOptions, CityData> read)
    {
        var (warnings, rows) = (new List<string>(), new PlaceRows());
        void Warn(string warning)
        {
            if (warnings.Contains(warning)) return;
            warnings.Add(warning);
            options.Warn?.Invoke(warning);
        }

        var data = read(options with { Warn = Warn, Rows = rows });
        foreach (var warning in Plausibility.Of(data, rows)) Warn(warning);
        return data with { Warnings = warnings };
    }

    private static CityData Read(CityTables tables, ReadOptions given) => Warning(given, options =>
    {
        var (city, settings) = ReadCity(tables, options);
        Matrix? Given(string name, MatrixKind kind)
        {
            try
            {
                return tables.Find(name) is { } file ? MatrixTable.Read(file, city, kind, options with { Matrices = settings }) : null;
            }
            catch (InputException fault) when (tables.Plain(name).Count == 0)
            {
                // A folder that is older than these formats may hold something else as times.json, and must still open.
                options.Warn?.Invoke($"{fault.Message} It is not read, so the city's \"{name}\" are estimated.");
                return null;
            }
        }

        return new(
            city, Given("times", MatrixKind.Times), Given("distances", MatrixKind.Distances), Given("zone-times", MatrixKind.ZoneTimes))
        {
            Log = tables.Find(OperationsTables.Log) is { } log ? ResponsesTable.Read(log, city, options) : null,
        };
    });

    private static (City City, MatrixSettings Matrices) ReadCity(CityTables tables, ReadOptions options)
    {
        var (zonesFile, sitesFile) = (tables.Require("zones"), tables.Require("sites"));
        UnreadFiles.Warn(tables, options);
        var fleet = FleetTable.Read(tables.Require("fleet"), options);
        if (tables.Find("service-times") is { } observed) fleet = FleetTable.ReadServiceTimes(observed, fleet, options);
        var zones = ZonesTable.Read(zonesFile, fleet, new("zone", options));
        var city = new City(tables.Name, zones, SitesTable.Read(sitesFile, tables.Find("new-sites"), new("site", options)), fleet);
        var matrices = new MatrixSettings();
        if (tables.Find("settings") is { } settings) (city, matrices) = SettingsTable.Read(settings, city, options);
        city = city with
        {
            Current = tables.Find("current") is { } current && LayoutFile.Read(current, city, options) is { Units: > 0 } today
                ? today
                : null,
            WeeklyRates = tables.Find("weekly-rates") is { } rates ? WeeklyRatesTable.Read(rates, options) : [],
            CallSets = tables.Find("call-sets") is { } sets ? CallSetsTable.Read(sets, "set", SizeLimits.CallSets, city, options) : [],
            Shifts = (tables.Find("shifts") ?? tables.Find("shift-calls")) is null
                ? []
                : ShiftsTable.Read(tables.Require("shifts"), tables.Require("shift-calls"), city, options),
            History = tables.Find("history") is { } history ? HistoryTable.Read(history, city, options) : [],
            SurvivalCurve = tables.Find("survival") is { } survival ? SurvivalTable.Read(survival, options) : [],
            Operations = OperationsTables.Read(tables, city, options),
            Guesses = tables.Find(GuessesTable.Name) is { } guesses ? GuessesTable.Read(guesses, options) : [],
            FedBack = tables.Find(FedBackTable.Name) is { } fed ? FedBackTable.Read(fed, options) : [],
        };
        return (city, matrices);
    }

    private static IEnumerable<(string Name, Action<Stream> Write)> Writers(CityData data)
    {
        var city = data.City;
        yield return ("zones.csv", stream => ZonesTable.Write(stream, city));
        yield return ("sites.csv", stream => SitesTable.Write(stream, [.. city.Sites.Where(site => !site.IsNew)]));
        yield return ("fleet.csv", stream => FleetTable.Write(stream, city.Fleet));
        yield return ("settings.csv", stream => SettingsTable.Write(stream, city));
        if (city.Sites[^1].IsNew) yield return ("new-sites.csv", stream => SitesTable.Write(stream, [.. city.Sites.Where(s => s.IsNew)]));
        if (city.Current is { } current) yield return ("current.csv", stream => LayoutFile.Write(stream, city, current));
        if (data.Times is { } times) yield return ("times.csv", stream => MatrixTable.Write(stream, city, MatrixKind.Times, times));
        if (data.Distances is { } km) yield return ("distances.csv", stream => MatrixTable.Write(stream, city, MatrixKind.Distances, km));
        if (data.ZoneTimes is { } z) yield return ("zone-times.csv", stream => MatrixTable.Write(stream, city, MatrixKind.ZoneTimes, z));
        if (city.WeeklyRates.Count > 0) yield return ("weekly-rates.csv", stream => WeeklyRatesTable.Write(stream, city.WeeklyRates));
        if (city.CallSets.Count > 0) yield return ("call-sets.csv", stream => CallSetsTable.Write(stream, "set", city, city.CallSets));
        if (city.SurvivalCurve.Count > 0) yield return ("survival.csv", stream => SurvivalTable.Write(stream, city.SurvivalCurve));
        if (city.Guesses.Count > 0) yield return ($"{GuessesTable.Name}.csv", stream => GuessesTable.Write(stream, city.Guesses));
        if (city.FedBack.Count > 0) yield return ($"{FedBackTable.Name}.csv", stream => FedBackTable.Write(stream, city.FedBack));
        if (city.History.Count > 0) yield return ("history.csv", stream => HistoryTable.Write(stream, city));
        if (city.Fleet.Any(type => type.ObservedServiceMinutes.Count > 0))
        {
            yield return ("service-times.csv", stream => FleetTable.WriteServiceTimes(stream, city.Fleet));
        }

        foreach (var table in OperationsTables.Writers(data)) yield return table;
        if (city.Shifts.Count == 0) yield break;
        yield return ("shifts.csv", stream => ShiftsTable.Write(stream, city));
        List<CallSet> calls = [.. city.Shifts.Select(shift => shift.Calls)];
        yield return ("shift-calls.csv", stream => CallSetsTable.Write(stream, "shift", city, calls));
    }
}
