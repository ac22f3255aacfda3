using System.Text.RegularExpressions;

namespace Alcance.Benchmarks;

/// <summary>One measurement, and its target where it has one.</summary>
internal sealed record Row(string Work, string Result, string Target = "", bool Met = true)
{
    /// <summary>Replaces a suite's table, which stands between two comments that hold its name.</summary>
    public static void Publish(string suite, IEnumerable<Row> rows)
    {
        var page = Checkout.At("docs", "benchmarks.md");
        var table = $"<!-- {suite} -->\n| work | result | target | |\n|---|---|---|---|\n{string.Join('\n', rows)}\n<!-- /{suite} -->";
        File.WriteAllText(
            page, Regex.Replace(File.ReadAllText(page), $"<!-- {suite} -->.*<!-- /{suite} -->", _ => table, RegexOptions.Singleline));
    }

    public override string ToString() => $"| {Work} | {Result} | {Target} | {(Target == "" ? "" : Met ? "met" : "**missed**")} |";
}
