namespace Alcance.Files.Cities;

internal static class SparseTable
{
    /// <summary>Writes the first column, and those of the others that hold any value.</summary>
    public static void Write<T>(Stream stream, IReadOnlyList<T> rows, IEnumerable<(string Name, Func<T, object?> Value)> columns)
    {
        var filled = columns.Where((column, index) => index == 0 || rows.Any(row => column.Value(row) is not null)).ToList();
        Csv.Write(stream, filled.Select(column => column.Name), rows.Select(row => filled.Select(column => column.Value(row))));
    }
}
