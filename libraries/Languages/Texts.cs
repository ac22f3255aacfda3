using System.Text.RegularExpressions;

namespace Alcance.Languages;

/// <summary>Tells what a piece of a message may be, so that a hole never swallows English that should have been translated.</summary>
internal static partial class Texts
{
    public static bool IsNumber(ReadOnlySpan<char> text) => Number().IsMatch(text);

    /// <summary>Its quotes and brackets are closed, and outside them it does not read as a sentence.</summary>
    public static bool IsName(ReadOnlySpan<char> text)
    {
        var (quoted, depth, open) = (false, 0, 0);
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != '"' && (quoted || text[at] is not ('(' or ')'))) continue;
            if (!quoted && depth == 0 && Prose().IsMatch(text[open..at])) return false;
            if (text[at] == '"') quoted = !quoted;
            else if ((depth += text[at] == '(' ? 1 : -1) < 0) return false;
            open = at + 1;
        }

        // A quoted cell may hold a quote of its own.
        return quoted ? text is ['"', .., '"'] && text.Count('"') == 3 : depth == 0 && !Prose().IsMatch(text[open..]);
    }

    /// <summary>A quote inside is allowed, but not the end of one quotation and the start of the next.</summary>
    public static bool IsQuoted(ReadOnlySpan<char> text, char mark) =>
        mark == '`' ? !text.Contains('`') : !text.Contains('"') || !TwoQuotations().IsMatch(text);

    [GeneratedRegex(@"\A(?:-?(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?(?:E[+-][0-9]+)?(?: ?%)?|NaN|-?Infinity)\z")]
    private static partial Regex Number();

    /// <summary>A verb, a small word before a word in lower case, or a sentence's end. "Hospital of the Cross" has none.</summary>
    [GeneratedRegex(@"(?:^| )(?:(?:is|are|was|were|has|have|not|cannot|must|needs|it|its|which|that|so the)(?: |$)"
        + @"|(?:[Tt]he|of|and|or|with|to|in|at|by|for|from|on) (?!the )[a-z`])|[a-z]{4}[.?] [A-Z][a-z]* [a-z]+ [a-z]")]
    private static partial Regex Prose();

    [GeneratedRegex(@"""[ ,.:;][^""]{0,200} ""|""[.:] ")]
    private static partial Regex TwoQuotations();
}
