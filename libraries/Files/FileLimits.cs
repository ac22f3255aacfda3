namespace Alcance.Files;

/// <summary>The largest files that are read. <see cref="SizeLimits"/> bounds what they may describe.</summary>
public static class FileLimits
{
    /// <summary>A text file, after unpacking.</summary>
    public const long TextBytes = 4L << 30;

    /// <summary>A workbook, after unpacking. Its texts are held in memory.</summary>
    public const long WorkbookBytes = 1L << 30;

    /// <summary>A file of polygons, after unpacking. All of it is held in memory.</summary>
    public const long PolygonBytes = 256L << 20;

    public const int RowCharacters = 8 << 20;
    public const int Columns = SizeLimits.Zones + 1;
    public const int RowsAboveHeader = 30;

    /// <summary>Rows of a call log, after <c>--keep</c>.</summary>
    public const int LogRows = 10_000_000;

    /// <summary>Different values in a log's column of bases, priorities or types.</summary>
    public const int Labels = 30_000;

    internal static InputException TooLarge(string name, long limit) =>
        new($"{name} is larger than {limit >> 20:N0} MB once unpacked, which is the limit. Split it, or leave out what is not needed.");
}
