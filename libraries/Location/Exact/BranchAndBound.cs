namespace Alcance.Location;

/// <summary>Searches a formulation for the best layouts: the best bound first, with a dive from each node taken up.</summary>
/// <remarks>It works in slices of a given amount of arithmetic, so that other methods can take turns and every run is the same.</remarks>
internal sealed partial class BranchAndBound
{
    private const int PivotsInTurn = 500;

    /// <summary>A dive ends when it has lost this share of what separates the best waiting node from the cutoff.</summary>
    private const double Plunge = 0.1;

    private readonly SitePatterns patterns;
    private readonly Relaxation relaxation;
    private readonly DualSimplex lp;
    private readonly Branching branching;
    private readonly PriorityQueue<Node, double> queue = new();
    private readonly Stack<Node> stack = new();
    private readonly double[] lower, upper;

    /// <summary>Every layout is worth more than this, so it is a cutoff before any layout is known.</summary>
    private readonly double worthless;

    private Incumbents found;
    private Node? current;
    private double[]? latest;
    private (double Bound, double[] Prices)? guide;
    private double abandoned = double.NegativeInfinity;
    private long bytes, bytesElsewhere;
    private int turns;

    /// <param name="core">The incumbents' program, or a reduction of it that keeps a best layout.</param>
    public BranchAndBound(CoveringProgram core, Incumbents found)
    {
        (Core, this.found) = (core, found);
        var formulation = new Formulation(core);
        if (found.Wanted > 1) formulation.Placement.RequireWholeFleetWhereItFits();
        patterns = new(formulation, core.Limits);
        relaxation = new(patterns.Mip);
        lp = new(relaxation);
        branching = new(relaxation, lp);
        (lower, upper) = (new double[relaxation.Size], new double[relaxation.Size]);
        var units = core.Limits.Units.Sum();
        worthless = core.TravelCosts is not null
            ? double.NegativeInfinity
            : -0.5 * relaxation.Scale - units * core.UnitPrice - Math.Min(core.Limits.Bases, units) * core.BasePrice;
        current = new(null, [], double.PositiveInfinity);
        for (var variable = 0; variable < relaxation.Size; variable++)
        {
            if (relaxation.Lower[variable] > relaxation.Upper[variable] + 1e-12) current = null;
        }
    }

    private readonly record struct Range(int Variable, double Lower, double Upper);

    public CoveringProgram Core { get; }
    public long Nodes { get; private set; }
    public long Work => lp.Work;
    public bool HasRoot { get; private set; }
    public bool HasGuide => guide is not null;
    public bool IsFinished => current is null && queue.Count == 0 && stack.Count == 0 && lanes.TrueForAll(lane => lane.IsFinished);

    /// <summary>The units that the latest relaxation places more than half of.</summary>
    public int[][] Rounded() => patterns.Counts(latest!, rounding: 0.499);

    /// <summary>The scaled bound at or below which a node holds nothing that is wanted.</summary>
    private double Cutoff
    {
        get
        {
            var (cutoff, grain) = (Math.Max(found.Cutoff, worthless), relaxation.Grain);
            if (grain == 0 || double.IsInfinity(cutoff)) return cutoff / relaxation.Scale;
            var next = grain * (Math.Floor(cutoff / grain) + 1);
            return Math.Max(cutoff, next - 1e-5 * grain - 2 * Tolerance.Of(next)) / relaxation.Scale;
        }
    }

    /// <summary>Gets a first bound and a first guide cheaply. From those prices the simplex method has far less to do.</summary>
    public void Estimate(SearchResources resources)
    {
        if (current is null || found.Best is null || relaxation.Nonzeros < resources.Thresholds.NonzerosToPrice) return;
        var dual = new CoverDual(relaxation, lp.Envelopes);
        lp.Start(dual.Prices(found.Best.Value / relaxation.Scale, Cutoff, resources));
        (guide, latest, current.Bound) = ((lp.Bound, [.. lp.Vertex.Price]), dual.Average, lp.Bound);
        Run(0, resources);
    }

    /// <summary>Searches until the work or the time is used up, or the first relaxation has just been solved.</summary>
    public void Run(long work, SearchResources resources)
    {
        Search(work, resources);
        Prove();
    }

    /// <summary>The limits without the units that, by the first relaxation's prices, no wanted layout has.</summary>
    public PlacementLimits Narrowed() => Within(guide!.Value.Bound - Cutoff);

    /// <summary>The limits with only about so many of the ways to place units: those that the first relaxation likes best.</summary>
    public PlacementLimits Favourites(int count)
    {
        var losses = patterns.Deployments.ConvertAll(way => Loss(way.Opens) + Loss(way.Column));
        losses.Sort();
        return Within(count < losses.Count ? losses[count] + 1e-5 : double.PositiveInfinity);
    }

    private double Loss(int column) => column < 0 ? 0 : Math.Max(0, guide!.Value.Prices[column] - relaxation.Slope[column]);

    private PlacementLimits Within(double slack)
    {
        var most = Core.Limits.NoUnits();
        foreach (var (column, site, units, opens) in patterns.Deployments)
        {
            var steps = (int)relaxation.Upper[column];
            while (steps > 0 && Loss(opens) + steps * Loss(column) >= slack) steps--;
            for (var group = 0; group < units.Length; group++) most[group][site] = Math.Max(most[group][site], steps * units[group]);
        }

        return Core.Limits with { Most = most };
    }

    private void Search(long work, SearchResources resources)
    {
        var (until, hadRoot) = (lp.Work + Math.Min(work, long.MaxValue / 2), HasRoot);
        while (!found.IsClosed && (current ??= Next()) is { } node && lp.Work < until && HasRoot == hadRoot && !resources.IsSpent())
        {
            Process(node, resources);
        }
    }

    private void Prove()
    {
        var open = lanes.Select(lane => lane.OpenBound()).Append(OpenBound()).Max();
        found.ProveAboveCutoff(open <= Cutoff ? double.NegativeInfinity : Tolerance.RoundDown(open * relaxation.Scale, relaxation.Grain));
    }

    private double OpenBound()
    {
        var open = Math.Max(abandoned, current?.Bound ?? double.NegativeInfinity);
        if (queue.TryPeek(out var best, out _)) open = Math.Max(open, best.Bound);
        foreach (var waiting in stack) open = Math.Max(open, waiting.Bound);
        return open;
    }

    private Node? Next()
    {
        while (stack.TryPop(out var node) || queue.TryDequeue(out node, out _))
        {
            bytes -= node.Bytes;
            if (node.Bound <= Cutoff) continue;
            Activate(node);
            return node;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Activate(Node node)
    {
        relaxation.Lower.CopyTo(lower, 0);
        relaxation.Upper.CopyTo(upper, 0);
        for (var step = node; step is not null; step = step.Parent)
        {
            foreach (var (variable, least, most) in step.Ranges)
            {
                (lower[variable], upper[variable]) = (double.MaxNative(lower[variable], least), double.MinNative(upper[variable], most));
            }
        }

        var envelopes = lp.Envelopes;
        for (var variable = 0; variable < lower.Length; variable++)
        {
            if (lower[variable] != envelopes.Lower(variable) || upper[variable] != envelopes.Upper(variable))
            {
                envelopes.Bound(variable, lower[variable], upper[variable]);
            }
        }

        if (node.Start is not null) lp.Return(node.Start);
        node.Start = null;
    }

    private void Process(Node node, SearchResources resources)
    {
        var before = node.Bound;
        var status = Relax(resources);
        node.Bound = Math.Min(node.Bound, lp.Bound);

        // A relaxation that will not end keeps its bound, and the search goes on without it.
        if (status == LpStatus.Unfinished && ++turns < 50 + relaxation.Size / 5) return;
        if (status is LpStatus.Unfinished or LpStatus.TooLarge) abandoned = Math.Max(abandoned, node.Bound);
        if (node.Origin is var (origin, side, from)) branching.Learn(origin, side, from - lp.Bound);
        (current, node.Origin, turns) = (null, null, 0);
        Nodes++;
        if (status != LpStatus.Optimal) return;

        lp.Vertex.Value.AsSpan(0, relaxation.Columns).CopyTo(latest ??= new double[relaxation.Columns]);
        if (!HasRoot)
        {
            (HasRoot, guide) = (true, (lp.Bound, [.. lp.Vertex.Price]));
            current = node;
            return;
        }

        var bound = lp.Bound;
        if (FixByPrice(node))
        {
            current = node;
            return;
        }

        if ((branching.Choose(Cutoff, resources) ?? AfterSolution(resources)) is not { } split) return;
        Branch(node, split, Math.Min(before, bound), deep: bytes + bytesElsewhere > resources.Thresholds.MostWaitingBytes);
    }

    /// <summary>Solves the node's relaxation, and again without the nudges where they alone may stand between it and the cutoff.</summary>
    private LpStatus Relax(SearchResources resources)
    {
        var status = lp.Solve(Cutoff, PivotsInTurn, resources);
        return status == LpStatus.Optimal && relaxation.Grain == 0 && lp.Bound - Cutoff < 1e-4 && IsCutOffWithoutNudges(resources)
            ? LpStatus.CutOff
            : status;
    }

    private bool IsCutOffWithoutNudges(SearchResources resources)
    {
        lp.Envelopes.SetNudged(false);
        var status = lp.Solve(Cutoff, 20 * PivotsInTurn, resources);
        if (status == LpStatus.Optimal) found.Offer(patterns.Counts(lp.Vertex.Value));
        lp.Envelopes.SetNudged(true);
        return lp.Bound <= Cutoff || lp.Solve(Cutoff, 20 * PivotsInTurn, resources) is LpStatus.CutOff or LpStatus.Infeasible;
    }

    /// <summary>Takes the layout at a whole vertex. If the node may hold another that is wanted, it is split at one of its units.</summary>
    private Split? AfterSolution(SearchResources resources)
    {
        var counts = patterns.Counts(lp.Vertex.Value);
        found.Offer(counts);
        if (found.IsClosed || lp.Bound <= Cutoff || (found.Wanted == 1 && IsCutOffWithoutNudges(resources))) return null;

        Split? spare = null;
        foreach (var (column, _, _, _) in patterns.Deployments)
        {
            var (value, least, most) = (Math.Round(lp.Vertex.Value[column]), lp.Envelopes.Lower(column), lp.Envelopes.Upper(column));
            if (value > least) return new(column, value - 1, 0, lp.Bound, lp.Bound);
            if (value < most) spare ??= new(column, least, 0, lp.Bound, lp.Bound);
        }

        // Every other layout here has these units and more.
        var whole = found.Wanted > 1 && !Core.SparesBases && Core.Limits.Allow(counts)
            && new ValuedLayout(counts, 0).SameAs(new PlacementTracker(Core.Limits, counts).Filled(atBasesOnly: false));
        return whole ? null : spare;
    }

    /// <summary>Rules out the values that would cost more than the node has to spare.</summary>
    /// <returns>Whether that cut the vertex off, so that the relaxation must be solved again.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FixByPrice(Node node)
    {
        var (slack, envelopes, vertex, moved) = (lp.Bound - Cutoff, lp.Envelopes, lp.Vertex, false);
        if (double.IsInfinity(slack)) return false;
        for (var variable = 0; variable < relaxation.Size; variable++)
        {
            var (least, most, price) = (envelopes.Lower(variable), envelopes.Upper(variable), vertex.Price[variable]);
            if (least == most || !relaxation.IsInteger[variable]) continue;
            var bar = envelopes.Surplus(variable, price) - slack;
            var (from, to) = (least, most);
            while (from < to && relaxation.Reward(variable, from) - price * from <= bar) from++;

            // A row's upper end is far off and seldom met, and moving it would only lengthen the node's record.
            while (variable < relaxation.Columns && from < to && relaxation.Reward(variable, to) - price * to <= bar) to--;
            if (from == least && to == most) continue;
            envelopes.Bound(variable, from, to);
            node.Ranges.Add(new(variable, from, to));
            moved |= vertex.Value[variable] < from - DualSimplex.Feasible || vertex.Value[variable] > to + DualSimplex.Feasible;
        }

        vertex.Settle();
        return moved;
    }

    private void Branch(Node node, Split split, double bound, bool deep)
    {
        var variable = split.Variable;
        Node Child(int side, double least, double most, double probed) =>
            new(node, [new(variable, least, most)], Math.Min(bound, probed)) { Origin = (split, side, bound) };
        var near = Child(1, split.AtMost + 1, lp.Envelopes.Upper(variable), split.UpBound);
        var far = Child(0, lp.Envelopes.Lower(variable), split.AtMost, split.DownBound);
        if (near.Bound <= Cutoff || far.Bound > near.Bound) (near, far) = (far, near);
        if (near.Bound <= Cutoff) return;

        var dives = deep || found.Wanted > 1 || !queue.TryPeek(out var best, out _) || double.IsInfinity(Cutoff)
            || near.Bound >= best.Bound - Plunge * (best.Bound - Cutoff);
        var mark = far.Bound > Cutoff || !dives ? lp.Vertex.Mark() : null;
        if (far.Bound > Cutoff) Wait(far);
        if (!dives)
        {
            Wait(near);
            return;
        }

        current = near;
        lp.Envelopes.Bound(variable, near.Ranges[0].Lower, near.Ranges[0].Upper);

        void Wait(Node child)
        {
            (child.Start, child.Bytes) = (mark, mark!.Bytes + 24 * node.Ranges.Capacity + 300);
            bytes += child.Bytes;
            if (deep) stack.Push(child);
            else queue.Enqueue(child, -child.Bound);
        }
    }

    private sealed class Node(Node? parent, List<Range> ranges, double bound)
    {
        public Node? Parent => parent;
        public List<Range> Ranges => ranges;
        public double Bound { get; set; } = bound;
        public SavedBasis? Start { get; set; }
        public int Bytes { get; set; }

        /// <summary>The split that made the node, its side, and the parent's bound.</summary>
        public (Split Split, int Side, double Bound)? Origin { get; set; }
    }
}
