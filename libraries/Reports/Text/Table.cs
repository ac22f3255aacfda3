namespace Alcance.Reports.Text;

internal enum Format { Text, Count, Amount, Money, Percent, Points, Minutes }

internal sealed record Column(string Name, Format Format = Format.Text);

/// <summary>A table of the report and a sheet of its workbook. A cell is text, a number, or null.</summary>
/// <param name="Name">Short enough to name a sheet.</param>
internal sealed record Table(string Name, IReadOnlyList<Column> Columns, IReadOnlyList<IReadOnlyList<object?>> Rows)
{
    /// <summary>A table without the columns that are empty in every row; null where it has no rows.</summary>
    public static Table? Of<T>(
        string name, IEnumerable<T> items, params IEnumerable<(string Name, Format Format, Func<T, object?> Cell)> columns)
    {
        var all = items.ToList();
        var filled = columns.Where(column => all.Exists(item => column.Cell(item) is not null)).ToList();
        return all.Count == 0 ? null : new(
            name,
            filled.ConvertAll(column => new Column(column.Name, column.Format)),
            all.ConvertAll(item => filled.ConvertAll(column => column.Cell(item) switch { int count => (double)count, var cell => cell })));
    }

    public Markup ToHtml(Language say)
    {
        string Side(int column) => Columns[column].Format == Format.Text ? "text" : "number";
        Markup Cell(object? cell, int column) =>
            $"""<td class="{Side(column)}">{(cell is double value ? Show(value, Columns[column].Format, say) : cell as string)}</td>""";
        return $"""
            <div class="table"><table>
            <thead><tr>{Columns.Select((column, at) =>
                Markup.Of($"""<th scope="col" class="{Side(at)}">{column.Name}</th>"""))}</tr></thead>
            <tbody>{Rows.Select(row => Markup.Of($"<tr>{row.Select(Cell)}</tr>\n"))}</tbody>
            </table></div>
            """;
    }

    private static string Show(double value, Format format, Language say) => format switch
    {
        Format.Count => say.Number(value),
        Format.Money => say.Number(value, 2),
        Format.Percent => say.Percent(value),
        Format.Points => say.Points(value),
        Format.Minutes => say.Minutes(value),
        _ => say.Amount(value),
    };
}
