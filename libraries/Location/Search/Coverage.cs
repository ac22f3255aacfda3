using System.Numerics;

namespace Alcance.Location;

/// <summary>The rewards of a layout that changes one unit at a time. A move costs only the covers that it enters or leaves.</summary>
internal sealed class Coverage
{
    public const int Nowhere = -1;

    private readonly Layer[][] layersOf;

    /// <param name="penalty">What a required cover earns, on top of its rewards, for holding a unit.</param>
    public Coverage(Statement statement, double penalty)
    {
        var limits = statement.Limits;
        var layers = statement.Covers.Where(cover => cover.Required || cover.Rewards[^1] > 0)
            .GroupBy(cover => cover.FirstGroup * (limits.Groups + 1) + cover.Groups)
            .Select(covers => new Layer([.. covers], limits.Sites, penalty)).ToList();
        layersOf = new Layer[limits.Groups][];
        for (var group = 0; group < limits.Groups; group++) layersOf[group] = [.. layers.Where(layer => layer.Covers[0].Counts(group))];
        Value = -penalty * statement.Covers.Count(cover => cover.Required);
    }

    /// <summary>The rewards, less the penalty for each required cover that is empty.</summary>
    public double Value { get; private set; }

    /// <summary>What moving a unit would add to the value.</summary>
    [MethodImpl(Hot.Loop)]
    public double Change(int group, int from, int to)
    {
        var change = 0.0;
        foreach (var layer in layersOf[group]) change += layer.Change(from, to);
        return change;
    }

    [MethodImpl(Hot.Loop)]
    public void Move(int group, int from, int to)
    {
        foreach (var layer in layersOf[group]) Value += layer.Move(from, to);
    }

    /// <summary>The covers that count the same groups.</summary>
    private sealed class Layer
    {
        /// <summary>The covers that hold each site, at the site's position plus one; the first is empty.</summary>
        private readonly ulong[][] holding;
        private readonly double[][] steps;
        private readonly int[] units;
        private readonly double[] gain;
        private readonly double[] loss;

        public Layer(Cover[] covers, int sites, double penalty)
        {
            Covers = covers;
            holding = [new ulong[Bits.Words(covers.Length)], .. Bits.Transpose(Array.ConvertAll(covers, cover => cover.Sites), sites)];
            (steps, units, gain, loss) = (new double[covers.Length][], new int[covers.Length], new double[covers.Length], new double[covers.Length]);
            for (var index = 0; index < covers.Length; index++)
            {
                var cover = covers[index];
                var step = steps[index] = new double[cover.Rewards.Length + 1];
                for (var count = 0; count < step.Length; count++) step[count] = cover.Worth(count + 1) - cover.Worth(count);
                if (cover.Required) step[0] += penalty;
                gain[index] = step[0];
            }
        }

        public Cover[] Covers { get; }

        [MethodImpl(Hot.Loop)]
        public double Change(int from, int to)
        {
            var (left, entered, change) = (holding[from + 1], holding[to + 1], 0.0);
            for (var word = 0; word < left.Length; word++)
            {
                var (was, now) = (left[word], entered[word]);
                for (var bits = was & ~now; bits != 0; bits &= bits - 1) change -= loss[word << 6 | BitOperations.TrailingZeroCount(bits)];
                for (var bits = now & ~was; bits != 0; bits &= bits - 1) change += gain[word << 6 | BitOperations.TrailingZeroCount(bits)];
            }

            return change;
        }

        [MethodImpl(Hot.Loop)]
        public double Move(int from, int to)
        {
            var (left, entered, change) = (holding[from + 1], holding[to + 1], 0.0);
            for (var word = 0; word < left.Length; word++)
            {
                var (was, now) = (left[word], entered[word]);
                for (var bits = was & ~now; bits != 0; bits &= bits - 1)
                {
                    var cover = word << 6 | BitOperations.TrailingZeroCount(bits);
                    change -= gain[cover] = loss[cover];
                    loss[cover] = Step(cover, --units[cover] - 1);
                }

                for (var bits = now & ~was; bits != 0; bits &= bits - 1)
                {
                    var cover = word << 6 | BitOperations.TrailingZeroCount(bits);
                    change += loss[cover] = gain[cover];
                    gain[cover] = Step(cover, ++units[cover]);
                }
            }

            return change;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private double Step(int cover, int count) => steps[cover][(int)Math.Min((uint)count, (uint)steps[cover].Length - 1)];
    }
}
