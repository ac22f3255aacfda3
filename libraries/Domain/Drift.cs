namespace Alcance.Domain;

/// <summary>How far the calls of a later period are from those that a city was planned on.</summary>
/// <param name="RateRatio">The later call rate over the planned one.</param>
/// <param name="ShiftedShare">The share of the later calls that would have to change zone to match the plan.</param>
public sealed record Drift(double RateRatio, double ShiftedShare, IReadOnlyList<string> Warnings)
{
    /// <summary>A difference is drift if it is at least this large, and over three standard errors.</summary>
    private const double Material = 0.1, StandardErrors = 3;

    /// <summary>Zones that expect fewer of the later calls are tested together, or chance alone would raise warnings.</summary>
    private const double FewestExpected = 5;

    /// <remarks>Both periods are samples. The rate is tested as a binomial split, and the zones by Pearson's test of homogeneity.</remarks>
    public static Drift Between(IReadOnlyList<double> planned, double plannedDays, IReadOnlyList<double> later, double laterDays)
    {
        var (before, after, warnings) = (planned.Sum(), later.Sum(), new List<string>());
        var ratio = after / laterDays / (before / plannedDays);
        var (all, timeShare) = (before + after, laterDays / (plannedDays + laterDays));
        if (Math.Abs(ratio - 1) >= Material
            && Math.Abs(after - all * timeShare) > StandardErrors * Math.Sqrt(all * timeShare * (1 - timeShare)))
        {
            warnings.Add(
                $"Calls come {100 * Math.Abs(ratio - 1):F0} % {(ratio > 1 ? "faster" : "slower")} than the plan assumed. Plan again.");
        }

        var share = after / all;
        var cells = planned.Zip(later).Index()
            .GroupBy(zone => (zone.Item.First + zone.Item.Second) * share >= FewestExpected ? zone.Index : -1)
            .Select(cell => (Both: cell.Sum(zone => zone.Item.First + zone.Item.Second), Later: cell.Sum(zone => zone.Item.Second)))
            .Where(cell => cell.Both > 0).ToList();
        var chiSquare = cells.Sum(cell => Math.Pow(cell.Later - cell.Both * share, 2) / (cell.Both * share * (1 - share)));
        var shifted = planned.Zip(later, (was, now) => Math.Abs(now / after - was / before)).Sum() / 2;
        if (cells.Count > 1 && shifted >= Material && Normalised(chiSquare, cells.Count - 1) > StandardErrors)
        {
            warnings.Add($"Calls have shifted between zones: {100 * shifted:F0} % come from elsewhere than the plan assumed. Plan again.");
        }

        return new(ratio, shifted, warnings);
    }

    /// <summary>A chi-square statistic as a standard normal one, by Wilson and Hilferty's cube root.</summary>
    private static double Normalised(double chiSquare, int freedom) =>
        (Math.Cbrt(chiSquare / freedom) - 1 + 2.0 / (9 * freedom)) / Math.Sqrt(2.0 / (9 * freedom));
}
