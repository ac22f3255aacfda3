namespace Alcance.Files.Tables;

/// <summary>The rows of a text file or a sheet, one at a time.</summary>
internal interface IRows : IDisposable
{
    /// <summary>The row as an editor or a spreadsheet numbers it.</summary>
    int Row { get; }

    int Count { get; }

    /// <summary>A cell without the spaces around it, good until the next row. It is empty past the row's end.</summary>
    ReadOnlySpan<char> this[int column] { get; }

    bool Next();

    /// <summary>The cell is stored as a number, so its text has a decimal point whatever the file's language.</summary>
    bool IsNumber(int column);
}
