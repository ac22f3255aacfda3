namespace Alcance.Files;

/// <summary>The largest files that are read. <see cref="SizeLimits"/> bounds what they may describe.</summary>
public static class FileLimits
{
    /// <summary>A text file, after unpacking.</summary>
    public const long TextBytes = 4L << 30;

    /// <summary>A workbook or a file of polygons, after unpacking. Much of it is held in memory.</summary>
    public const long DocumentBytes = 1L << 30;

    public const int RowCharacters = 8 << 20;
    public const int Columns = SizeLimits.Zones + 1;
    public const int RowsAboveHeader = 30;
    public const int LogRows = 20_000_000;

    internal static InputException TooLarge(string name, long limit) =>
        new($"{name} is larger than {limit >> 20:N0} MB once unpacked, which is the limit. Split it, or leave out what is not needed.");
}
