namespace Alcance.Location;

/// <summary>Two branches: a variable is at most a whole number, or more. Each has a bound, in scaled units.</summary>
internal readonly record struct Split(int Variable, double AtMost, double Share, double DownBound, double UpBound);

/// <summary>Reliability branching (Achterberg, Koch and Martin, 2005), on the number of units in a cover as well as at a site.</summary>
/// <remarks>Closing one site changes little where its neighbour reaches much the same zones. Giving up a zone closes them all.</remarks>
internal sealed class Branching(Relaxation relaxation, DualSimplex lp)
{
    private const double Whole = 1e-6;

    /// <summary>A variable is probed until each side has been tried this often.</summary>
    private const int Reliable = 2;

    private const int MostProbes = 16;
    private const int ProbePivots = 15;

    /// <summary>The choice is made when this many candidates in a row are no better.</summary>
    private const int Patience = 6;

    private readonly Vertex saved = new(relaxation, lp.Envelopes);

    // The fall of the bound for a whole step, summed and counted: down at 2v, up at 2v + 1, and over all variables at the end.
    private readonly double[] falls = new double[2 * relaxation.Size + 2];
    private readonly int[] trials = new int[2 * relaxation.Size + 2];

    /// <summary>The most promising split at an optimal vertex, or null if the vertex is a solution that earns its full reward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Split? Choose(double cutoff, SearchResources resources)
    {
        var (bound, splits) = (lp.Bound, Candidates());
        if (splits.Count == 0) return null;
        var (guesses, order) = (new double[splits.Count], new int[splits.Count]);
        for (var index = 0; index < order.Length; index++)
        {
            (guesses[index], order[index]) = (-Score(Guess(splits[index], 0), Guess(splits[index], 1)), index);
        }

        Array.Sort(guesses, order);

        var (best, highest, probes, idle) = (splits[order[0]], 0.0, 0, 0);
        for (var rank = 0; rank < order.Length && probes < MostProbes && idle < Patience && !resources.IsSpent(); rank++)
        {
            var (split, score) = (splits[order[rank]], -guesses[rank]);
            if (Math.Min(trials[2 * split.Variable], trials[2 * split.Variable + 1]) < Reliable)
            {
                if (probes++ == 0) saved.CopyFrom(lp.Vertex);
                var (down, up) = (Probe(split, 0, bound, cutoff, resources), Probe(split, 1, bound, cutoff, resources));
                split = split with { DownBound = down.Bound, UpBound = up.Bound };
                if (Math.Min(split.DownBound, split.UpBound) <= cutoff) return split;
                score = Score(down.Fall, up.Fall);
            }

            if (score > highest) (best, highest, idle) = (split, score, 0);
            else idle++;
        }

        return best;
    }

    public void Learn(Split split, int side, double fall)
    {
        if (!double.IsFinite(fall) || split.Share <= 0) return;
        var rate = Math.Max(0, fall) / Math.Max(0.05, side == 0 ? split.Share : 1 - split.Share);
        falls[2 * split.Variable + side] += rate;
        trials[2 * split.Variable + side]++;
        falls[^(2 - side)] += rate;
        trials[^(2 - side)]++;
    }

    public Record Learnt() => new([.. falls], [.. trials]);

    public void Know(Record learnt)
    {
        learnt.Falls.CopyTo(falls, 0);
        learnt.Trials.CopyTo(trials, 0);
    }

    public void Add(Branching other, Record since)
    {
        for (var index = 0; index < falls.Length; index++)
        {
            falls[index] += other.falls[index] - since.Falls[index];
            trials[index] += other.trials[index] - since.Trials[index];
        }
    }

    private static double Score(double down, double up) => Math.Max(down, 1e-6) * Math.Max(up, 1e-6);

    private double Guess(Split split, int side)
    {
        var known = trials[2 * split.Variable + side] > 0 ? 2 * split.Variable + side : falls.Length - 2 + side;
        return (trials[known] > 0 ? falls[known] / trials[known] : 1) * (side == 0 ? split.Share : 1 - split.Share);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Split> Candidates()
    {
        var (splits, vertex) = (new List<Split>(), lp.Vertex);
        for (var variable = 0; variable < relaxation.Size; variable++)
        {
            var (low, high, value) = (vertex.Low[variable], vertex.High[variable], vertex.Value[variable]);
            if (!relaxation.IsInteger[variable] || value < low + Whole || value > high - Whole) continue;

            // Where the envelope is above the reward, the split is at the step that it bridges.
            var rise = relaxation.Reward(variable, high) - relaxation.Reward(variable, low);
            var bridges = relaxation.Table[variable] is not null && rise > 0 && high - low > 1;
            var atMost = bridges ? high - 1 : Math.Floor(value);
            var share = bridges ? (value - low) / (high - low) : value - atMost;
            if (relaxation.Table[variable] is not null && rise == 0) continue;
            if (bridges || share is > Whole and < 1 - Whole) splits.Add(new(variable, atMost, share, lp.Bound, lp.Bound));
        }

        return splits;
    }

    private (double Fall, double Bound) Probe(Split split, int side, double bound, double cutoff, SearchResources resources)
    {
        var (variable, envelopes) = (split.Variable, lp.Envelopes);
        var (lower, upper) = (envelopes.Lower(variable), envelopes.Upper(variable));
        envelopes.Bound(variable, side == 0 ? lower : split.AtMost + 1, side == 0 ? split.AtMost : upper);
        var fall = bound - lp.Probe(cutoff, ProbePivots, resources);
        envelopes.Bound(variable, lower, upper);
        lp.Vertex.CopyFrom(saved);
        Learn(split, side, fall);
        return (fall, Math.Min(bound, lp.Bound));
    }

    public sealed record Record(double[] Falls, int[] Trials);
}
