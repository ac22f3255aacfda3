using Alcance.Files.Cities;
using Alcance.Files.Tables;

namespace Alcance.Files.Logs;

/// <summary>Turns a dispatch system's export into a city. Only the mapped columns are ever looked at.</summary>
public static class CallLog
{
    public const string OutlinesFile = "outlines.geojson";
    public const string TablesFolder = "tables";

    /// <summary>The log's header and the roles of its columns, from its first rows alone.</summary>
    public static LogColumns Inspect(InputFile log, ImportOptions? options = null)
    {
        using var table = LogColumns.Open(log, options ??= new());
        return LogColumns.Of(table, options);
    }

    public static ImportResult Import(InputFile log, ImportOptions? options = null, CancellationToken token = default) =>
        new Importer(log, options ?? new(), token).Result();

    /// <summary>Refuses a folder in which an import would replace something.</summary>
    public static void CheckFolder(string folder)
    {
        if (string.IsNullOrWhiteSpace(folder)) throw new InputException("--out needs a folder's name.", "out");
        if (File.Exists(folder)) throw new InputException($"{folder} is a file, where a folder is needed.", "out");
        var taken = CityFolder.Existing(folder, CityTables.All)
            .Concat(new[] { OutlinesFile, TablesFolder, TripsFile.Name }.Where(name => Path.Exists(Path.Combine(folder, name))));
        if (taken.FirstOrDefault() is { } name) throw new InputException($"{folder} already holds {name}. Choose another folder.", "out");
    }

    /// <summary>Refuses a file of dropped rows that would replace another, or be taken for one of the city's own.</summary>
    public static void CheckDroppedFile(string path, string folder)
    {
        if (string.IsNullOrWhiteSpace(path)) throw new InputException("--dropped needs a file's name.", "dropped");
        var inFolder = Path.GetRelativePath(folder, Path.GetDirectoryName(Path.GetFullPath(path)) ?? path) == ".";
        var stem = Names.Key(Path.GetFileNameWithoutExtension(path));
        string[] reserved = [.. CityTables.All, "trips", "outlines", TablesFolder];
        if (Path.Exists(path) || (inFolder && reserved.Any(name => Names.Key(name) == stem)))
        {
            throw new InputException($"--dropped: {path} is there already, or is the name of a city's file. Choose another.", "dropped");
        }
    }

    /// <summary>Writes each dropped row's number, its reason and its mapped columns.</summary>
    public static void WriteDropped(Stream stream, InputFile log, ImportOptions options, ImportResult result)
    {
        using var table = LogColumns.Open(log, options);
        var columns = result.Columns.Mapped.Select(column => table.Use(column.Index, Holds.Text)).ToList();
        IEnumerable<object?[]> Rows()
        {
            foreach (var (row, drop) in result.Drops)
            {
                while (table.Row < row && table.NextOfAnyLength()) { }
                var cells = columns.Select(column => drop == Drop.TooManyCells ? null : table.OptionalText(column));
                yield return [row, drop.Reason(), .. cells];
            }
        }

        Csv.Write(stream, ["row", "reason", .. columns.Select(column => column.Name)], Rows());
    }
}
