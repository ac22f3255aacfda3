using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Alcance.Reports;

/// <summary>HTML or SVG. Text gets into it only by interpolation, which escapes it, so a name can never become a tag.</summary>
[InterpolatedStringHandler]
internal sealed class Markup(int literalLength = 0, int formattedCount = 0)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static Markup Of(Markup markup) => markup;

    public void Add(Markup more) => text.Append(more.text);

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted(Markup? markup) => text.Append(markup?.text);

    public void AppendFormatted(IEnumerable<Markup?> parts)
    {
        foreach (var part in parts) AppendFormatted(part);
    }

    public void AppendFormatted(double coordinate) => text.Append(coordinate.ToString("0.#", CultureInfo.InvariantCulture));

    public void AppendFormatted(string? plain)
    {
        foreach (var letter in plain ?? "")
        {
            _ = letter switch
            {
                '<' => text.Append("&lt;"),
                '>' => text.Append("&gt;"),
                '&' => text.Append("&amp;"),
                '"' => text.Append("&quot;"),

                // XML has no way to write most of these.
                < ' ' or >= '\ufffe' => text.Append(' '),
                _ => text.Append(letter),
            };
        }
    }

    public override string ToString() => text.ToString();
}
