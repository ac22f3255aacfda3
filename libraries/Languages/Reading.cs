using System.Text;

namespace Alcance.Languages;

/// <summary>A part of a message as it was understood, which can be written in any language.</summary>
internal abstract record Reading(int Score)
{
    public abstract string Write(Func<Entry, string> wording);

    public sealed record Verbatim(ReadOnlyMemory<char> Text, int Score = 0) : Reading(Score)
    {
        public override string Write(Func<Entry, string> wording) => Text.ToString();
    }

    /// <summary>Portuguese and Spanish both have a comma for decimals, and a point between thousands.</summary>
    public sealed record Quantity(ReadOnlyMemory<char> Text) : Reading(0)
    {
        public override string Write(Func<Entry, string> wording) =>
            string.Concat(Text.ToString().Select(mark => mark switch { '.' => ',', ',' => '.', _ => mark }));
    }

    public sealed record Sentences(Reading First, Reading Rest) : Reading(First.Score + Rest.Score)
    {
        public override string Write(Func<Entry, string> wording) => $"{First.Write(wording)} {Rest.Write(wording)}";
    }

    /// <param name="Initial">The message's first letter, where its case is not the template's.</param>
    public sealed record Filled(Template Template, Reading[] Holes, char? Initial)
        : Reading(Template.Score + Holes.Sum(hole => hole.Score) - (Initial is null ? 0 : 1))
    {
        public override string Write(Func<Entry, string> wording)
        {
            var (pieces, text) = (Template.HoleMark().Split(wording(Template.Entry)), new StringBuilder());
            for (var at = 0; at + 1 < pieces.Length; at += 3)
            {
                var hole = pieces[at + 1][0] - '0';
                var value = Holes[hole].Write(wording);
                var closesUp = value == "" || (Template.Holes[hole] == Hole.Message && value[0] is ',' or ':' or ';');
                text.Append(closesUp ? pieces[at].TrimEnd(' ') : pieces[at]).Append(value);
            }

            text.Append(pieces[^1]);
            if (Initial is { } initial) text[0] = char.IsUpper(initial) ? char.ToUpperInvariant(text[0]) : char.ToLowerInvariant(text[0]);
            return text.ToString().TrimStart(' ');
        }
    }
}
