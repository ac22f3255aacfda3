namespace Alcance.Files.Tables;

/// <summary>The apostrophe that keeps a spreadsheet from running text as a formula.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => NeedsOne(text) ? "'" + text : text;

    /// <summary>Undoes <see cref="Add"/>, and the ="01" by which other programs keep leading zeros.</summary>
    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> text) => text switch
    {
        ['\'', .. var guarded] when NeedsOne(guarded) => guarded,
        ['=', '"', .. var literal, '"'] when !literal.Contains('"') => literal,
        _ => text,
    };

    // Text that already looks guarded gets another apostrophe, so that it too reads back unchanged.
    private static bool NeedsOne(ReadOnlySpan<char> text) =>
        Names.Trim(text.TrimStart('\'')) is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
