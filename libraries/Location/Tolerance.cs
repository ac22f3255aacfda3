namespace Alcance.Location;

/// <summary>When two values of an objective count as one.</summary>
internal static class Tolerance
{
    public const double Relative = 1e-9;

    public static double Of(double value) => Relative * Math.Max(1e-3, Math.Abs(value));

    /// <summary>The largest step of which every value is a whole multiple, or 0. A bound can be rounded down to it.</summary>
    public static double Grain(IEnumerable<double> values)
    {
        const long FinestDivision = 1_000_000;
        long division = 1, common = 0;
        foreach (var value in values)
        {
            var scaled = Math.Abs(value) * division;
            var factor = 1;
            while (!IsWhole(scaled * factor))
            {
                if (++factor > 1000 || division * factor > FinestDivision) return 0;
            }

            if (scaled * factor > 1e12) return 0;
            division *= factor;
            var (a, b) = (common * factor, (long)Math.Round(scaled * factor));
            while (b != 0) (a, b) = (b, a % b);
            common = a;
        }

        return (double)common / division;
    }

    /// <summary>Rounds a bound down to a multiple of the grain, after allowing for its own rounding error.</summary>
    public static double RoundDown(double bound, double grain) =>
        grain > 0 && double.IsFinite(bound) ? Math.Min(bound, grain * Math.Floor((bound + Of(bound)) / grain + 1e-6)) : bound;

    private static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= 1e-13 * value;
}
