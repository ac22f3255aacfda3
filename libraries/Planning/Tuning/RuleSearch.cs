namespace Alcance.Planning;

/// <summary>Finds promising rules in one round of short simulations.</summary>
/// <remarks>
/// One simulation cannot tell neighbouring values apart. So the trials are an orthogonal array, in which each value of a rule meets each
/// value of every other once, and a parabola through a rule's means uses them all.
/// </remarks>
internal static class RuleSearch
{
    private const int Levels = 5, BestTrials = 2;

    /// <summary>A most urgent call counts for itself and again among all calls.</summary>
    public static double Gain(IReadOnlyList<PolicyOutcome> outcomes) => outcomes[0].InTime.Difference + outcomes[^1].InTime.Difference;

    /// <param name="given">A rule that it gives is kept.</param>
    /// <param name="units">On duty at once. The more there are, the less one of them can add.</param>
    public static async Task<IEnumerable<RelocationRules>> Promising(PolicyJudge judge, RelocationRules given, int units)
    {
        RelocationRules At(int[] levels) => given with
        {
            Busy = given.Busy ?? Math.Round(0.05 + 0.1 * levels[0], 2),
            DriveDiscount = given.DriveDiscount ?? Math.Round(0.01 * levels[1], 2),
            MinGain = given.MinGain ?? Math.Round(0.04 * (1 << levels[2]) / units, 4),
            Reach = given.Reach ?? Math.Round(0.7 + 0.15 * levels[3], 2),
        };
        var rows = Enumerable.Range(0, Levels * Levels).Select(row => Math.DivRem(row, Levels))
            .Select(row => Enumerable.Range(1, Levels - 1).Select(rule => (row.Quotient + rule * row.Remainder) % Levels).ToArray())
            .ToList();
        var trials = rows.Select(At).Distinct().ToDictionary(rules => rules, async rules => Gain(await judge.Play(new(rules))));
        var gains = await Task.WhenAll(rows.Select(row => trials[At(row)]));
        double[] Means(int rule) =>
            [.. Enumerable.Range(0, Levels).Select(level => gains.Where((_, row) => rows[row][rule] == level).Average())];
        var means = Enumerable.Range(0, Levels - 1).Select(Means).ToList();
        int[][] best = [[.. means.Select(own => Highest(Smooth(own)))], [.. means.Select(Highest)]];
        return best.Concat(rows.Zip(gains).OrderByDescending(row => row.Second).Take(BestTrials).Select(row => row.First)).Select(At);
    }

    private static int Highest(double[] values) => Array.IndexOf(values, values.Max());

    /// <summary>The least-squares parabola through five evenly spaced values, less their mean.</summary>
    private static double[] Smooth(double[] values)
    {
        double[] line = [-2, -1, 0, 1, 2], bow = [2, -1, -2, -1, 2];
        double Weight(double[] shape) => shape.Zip(values, (a, b) => a * b).Sum() / shape.Sum(a => a * a);
        return [.. line.Zip(bow, (a, b) => a * Weight(line) + b * Weight(bow))];
    }
}
