namespace Alcance.Location;

/// <summary>A layout, as units by group and site, and its value to the search.</summary>
internal sealed record ValuedLayout(int[][] Counts, double Value)
{
    public int Bases => Enumerable.Range(0, Counts[0].Length).Count(site => Array.Exists(Counts, group => group[site] > 0));

    public bool SameAs(int[][] other)
    {
        for (var group = 0; group < other.Length; group++)
        {
            if (!Counts[group].AsSpan().SequenceEqual(other[group])) return false;
        }

        return true;
    }
}

/// <summary>
/// The best layouts so far and the best bound. Every method reports here, and no layout gets in without being valued afresh.
/// </summary>
/// <param name="wanted">How many distinct layouts to keep.</param>
/// <param name="gap">The share by which a layout may fall short of the bound and still end the search.</param>
internal sealed class Incumbents(CoveringProgram program, int wanted = 1, double gap = 0)
{
    private readonly List<ValuedLayout> kept = [];

    public CoveringProgram Program => program;
    public int Wanted => wanted;
    public double Gap => gap;
    public IReadOnlyList<ValuedLayout> All => kept;
    public ValuedLayout? Best => kept.Count > 0 ? kept[0] : null;
    public Action<Incumbents>? Changed { get; set; }
    public List<string> Notes { get; } = [];

    /// <summary>Any layout answers the question.</summary>
    public bool FirstWillDo { get; init; }

    /// <summary>No layout that is not kept here is worth more.</summary>
    public double BoundOnOthers { get; private set; } = double.PositiveInfinity;

    public double Bound => Math.Max(BoundOnOthers, Best?.Value ?? double.NegativeInfinity);

    /// <summary>The value that a layout must pass to be kept.</summary>
    public double Threshold => kept.Count < wanted ? double.NegativeInfinity : kept[^1].Value;

    /// <summary>A branch whose bound is at most this need not be searched.</summary>
    public double Cutoff { get; private set; } = double.NegativeInfinity;

    public bool IsClosed => BoundOnOthers <= Cutoff || (FirstWillDo && kept.Count > 0);

    /// <summary>Keeps a copy of a layout if it breaks no rule and is among the best. Alternatives get their spare units first.</summary>
    public bool Offer(int[][] counts)
    {
        if (wanted > 1 && program.Limits.Allow(counts)) counts = new PlacementTracker(program.Limits, counts).Filled(program.SparesBases);
        if (kept.Exists(other => other.SameAs(counts))) return false;
        if (program.Value(counts) is not { } value || value <= Threshold) return false;
        if (!IsAllowedByProofs(value)) throw Contradiction(value);

        var place = kept.FindIndex(other => other.Value < value);
        kept.Insert(place < 0 ? kept.Count : place, new(PlacementLimits.Copy(counts), value));
        if (kept.Count > wanted) kept.RemoveAt(wanted);
        if (kept.Count == wanted)
        {
            // The gap is a share of the objective that the user sees, which leaves the price of bases out.
            var seen = gap > 0 && program.Maximises ? Threshold + program.BasePrice * kept[^1].Bases : Threshold;
            Cutoff = Math.Max(Cutoff, Threshold + Math.Max(Tolerance.Of(Threshold), gap * Math.Abs(seen)));
        }

        if (kept[0].Value == value) Changed?.Invoke(this);
        return true;
    }

    /// <summary>Whether a layout that is not kept could be worth so much, if every proof so far is right.</summary>
    public bool IsAllowedByProofs(double value) => value <= Math.Max(BoundOnOthers, Cutoff) + Tolerance.Of(value);

    public InvalidOperationException Contradiction(double value) =>
        new($"A layout is worth {value}, which passes the bound of {Bound}.");

    /// <summary>A copy with no bound, for a job that runs beside others. Its layouts are offered here when all have ended.</summary>
    public Incumbents Fork()
    {
        var fork = new Incumbents(program, wanted, gap) { FirstWillDo = FirstWillDo, Cutoff = Cutoff };
        fork.kept.AddRange(kept);
        return fork;
    }

    public void Join(Incumbents fork)
    {
        foreach (var layout in fork.kept)
        {
            if (layout.Value > Threshold) Offer(layout.Counts);
        }
    }

    /// <summary>Records that no layout, other than those offered, is worth more than this.</summary>
    public void Prove(double bound)
    {
        if (!(bound < BoundOnOthers)) return;
        BoundOnOthers = bound;
        Changed?.Invoke(this);
    }

    /// <summary>Records the bound of a search that has dropped the branches at or below the cutoff.</summary>
    public void ProveAboveCutoff(double bound) => Prove(gap > 0 ? Math.Max(bound, Cutoff) : bound);
}
