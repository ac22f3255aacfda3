namespace Alcance.Location;

/// <summary>Prices for the rows of a covering program, near the best, in a few hundred passes over it and with no basis.</summary>
/// <remarks>Rows that only count units or bases are not priced by steps: each takes its best columns, as far as it has room.</remarks>
internal sealed class CoverDual : VolumeAlgorithm
{
    private readonly Relaxation relaxation;
    private readonly Envelopes envelopes;
    private readonly List<int> counting = [];
    private readonly double[] profit, sums, ranked, margins;
    private readonly int[] order;

    public CoverDual(Relaxation relaxation, Envelopes envelopes) : base(relaxation.Row.Length, relaxation.Columns)
    {
        (this.relaxation, this.envelopes) = (relaxation, envelopes);
        (profit, ranked, order) = (new double[relaxation.Columns], new double[relaxation.Columns], new int[relaxation.Columns]);
        (sums, margins) = (new double[relaxation.Row.Length], new double[relaxation.Row.Length]);
        var counted = new bool[relaxation.Columns];
        foreach (var row in Enumerable.Range(0, sums.Length).OrderByDescending(row => relaxation.Row[row].At.Length))
        {
            var (variable, (at, values)) = (relaxation.Columns + row, relaxation.Row[row]);
            var (first, last) = (envelopes.First[variable], envelopes.Last[variable]);
            if (relaxation.HasCeiling[row] && relaxation.Table[variable] is null && values.AsSpan().IndexOfAnyExcept(1) < 0
                && !Array.Exists(at, column => counted[column]))
            {
                counting.Add(row);
                foreach (var column in at) counted[column] = true;
                continue;
            }

            Pace[row] = relaxation.Table[variable]?[^1] ?? 1;
            Highest[row] = relaxation.HasFloor[row] ? double.PositiveInfinity : last > first ? envelopes.Slope[first] : 0;
            Lowest[row] = relaxation.HasCeiling[row] ? double.NegativeInfinity : last > first ? envelopes.Slope[last - 1] : 0;
        }
    }

    /// <param name="known">The scaled value of the best known layout.</param>
    /// <returns>A price for each row.</returns>
    public double[] Prices(double known, double cutoff, SearchResources resources)
    {
        var prices = Array.ConvertAll(Pace, pace => pace / 3);
        Ascend(prices, -cutoff, -known, new(Steps: 50, Share: 0.05), resources);
        foreach (var row in counting) prices[row] = -Fill(row);
        return prices;
    }

    /// <summary>The bound is to fall, so this gives its negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Evaluate(double[] prices)
    {
        relaxation.Slope.AsSpan(0, relaxation.Columns).CopyTo(profit);
        for (var row = 0; row < prices.Length; row++)
        {
            if (prices[row] != 0) Vertex.Spread(relaxation.Row[row], prices[row], profit);
        }

        for (var column = 0; column < profit.Length; column++) Taken[column] = profit[column] > 0 ? relaxation.Upper[column] : 0;
        foreach (var row in counting) Fill(row);
        Array.Clear(sums);
        var bound = 0.0;
        for (var column = 0; column < profit.Length; column++)
        {
            if (Taken[column] == 0) continue;
            bound += Taken[column] * profit[column];
            Vertex.Spread(relaxation.Column[column], Taken[column], sums);
        }

        for (var row = 0; row < prices.Length; row++)
        {
            // Of the sums that the row would choose at its price, the nearest to the one that it has gives the gentlest slope.
            var (variable, price) = (relaxation.Columns + row, prices[row]);
            var (low, last) = (envelopes.First[variable], envelopes.Last[variable]);
            while (low < last && envelopes.Slope[low] > price) low++;
            var high = low < last && envelopes.Slope[low] == price ? low + 1 : low;
            bound += relaxation.Reward(variable, envelopes.Corner[low]) - price * envelopes.Corner[low];
            Slope[row] = Pace[row] == 0 ? 0 : Math.Clamp(sums[row], envelopes.Corner[low], envelopes.Corner[high]) - sums[row];
        }

        return -bound;
    }

    /// <summary>Keeps the most profitable columns of a counting row, and returns the profit of the first that has no room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Fill(int row)
    {
        // Last time's margin spares sorting the many columns that are far from being taken.
        var (count, room, margin) = (0, relaxation.Upper[relaxation.Columns + row], 0.0);
        for (var bar = 0.97 * margins[row]; ; bar = bar > 0.9 * margins[row] ? 0.8 * margins[row] : 0)
        {
            count = 0;
            foreach (var column in relaxation.Row[row].At)
            {
                Taken[column] = 0;
                if (profit[column] > bar) (ranked[count], order[count++]) = (-profit[column], column);
            }

            if (count > room || bar == 0) break;
        }

        Array.Sort(ranked, order, 0, count);
        foreach (var column in order.AsSpan(0, count))
        {
            room -= Taken[column] = double.MinNative(room, relaxation.Upper[column]);
            if (margin == 0 && Taken[column] < relaxation.Upper[column]) margin = profit[column];
        }

        return margins[row] = margin;
    }
}
