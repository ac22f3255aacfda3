namespace Alcance.Files.Tables;

/// <summary>Delimited text (RFC 4180), and what people type beyond it: spaces around quotes, bare quotes, any line ending.</summary>
internal sealed class TextRows(TextReader reader, char delimiter, string name) : IRows
{
    private const int End = -1;
    private const char DosEndOfFile = '\x1A';

    private readonly char[] block = new char[1 << 14];
    private int position, filled, line = 1, emptyRows;
    private char[] text = new char[256];
    private int length;
    private int[] ends = new int[16];

    public int Row { get; private set; }
    public int Count { get; private set; }

    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= Count) return [];
            var start = column == 0 ? 0 : ends[column - 1];
            return Names.Trim(text.AsSpan(start, ends[column] - start));
        }
    }

    public bool IsNumber(int column) => false;

    public bool Next()
    {
        (Row, Count, length) = (line, 0, 0);
        if (Peek() == End) return false;
        while (true)
        {
            while (Peek() is ' ' or '\uFEFF') position++;
            if (Peek() == '"') ReadQuoted();
            var stop = ReadPlain();
            EndCell();
            if (stop == delimiter) continue;
            if (stop == '\r' && Peek() == '\n') position++;
            line++;
            emptyRows = length == 0 || text.AsSpan(0, length).IsWhiteSpace() ? emptyRows + 1 : 0;
            return emptyRows <= FileLimits.EmptyRows ? true : throw new InputException(
                $"{name}, row {Row}: there are over {FileLimits.EmptyRows:N0} empty rows one after another, which is the limit.");
        }
    }

    public void Dispose() => reader.Dispose();

    private int Peek() => position < filled || Fill() ? block[position] : End;

    private bool Fill()
    {
        (position, filled) = (0, reader.Read(block));
        if (filled > 0 && block[filled - 1] == DosEndOfFile) filled--;
        if (block.AsSpan(0, filled).Contains('\0')) throw new InputException($"{name} is not a text table. Save it as CSV or xlsx.");
        return filled > 0;
    }

    private int ReadPlain()
    {
        while (Peek() != End)
        {
            var rest = block.AsSpan(position, filled - position);
            var stop = rest.IndexOfAny(delimiter, '\n', '\r');
            Append(stop < 0 ? rest : rest[..stop]);
            position += stop < 0 ? rest.Length : stop + 1;
            if (stop >= 0) return rest[stop];
        }

        return End;
    }

    private void ReadQuoted()
    {
        var opened = line;
        position++;
        while (true)
        {
            if (Peek() == End) throw Unclosed(opened);
            var rest = block.AsSpan(position, filled - position);
            var quote = rest.IndexOf('"');
            var piece = quote < 0 ? rest : rest[..quote];
            Append(piece);
            line += piece.Count('\n');
            position += piece.Length;
            if (quote < 0) continue;
            position++;
            if (Peek() != '"') break;
            Append("\"");
            position++;
        }

        // A stray quote that a later cell's opening quote happens to close would swallow the rows between them.
        while (line > opened && Peek() == ' ') position++;
        if (line > opened && Peek() is not (End or '\r' or '\n') && Peek() != delimiter) throw Unclosed(opened);
    }

    private void Append(ReadOnlySpan<char> piece)
    {
        if (length + piece.Length > text.Length)
        {
            if (length + piece.Length > FileLimits.RowCharacters)
            {
                throw new InputException(
                    $"{name}, row {Row}: the row passes the limit of {FileLimits.RowCharacters:N0} characters. Is a quote left open?");
            }

            Array.Resize(ref text, Math.Min(FileLimits.RowCharacters, 2 * (length + piece.Length)));
        }

        piece.CopyTo(text.AsSpan(length));
        length += piece.Length;
    }

    private void EndCell()
    {
        if (Count == FileLimits.Columns) throw new InputException($"{name}, row {Row}: the row passes the limit of {Count:N0} columns.");
        if (Count == ends.Length) Array.Resize(ref ends, 2 * Count);
        ends[Count++] = length;
    }

    private InputException Unclosed(int opened) =>
        new($"{name}, row {opened}: a quote opens here and is not closed. Close it, or remove it.");
}
