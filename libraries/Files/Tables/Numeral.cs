using System.Globalization;

namespace Alcance.Files.Tables;

/// <summary>A number as it is written, with either decimal mark and with or without thousands separators.</summary>
/// <param name="Value">The number, taking a doubtful mark as the decimal mark.</param>
/// <param name="Mark">The decimal mark that the text shows or suggests, or 0.</param>
/// <param name="IsAmbiguous">The mark could also separate thousands, as in 1.234.</param>
internal readonly record struct Numeral(double Value, char Mark, bool IsAmbiguous)
{
    private const int Longest = 64;

    private static readonly double[] Tens = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    public double With(char decimalMark) => IsAmbiguous && decimalMark != Mark ? Math.Round(Value * 1000) : Value;

    public static char Other(char mark) => mark == '.' ? ',' : '.';

    /// <summary>False for anything but a finite number.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Numeral numeral)
    {
        var negative = text is ['-' or '\u2212', ..];
        if (negative || text is ['+', ..]) text = text[1..];
        if (!TryParseShort(text, out numeral) && !TryParseInFull(text, out numeral)) return false;
        if (negative && numeral.Value != 0) numeral = numeral with { Value = -numeral.Value };
        return true;
    }

    // Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly.
    private static bool TryParseShort(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        if (text.Length is 0 or > 15) return false;
        long digits = 0;
        var mark = -1;
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at])) digits = digits * 10 + (text[at] - '0');
            else if (text[at] is '.' or ',' && mark < 0 && text.Length > 1) mark = at;
            else return false;
        }

        var places = text.Length - 1 - mark;
        numeral = mark < 0
            ? new(digits, '\0', false)
            : new(digits / Tens[places], text[mark], places == 3 && mark is >= 1 and <= 3 && text[0] != '0');
        return true;
    }

    private static bool TryParseInFull(ReadOnlySpan<char> text, out Numeral numeral)
    {
        numeral = default;
        if (text.Length is 0 or > Longest) return false;
        var mantissa = text.IndexOfAny('e', 'E') is >= 0 and var exponent ? text[..exponent] : text;
        var point = mantissa.LastIndexOfAny('.', ',');
        var mark = point < 0 ? '\0' : mantissa[point];
        if (point >= 0 && mantissa.IndexOf(mark) < point) (point, mark) = (-1, Other(mark));
        var whole = point < 0 ? mantissa : mantissa[..point];
        if (!IsWhole(whole)) return false;

        Span<char> plain = stackalloc char[Longest];
        var length = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (at >= whole.Length || char.IsAsciiDigit(text[at])) plain[length++] = at == point ? '.' : text[at];
        }

        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(plain[..length], Styles, CultureInfo.InvariantCulture, out var value) || !double.IsFinite(value)) return false;
        numeral = new(value, mark, false);
        return true;
    }

    /// <summary>Digits alone, or in groups of three with one kind of separator.</summary>
    private static bool IsWhole(ReadOnlySpan<char> text)
    {
        var first = text.IndexOfAnyExceptInRange('0', '9');
        if (first < 0) return true;
        var separator = text[first];
        if (first is 0 or > 3 || text[0] == '0' || !".,' \u00A0\u202F\u2009’".Contains(separator)) return false;
        for (text = text[first..]; text.Length > 0; text = text[4..])
        {
            if (text.Length < 4 || text[0] != separator || text[1..4].ContainsAnyExceptInRange('0', '9')) return false;
        }

        return true;
    }
}
