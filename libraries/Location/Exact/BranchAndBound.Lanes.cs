namespace Alcance.Location;

// A large tree is shared among lanes, each with a simplex method of its own. Their number follows from the program and not from the
// cores, and their results meet only after a round, so threads change nothing.
internal sealed partial class BranchAndBound
{
    private const int MostLanes = 8;
    private const int NodesDealt = 256;
    private const long BytesForLanes = 200_000_000;

    private readonly List<BranchAndBound> lanes = [];

    private BranchAndBound(BranchAndBound tree)
    {
        (Core, found, patterns, relaxation, worthless) = (tree.Core, tree.found, tree.patterns, tree.relaxation, tree.worthless);
        (lp, lower, upper, HasRoot) = (new(relaxation), new double[relaxation.Size], new double[relaxation.Size], true);
        branching = new(relaxation, lp);
    }

    /// <summary>Does one round's work on all the cores, and another job beside it.</summary>
    public void Run(long work, SearchResources resources, Action beside)
    {
        if (lanes.Count == 0 && queue.Count >= resources.Thresholds.NodesToShare) OpenLanes();
        if (lanes.Count == 0)
        {
            resources.Each(2, job => (job == 0 ? () => Run(work, resources) : beside)());
            return;
        }

        BranchAndBound[] all = [this, .. lanes];
        var (whole, learnt) = (found, branching.Learnt());
        Deal(all, learnt);
        resources.Each(all.Length + 1, job => (job == 0 ? beside : () => all[job - 1].Search(2 * work / all.Length, resources))());
        foreach (var lane in all) whole.Join(lane.found);
        (found, bytesElsewhere) = (whole, 0);
        foreach (var lane in lanes)
        {
            branching.Add(lane.branching, since: learnt);
            while (lane.queue.Count > 0) lane.Pass(this);
        }

        Prove();
    }

    private void OpenLanes()
    {
        var each = 12 * relaxation.Nonzeros + 200L * relaxation.Size + 40L * lp.Vertex.BasisInverse.Size * lp.Vertex.BasisInverse.Size;
        for (var lane = 1; lane < MostLanes && lane * each <= BytesForLanes; lane++) lanes.Add(new(this));
    }

    /// <summary>Each lane gets its turn of the best nodes, and what all have learnt of branching.</summary>
    private void Deal(BranchAndBound[] all, Branching.Record learnt)
    {
        var (whole, own) = (found, new List<Node>());
        for (var dealt = 0; dealt < NodesDealt * all.Length && queue.Count > 0; dealt++)
        {
            if (dealt % all.Length == 0) own.Add(queue.Dequeue());
            else Pass(all[dealt % all.Length]);
        }

        foreach (var node in own) queue.Enqueue(node, -node.Bound);
        var total = all.Sum(lane => lane.bytes);
        foreach (var lane in all)
        {
            (lane.found, lane.bytesElsewhere) = (whole.Fork(), total - lane.bytes);
            lane.branching.Know(learnt);
        }
    }

    private void Pass(BranchAndBound to)
    {
        var node = queue.Dequeue();
        to.queue.Enqueue(node, -node.Bound);
        (bytes, to.bytes) = (bytes - node.Bytes, to.bytes + node.Bytes);
    }
}
