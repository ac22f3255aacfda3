namespace Alcance.Languages;

/// <summary>The embedded files of entries. Each entry is three lines, so no language can lack one.</summary>
internal static class Catalogue
{
    public static IReadOnlyList<Entry> Entries { get; } =
        [.. typeof(Catalogue).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal).SelectMany(Read)];

    public static IReadOnlyList<Template> Templates { get; } =
        [.. Entries.Concat(Entries.Where(IsWholeSentence).Select(WithoutFullStop)).Select(entry => new Template(entry))];

    private static bool IsWholeSentence(Entry entry) => entry.English.EndsWith('.') && !entry.English.Contains('{');

    /// <summary>A sentence may be made to go on, as an option's help is by its default.</summary>
    private static Entry WithoutFullStop(Entry entry) =>
        new(entry.File, entry.English[..^1], entry.Portuguese.TrimEnd('.'), entry.Spanish.TrimEnd('.'));

    private static List<Entry> Read(string file)
    {
        using var reader = new StreamReader(typeof(Catalogue).Assembly.GetManifestResourceStream(file)!);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string Text(string[] entry, int at, string label) => at < entry.Length && entry[at].StartsWith(label, StringComparison.Ordinal)
            ? entry[at][label.Length..]
            : throw new InvalidOperationException($"{file}.txt: the entry \"{entry[0]}\" lacks its line \"{label}\".");
        return
        [
            .. from entry in lines.Where(line => line[0] != '#').Chunk(3)
               select new Entry(file, Text(entry, 0, "en: "), Text(entry, 1, "pt: "), Text(entry, 2, "es: ")),
        ];
    }
}
