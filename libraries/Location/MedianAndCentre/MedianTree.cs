namespace Alcance.Location;

/// <summary>The p-median's tree, in rounds: some lanes dive from the least bounds, and others improve a part of the best layout.</summary>
/// <remarks>The number of lanes follows from the problem, and their results meet only after a round, so threads change nothing.</remarks>
internal sealed class MedianTree(MedianRoot root, SearchResources resources)
{
    private const int MostLanes = 8;
    private const int DivesInPart = 4, IdleRounds = 4;

    private readonly PriorityQueue<MedianBranch, double> queue = new();
    private readonly Stack<MedianBranch> stack = new();
    private readonly List<MedianLane> lanes = [];
    private readonly RandomSource random = new(resources.Seed);
    private long bytes;

    /// <summary>The rounds since a better layout was found.</summary>
    private int idle = -1;

    private Incumbents Found => root.Found;

    private bool IsOpen => queue.Count + stack.Count > 0 && !Found.IsClosed;

    private bool WantsCuts => idle >= resources.Thresholds.RoundsBeforeCuts && root.Lists.Entries <= resources.Thresholds.EntriesForCuts
        && Found is { Wanted: 1, Best: not null, Program: { CallCap: null, Covers: [] } } && root.Sets.Sides.Count == 0 && Scip.IsAvailable;

    public void Search()
    {
        Wait(root.Branch);
        while (IsOpen && !resources.IsSpent() && !WantsCuts) Round(resources);
        if (IsOpen && !resources.IsSpent()) SearchBesideCuts();
    }

    /// <summary>
    /// SCIP takes the core, while the tree goes on with a copy of the incumbents. A layout of the tree's counts only if SCIP proves
    /// nothing, so the answer does not depend on which is quicker.
    /// </summary>
    private void SearchBesideCuts()
    {
        var (whole, core, known) = (Found, MedianCore.Of(Found, root), Found.Best);
        using var needless = CancellationTokenSource.CreateLinkedTokenSource(resources.Cancellation);
        var (copy, isSettled) = (root.Found = whole.Fork(), false);
        resources.Each(2, job =>
        {
            if (job == 0)
            {
                Cut(core, whole, (resources.Threads == 1 ? resources.Share(0.8) : resources) with { Cancellation = needless.Token });
                Volatile.Write(ref isSettled, whole.IsClosed);
                return;
            }

            var rest = resources with { Threads = Math.Max(1, resources.Threads - 1) };
            while (IsOpen && !Volatile.Read(ref isSettled) && !resources.IsSpent()) Round(rest);
            if (copy.IsClosed && ReferenceEquals(copy.Best, known)) needless.Cancel();
        });
        if (whole.IsClosed) return;
        whole.Join(copy);
        whole.Prove(copy.BoundOnOthers);
    }

    private void Cut(LayoutMip core, Incumbents found, SearchResources share)
    {
        try
        {
            Scip.Solve(core, found.Program, found, share);
        }
        catch (OperationCanceledException) when (!resources.Cancellation.IsCancellationRequested)
        {
            // The tree has proven the layout that both began with.
        }
    }

    private void Round(SearchResources share)
    {
        var (before, jobs) = (Found.Best, Jobs());
        while (lanes.Count < jobs.Count) lanes.Add(root.NewLane());
        share.Each(jobs.Count, lane => Run(lanes[lane], jobs[lane]));
        foreach (var job in jobs) Take(job, before);
        idle = ReferenceEquals(Found.Best, before) ? idle + 1 : 0;
        if (!ReferenceEquals(Found.Best, before)) root.Raise(share);
        var least = stack.Select(branch => branch.Bound).Append(queue.TryPeek(out _, out var first) ? first : double.PositiveInfinity);
        root.Prove(least.Min());
    }

    private List<Job> Jobs()
    {
        var count = Math.Clamp(resources.Thresholds.MostListEntries / Math.Max(1, root.Lists.Entries), 2, MostLanes);

        // A part is worth searching while that finds better layouts, and seldom after.
        var hasParts = idle >= 0 && Found is { Wanted: 1, Best: not null } && root.Sets.Most > resources.Thresholds.BasesFreed;
        var parts = !hasParts ? 0 : idle < IdleRounds ? count / 2 : 1;
        var jobs = new List<Job>();
        while (jobs.Count < count - parts && (stack.TryPop(out var branch) || queue.TryDequeue(out branch, out _)))
        {
            bytes -= branch.Bytes;
            if (branch.Bound < root.Enough) jobs.Add(new(Found.Fork(), [branch], IsPart: false));
        }

        for (var part = 0; part < parts && jobs.Count > 0; part++) jobs.Add(new(Found.Fork(), [Part()], IsPart: true));
        return jobs;
    }

    /// <summary>The best layout with only the bases around one or two zones left free. Two let a base pass between them.</summary>
    private MedianBranch Part()
    {
        var (branch, counts, costs) = (root.Branch, Found.Best!.Counts[0], Found.Program.TravelCosts!.Costs);
        var (staying, centres) = (root.Sets.Sites.Where(site => counts[site] > 0).ToList(), 1 + random.Below(2));
        var freed = Math.Max(1, Math.Min(resources.Thresholds.BasesFreed, staying.Count / 2) / centres);
        for (var centre = 0; centre < centres; centre++)
        {
            var zone = random.Below(costs.Rows);
            staying = [.. staying.OrderBy(site => costs[zone, site]).Skip(freed)];
        }

        foreach (var site in staying.Where(site => branch.Decisions[site] == SiteDecision.Free)) branch.Decisions[site] = SiteDecision.Open;
        return branch;
    }

    private void Run(MedianLane lane, Job job)
    {
        for (var dive = 0; dive < (job.IsPart ? DivesInPart : 1) && job.Waiting.Count > 0; dive++)
        {
            var branch = job.Waiting.MinBy(each => each.Bound)!;
            job.Waiting.Remove(branch);
            lane.Dive(branch, root.Lists, root.Decisions, job.Found, job.Waiting, resources);
        }
    }

    private void Take(Job job, ValuedLayout? before)
    {
        // Changes to different parts of one layout often add up.
        if (job.IsPart && !ReferenceEquals(job.Found.Best, before) && !ReferenceEquals(Found.Best, before))
        {
            var (start, changed) = (before!.Counts[0], job.Found.Best!.Counts[0]);
            Found.Offer([[.. Found.Best!.Counts[0].Select((units, site) => changed[site] == start[site] ? units : changed[site])]]);
        }

        Found.Join(job.Found);
        if (!job.IsPart) job.Waiting.ForEach(Wait);
    }

    private void Wait(MedianBranch branch)
    {
        if ((bytes += branch.Bytes) > resources.Thresholds.MostWaitingBytes) stack.Push(branch);
        else queue.Enqueue(branch, branch.Bound);
    }

    /// <param name="IsPart">It only looks for better layouts, and proves nothing.</param>
    private sealed record Job(Incumbents Found, List<MedianBranch> Waiting, bool IsPart);
}
