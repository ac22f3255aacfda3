using System.Text.RegularExpressions;

namespace Alcance.Languages;

/// <summary>Tells what a piece of a message may be, so that a hole never swallows English that should have been translated.</summary>
internal static partial class Texts
{
    public static bool IsNumber(ReadOnlySpan<char> text) => Number().IsMatch(text);

    /// <summary>A file's name may have small words in it, and quoted cells may hold quotes of their own.</summary>
    public static bool IsName(ReadOnlySpan<char> text) => HasNoProse(text)
        || (FileName().IsMatch(text) && !Clause().IsMatch(text))
        || (text is ['"', .., '"'] && !WordsBetweenQuotations().IsMatch(text));

    /// <summary>A quote inside is allowed, but not the end of one quotation and the start of the next.</summary>
    public static bool IsQuoted(ReadOnlySpan<char> text, char mark) =>
        mark == '`' ? !text.Contains('`') : !text.Contains('"') || !TwoQuotations().IsMatch(text);

    /// <summary>Its quotes and brackets are closed, and outside them it does not read as English.</summary>
    private static bool HasNoProse(ReadOnlySpan<char> text)
    {
        var (quoted, depth, open) = (false, 0, 0);
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != '"' && (quoted || text[at] is not ('(' or ')'))) continue;
            if (!quoted && depth == 0 && IsProse(text[open..at])) return false;
            if (text[at] == '"') quoted = !quoted;
            else if ((depth += text[at] == '(' ? 1 : -1) < 0) return false;
            open = at + 1;
        }

        return !quoted && depth == 0 && !IsProse(text[open..]);
    }

    private static bool IsProse(ReadOnlySpan<char> text) => Clause().IsMatch(text) || Phrase().IsMatch(text);

    [GeneratedRegex(@"\A(?:-?(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.[0-9]+)?(?:E[+-][0-9]+)?(?: ?%)?|NaN|-?Infinity)\z")]
    private static partial Regex Number();

    /// <summary>A verb or a pronoun, the end of one sentence and the start of another, or the place that an error begins with.</summary>
    [GeneratedRegex(@"(?:^| )(?:is|are|was|were|has|have|not|cannot|must|needs|it|its|which|that|so the)(?: |$)"
        + @"|[a-z]{4}[.?] [A-Z][a-z]* [a-z]+ [a-z]|, (?:row|feature|line|column) [0-9]|, sheet $|^: |\.(?:csv|xlsx): ")]
    private static partial Regex Clause();

    /// <summary>A small word before a word in lower case. "Hospital of the Cross" has none.</summary>
    [GeneratedRegex(@"(?:^| )(?:[Tt]he|of|and|or|with|to|in|at|by|for|from|on) (?!the )[a-z`]")]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\A[^,:""`]*\.[a-z]{2,7}\z")]
    private static partial Regex FileName();

    [GeneratedRegex(@"""[.:] |"" [a-z]+ ")]
    private static partial Regex WordsBetweenQuotations();

    [GeneratedRegex(@"""[ ,.:;][^""]{0,200} ""|""[.:] ")]
    private static partial Regex TwoQuotations();
}
