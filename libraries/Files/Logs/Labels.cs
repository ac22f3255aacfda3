using Alcance.Files.Tables;

namespace Alcance.Files.Logs;

/// <summary>The different values of a column, in any letter case, each under its first spelling.</summary>
internal sealed class Labels(Table table, Column? column, int limit)
{
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> positions =
        new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    public List<string> Values { get; } = [];

    /// <summary>The position of this row's value, or -1.</summary>
    public int Read()
    {
        if (table.IsMissing(column)) return -1;
        var cell = table.Cell(column);
        if (positions.TryGetValue(cell, out var position)) return position;
        if (Values.Count == limit || cell.Length > 200)
        {
            throw table.Fault(
                column!, $"the limit is {limit:N0} different values of 200 characters. Is it the right column? See --column.", "column");
        }

        Values.Add(cell.ToString());
        return positions.Dictionary[Values[^1]] = Values.Count - 1;
    }
}
