using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>Finds a city's tables among files or sheets, in any letter case and format.</summary>
internal sealed class CityTables
{
    public static readonly string[] All =
    [
        "zones", "sites", "fleet", "times", "distances", "zone-times", "current", "new-sites", "settings",
        "weekly-rates", "call-sets", "shifts", "shift-calls", "history", "service-times", "survival",
        GuessesTable.Name, FedBackTable.Name, .. Operations.OperationsTables.All,
    ];

    public static readonly string[] Matrices = ["times", "distances", "zone-times"];

    /// <summary>The tables that may come as a map, an archive, Parquet or JSON.</summary>
    public static readonly string[] InAnyFormat = ["zones", "sites", "hospitals", .. Matrices];

    private readonly string place;
    private readonly List<(string Key, InputFile File)> tables;

    /// <summary>
    /// Maps, archives, Parquet and JSON. One is read only where no table has its name, as it may be what that was made from.
    /// </summary>
    private readonly List<(string Key, InputFile File)> others;

    /// <param name="place">The folder or workbook, as messages name it.</param>
    public CityTables(string name, string place, IReadOnlyList<InputFile> files)
    {
        (Name, this.place) = (name, place);
        tables = [.. files.Where(file => Stem(file.Name) is not null && !IsOther(file)).Select(file => (Names.Key(Stem(file.Name)), file))];
        others = [.. files.Where(IsOther).Select(file => (Names.Key(BareName(file.Name).Split('.')[0]), file))];
        if (tables.Exists(table => table.Key == "zones") || tables.FindAll(table => table.File.IsWorkbook) is not [var (_, book)]) return;

        // No file of zones and one workbook: its sheets are the tables, with any files beside it.
        var sheets = SheetRows.Sheets(book).ConvertAll(sheet => (Key: Names.Key(Stem(sheet) ?? sheet), book with { Sheet = sheet }));
        if (!sheets.Exists(sheet => sheet.Key == "zones")) return;
        Name = Stem(book.Name)!;
        tables.RemoveAll(table => table.File == book);
        tables.AddRange(sheets);
    }

    public string Name { get; }

    public static CityTables At(string path)
    {
        if (File.Exists(path))
        {
            return InputFile.At(path) is { IsWorkbook: true } book
                ? new(Path.GetFileNameWithoutExtension(path), path, [book])
                : throw new InputException($"{path} is a single table. Give the folder that holds the city's files, or one workbook.");
        }

        if (!Directory.Exists(path)) throw new InputException($"There is no folder or workbook {path}.");
        try
        {
            return new(
                new DirectoryInfo(path).Name, path, [.. Directory.GetFiles(path).Order(StringComparer.Ordinal).Select(InputFile.At)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}");
        }
    }

    public List<InputFile> Matching(string name) => Plain(name) is [] && InAnyFormat.Contains(name) ? Among(others, name) : Plain(name);

    /// <summary>The text files and sheets of a name.</summary>
    public List<InputFile> Plain(string name) => Among(tables, name);

    /// <summary>
    /// The files and sheets that none of the city's tables is read from, but for a map beside the table that was made of it.
    /// </summary>
    public IEnumerable<(string Key, InputFile File)> Unread()
    {
        var outranked = Matrices.Where(name => Plain(name).Count > 0).Select(name => Names.Key(name)).ToList();
        return tables.Concat(others).Where(table => !All.Any(name => Names.Key(name) == table.Key))
            .Concat(others.Where(other => outranked.Contains(other.Key)));
    }

    public InputFile? Find(string name) => Matching(name) switch
    {
        [] => null,
        [var only] => only,
        var several => throw new InputException($"{place} has both {several[0].Label} and {several[1].Label}. Keep one of them."),
    };

    public InputFile Require(string name) => Find(name) ?? throw new InputException(
        $"{place} has no {name}.csv, nor a sheet \"{name}\".{(SlipFor(name) is { } slip ? $" Is {slip.Label} meant to be it?" : "")}");

    private static List<InputFile> Among(List<(string Key, InputFile File)> files, string name) =>
        files.FindAll(table => table.Key == Names.Key(name)).ConvertAll(table => table.File);

    private static bool IsOther(InputFile file) =>
        BareName(file.Name) is not ['.' or '~', ..] && (Places.MapFile.IsNamedSo(file) || file.Extension is ".zip" or ".parquet");

    private static string BareName(string path) => path[(path.AsSpan().LastIndexOfAny('/', '\\') + 1)..];

    private InputFile? SlipFor(string name) =>
        tables.Find(table => Names.IsSlip(table.Key, Names.Key(name)) && !All.Any(known => Names.Key(known) == table.Key)).File;

    /// <summary>The name without its folder and extensions, or null where it is no table or an editor's hidden copy.</summary>
    private static string? Stem(string name)
    {
        name = BareName(name);
        if (name is ['.' or '~', ..]) return null;
        var stem = name;
        while (Path.GetExtension(stem).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".gz" or ".xlsx" or ".xlsm" or ".xls")
        {
            stem = Path.GetFileNameWithoutExtension(stem);
        }

        return stem == name ? null : stem;
    }
}
