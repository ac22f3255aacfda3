using System.Globalization;
using Alcance.Languages;
using Alcance.Reports.Text;

namespace Alcance.Reports;

/// <summary>The report's language. Each sentence is written in all three at the place where it is used, so none can lack one.</summary>
public sealed class Language
{
    private readonly NumberFormatInfo numbers;

    private Language(Translator translator, string decimalMark, string groupMark)
    {
        Translator = translator;
        numbers = new() { NumberDecimalSeparator = decimalMark, NumberGroupSeparator = groupMark, NegativeSign = "−" };
    }

    public static Language English { get; } = new(Translator.English, ".", ",");
    public static Language Portuguese { get; } = new(Translator.Portuguese, ",", ".");
    public static Language Spanish { get; } = new(Translator.Spanish, ",", ".");

    public string Tag => Translator.Tag;

    /// <summary>For the words that the report does not write itself.</summary>
    internal Translator Translator { get; }

    internal string this[string english, string portuguese, string spanish] =>
        this == English ? english : this == Portuguese ? portuguese : spanish;

    public static Language Parse(string tag) =>
        new[] { English, Portuguese, Spanish }.Single(language => language.Translator == Translator.For(tag));

    // Adding zero turns a negative zero, which would print its sign, into zero.
    internal string Number(double value, int decimals = 0) => (Math.Round(value, decimals) + 0.0).ToString($"N{decimals}", numbers);

    /// <summary>With no more decimals than the value has, up to three.</summary>
    internal string Amount(double value) => value.ToString(Math.Abs(value) < 100 ? "0.###" : "#,0.#", numbers);

    internal string Signed(double value, int decimals = 0) => (Math.Round(value, decimals) > 0 ? "+" : "") + Number(value, decimals);

    internal string Percent(double share, int decimals = 1) => Number(100 * share, decimals) + "%";

    internal string Minutes(double minutes) => Number(minutes, 1) + "\u00a0min";

    internal string Points(double change) => Signed(100 * change, 1) + this["\u00a0points", "\u00a0p.p.", "\u00a0p.p."];

    internal string Show(double value, Format format) => format switch
    {
        Format.Count => Number(value),
        Format.Tenths => Number(value, 1),
        Format.Money => Number(value, 2),
        Format.Percent => Percent(value),
        Format.Points => Points(value),
        Format.Minutes => Minutes(value),
        Format.Change => Signed(value, 1),
        Format.MinutesChange => Signed(value, 2) + "\u00a0min",
        Format.Growth => Signed(100 * value, 1) + "%",
        Format.Margin => "±" + Points(value).TrimStart('+'),
        Format.Tolerance => "±" + Percent(value, 0),
        _ => Amount(value),
    };

    internal string Units(int count) =>
        $"{Number(count)} " + (count == 1 ? this["unit", "unidade", "unidad"] : this["units", "unidades", "unidades"]);

    internal string Bases(int count) => $"{Number(count)} " + (count == 1 ? "base" : "bases");
}
