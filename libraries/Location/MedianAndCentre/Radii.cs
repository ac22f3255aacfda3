namespace Alcance.Location;

/// <summary>The radii that a p-center can have, and the covering problem of each.</summary>
internal sealed class Radii(CoveringProgram program)
{
    /// <summary>A bisection ends when its two ends are within this share of each other.</summary>
    public const double Fine = 0.001;

    private readonly Matrix times = program.TravelCosts!.Costs;

    public ulong[] Usable { get; } = program.Limits.Usable(0, 1);
    public int MostBases { get; } = Math.Min(program.Limits.Bases, program.Limits.Units[0]);

    public static int[] Bases(int[][] counts) => [.. Enumerable.Range(0, counts[0].Length).Where(site => counts[0][site] > 0)];

    /// <summary>For each zone, the sites within a radius of it.</summary>
    public ulong[][] Covers(double radius) =>
        [.. Enumerable.Range(0, times.Rows).Select(zone => Bits.AtMost(times.Row(zone), radius).And(Usable))];

    /// <summary>The times in the matrix on either side of a value: at most it, and above it.</summary>
    /// <param name="under">The value is kept below this, whatever rounding did to it.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double AtMost, double Above) Around(double value, double under)
    {
        value = Math.Min(value, Math.BitDecrement(under));
        var (below, above) = (0.0, double.PositiveInfinity);
        foreach (var minutes in times.Values.Span)
        {
            if (minutes > below && minutes <= value) below = minutes;
            if (minutes < above && minutes > value) above = minutes;
        }

        return (below, above);
    }
}
