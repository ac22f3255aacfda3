namespace Alcance.Files;

/// <summary>The largest files that are read. <see cref="SizeLimits"/> bounds what they may describe.</summary>
public static class FileLimits
{
    /// <summary>A text file, after unpacking.</summary>
    public const long TextBytes = 4L << 30;

    /// <summary>A workbook, after unpacking. Its texts are held in memory.</summary>
    public const long WorkbookBytes = 1L << 30;

    /// <summary>A file of places, a matrix in JSON, or any file but text in an archive, after unpacking. It is held in memory.</summary>
    public const long PolygonBytes = 256L << 20;

    /// <summary>Files in a zip archive. Together they may unpack to <see cref="TextBytes"/>.</summary>
    public const int ArchiveEntries = 1_000;

    /// <summary>Levels of elements in KML or JSON, of collections in a shape, or of structures in a Parquet file's footer.</summary>
    public const int Nesting = 64;

    public const int RowCharacters = 8 << 20;
    public const int Columns = SizeLimits.Zones + 1;
    public const int RowsAboveHeader = 30;

    /// <summary>One after another in a text file. A whole spreadsheet has a little over a million.</summary>
    public const int EmptyRows = 2_000_000;

    /// <summary>Rows of a call log, after <c>--keep</c>.</summary>
    public const int LogRows = 10_000_000;

    /// <summary>Different values in a log's column of bases, priorities or types.</summary>
    public const int Labels = 30_000;

    internal static InputException TooDeep(string name) => new($"{name} is nested more than {Nesting} levels deep, which is the limit.");

    internal static InputException TooLarge(string name, long limit) =>
        new($"{name} is larger than {limit >> 20:N0} MB once unpacked, which is the limit. Split it, or leave out what is not needed.");
}
