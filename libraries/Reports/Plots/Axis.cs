namespace Alcance.Reports.Plots;

/// <summary>A range with ticks at round numbers.</summary>
internal sealed record Axis(string Title, double From, double To, double Step, Func<double, string> Label)
{
    public IEnumerable<double> Ticks => Enumerable.Range(0, (int)Math.Round((To - From) / Step) + 1).Select(tick => From + tick * Step);

    public static Axis Over(string title, IEnumerable<double> values, Func<double, string> label, double leastStep = 0)
    {
        var (low, high) = (values.Min(), values.Max());
        var step = Math.Max(leastStep, Round((high > low ? high - low : Math.Max(1, Math.Abs(high))) / 4));
        var from = Math.Floor(low / step + 1e-9) * step;
        return new(title, from, Math.Max(from + step, Math.Ceiling(high / step - 1e-9) * step), step, label);
    }

    /// <summary>The largest of 1, 2 and 5 times a power of ten that is no more than a value.</summary>
    public static double Round(double value)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * ((value / power) switch { >= 5 => 5, >= 2 => 2, _ => 1 });
    }

    public double Share(double value) => (value - From) / (To - From);
}
