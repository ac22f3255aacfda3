using System.Text.RegularExpressions;

namespace Alcance.Languages;

/// <summary>What a hole of a template may hold, and what becomes of it.</summary>
internal enum Hole
{
    /// <summary><c>{0}</c>: a user's text, which stays as it is.</summary>
    Name,

    /// <summary>The same between quotes or backticks, where it may be any text.</summary>
    Quoted,

    /// <summary><c>{0:x}</c>: the words of another program, which stay as they are.</summary>
    Foreign,

    /// <summary><c>{0:n}</c>: a quantity, which gets the language's marks.</summary>
    Number,

    /// <summary><c>{0:m}</c>: a phrase or message of the catalogue, a single word, or nothing.</summary>
    Message,

    /// <summary><c>{0:p}</c>: a file's name, with perhaps its sheet and row.</summary>
    Place,

    /// <summary><c>{0:l}</c>: users' names, of which only the last join is translated.</summary>
    List,
}

/// <summary>An entry's English, cut at its holes.</summary>
internal sealed partial class Template
{
    /// <summary>So a template of joins alone, such as "and", is used only where the parts that it joins gain by it.</summary>
    private const int LettersOfAJoin = 3;

    public Template(Entry entry)
    {
        var pieces = HoleMark().Split(entry.English);
        Entry = entry;
        Literals = [.. pieces.Where((_, at) => at % 3 == 0)];
        Holes = [.. Enumerable.Range(0, Literals.Length - 1).Select(hole => KindOf(pieces[(3 * hole) + 2], Literals[hole]))];
        Section = Enum.TryParse<Section>(entry.File, out var section) ? section : Section.Messages;
        Score = Literals.Sum(literal => literal.Count(char.IsLetter)) - (Section == Section.Messages ? LettersOfAJoin : 0);
        Clue = Literals.Select((literal, at) => at == 0 && literal != "" ? literal[1..] : literal).MaxBy(literal => literal.Length)!;
    }

    public Entry Entry { get; }

    /// <summary>The text before each hole, and after the last.</summary>
    public string[] Literals { get; }

    public Hole[] Holes { get; }

    /// <summary>How much of a message it explains. Of two readings, the one that explains more wins.</summary>
    public int Score { get; }

    /// <summary>It only lists phrases, with a comma or a conjunction. No message begins with such a list.</summary>
    public bool IsJoin => Score <= 0 && Holes is [Hole.Message, Hole.Message];

    public Section Section { get; }

    /// <summary>Text that a message must hold for this to match any part of it.</summary>
    public string Clue { get; }

    /// <summary>A hole's number, and its kind.</summary>
    [GeneratedRegex(@"\{([0-9]):?([a-z]?)\}")]
    public static partial Regex HoleMark();

    private Hole KindOf(string mark, string before) => mark switch
    {
        "" => before.EndsWith('"') || before.EndsWith('`') ? Hole.Quoted : Hole.Name,
        "x" => Hole.Foreign,
        "n" => Hole.Number,
        "m" => Hole.Message,
        "p" => Hole.Place,
        "l" => Hole.List,
        _ => throw new InvalidOperationException($"\"{Entry.English}\" has a hole of the unknown kind {mark}."),
    };
}
