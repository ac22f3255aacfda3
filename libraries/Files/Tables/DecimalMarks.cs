namespace Alcance.Files.Tables;

/// <summary>What a table's plain numbers say about its doubtful ones.</summary>
internal sealed class DecimalMarks
{
    private const int CellsToLookAt = 2_000_000;

    private readonly Marks[] byColumn;
    private readonly Marks inTable;

    public DecimalMarks(IRows rows, IReadOnlyList<Column> columns)
    {
        byColumn = new Marks[columns.Max(column => column.Index) + 1];
        for (var cells = 0; cells < CellsToLookAt && rows.Next(); cells += columns.Count)
        {
            foreach (var column in columns)
            {
                if (column.Holds == Holds.Text || rows.IsNumber(column.Index)) continue;
                if (!Numeral.TryParse(rows[column.Index], out var numeral) || numeral.Mark == 0) continue;
                if (numeral.IsAmbiguous && column.Holds != Holds.Degrees) continue;
                var mark = numeral.Mark == '.' ? Marks.Point : Marks.Comma;
                byColumn[column.Index] |= mark;
                inTable |= mark;
            }
        }
    }

    [Flags]
    private enum Marks { None = 0, Point = 1, Comma = 2 }

    /// <summary>The decimal mark by the column's other numbers, else the user's word, else the table's; null where nothing says.</summary>
    public char? Settle(Column column, char written, char? given, char delimiter)
    {
        var own = column.Holds == Holds.MatrixCell ? inTable : byColumn[column.Index];
        if ((Only(own) ?? given) is { } settled) return settled;
        var likely = inTable == Marks.None && delimiter == ',' && written == '.' ? '.' : Only(inTable);

        // Coordinates are often pasted in from elsewhere, so they do not prove that 7.071 people are seven.
        return column.Holds == Holds.Count && likely == written ? null : likely;
    }

    private static char? Only(Marks marks) => marks switch { Marks.Point => '.', Marks.Comma => ',', _ => null };
}
