namespace Alcance.Queueing;

/// <summary>Improves a draft until no move of a unit, swap of two units or move of a whole base helps.</summary>
internal sealed class Descent(SearchSpace space, LayoutDraft draft, Scorer scorer, RandomSource random, WorkLimit limit)
{
    /// <summary>The units around a change that are looked at again.</summary>
    private const int Neighbours = 4;

    private const int Swaps = 2;
    private const double MostCompletionWork = 2e8;

    /// <summary>How many of the likeliest sites are scored for a unit. Half as many again are drawn from those that follow.</summary>
    public required int Width { get; init; }

    /// <summary>The best of all the layouts scored.</summary>
    public required BestLayouts Seen { get; init; }

    public bool IsSpent => limit.IsSpent(scorer.Work);

    private bool TriesAll => Width >= space.Candidates.Length;

    /// <summary>A layout that beats nothing may still be wanted as an alternative.</summary>
    private bool Screens => scorer.IsExact && space.Problem.Alternatives is null;

    public ScoredLayout Measure()
    {
        var stations = draft.Stations();
        var score = scorer.Of(stations) with { Excess = draft.Excess, Unplaced = draft.UnplacedUnits };
        var candidate = new ScoredLayout(draft.Snapshot(), score, Scorer.Key(stations));
        Seen.Offer(candidate);
        return candidate;
    }

    /// <param name="from">Where the draft differs little from a layout that could not be improved, that layout.</param>
    public ScoredLayout Run(int[]? from = null)
    {
        var current = Measure();
        var waiting = from is null ? [.. Enumerable.Range(0, draft.Units)] : Affected(from);
        random.Shuffle(waiting);

        // With few moves to spend, the first move that helps would use one up, so all units bid for it.
        var bids = space.Rules.MaxMoves <= LayoutSearch.FewMoves && from is null;
        while (waiting.Count > 0 && !IsSpent)
        {
            var best = current;
            var turn = bids ? waiting.Count : 1;
            foreach (var unit in waiting[..turn].TakeWhile(_ => !IsSpent)) best = Improve(unit, current, best);
            waiting.RemoveRange(0, turn);
            if (best == current) continue;
            draft.Restore(best.Sites);
            waiting.AddRange([.. (bids ? Enumerable.Range(0, draft.Units) : Affected(current.Sites)).Except(waiting)]);
            current = best;
        }

        return current;
    }

    /// <summary>Gives each unplaced unit the likeliest site that the rules allow, and mends what it can, with no layout scored.</summary>
    /// <param name="choices">The site is drawn from this many of the likeliest.</param>
    public void Complete(int choices = 1)
    {
        var isSlow = draft.UnplacedUnits * Scorer.Cost(space.Input.Zones, draft.Units) > MostCompletionWork;
        QuickCover? quick = null;
        for (var unit = 0; unit < draft.Units; unit++)
        {
            if (draft[unit] != LayoutDraft.Unplaced) continue;
            if (isSlow || IsSpent) quick ??= new(space.Input, draft.Stations(), draft.Units);
            var gains = quick?.Gains(space.Types[unit]) ?? scorer.Gains(draft.Stations(), space.Types[unit]);
            if (Likeliest(unit, gains, draft.Excess, choices) is not { Count: > 0 } sites) continue;
            draft.Move(unit, sites[random.Below(sites.Count)]);
            quick?.Place(draft[unit], space.Types[unit]);
        }

        for (var unit = 0; unit < draft.Units && IsSpent && draft.Excess > 0; unit++)
        {
            draft.Move(unit, space.Candidates.Where(site => draft.Fits(unit, site)).Prepend(draft[unit]).Append(LayoutDraft.Unplaced)
                .MinBy(site => draft.ExcessIf(unit, site)));
        }
    }

    /// <summary>The placed units, nearest to a site first.</summary>
    public IEnumerable<int> Around(int site) => Enumerable.Range(0, draft.Units)
        .Where(unit => draft[unit] != LayoutDraft.Unplaced).OrderBy(unit => space.MinutesBetween(site, draft[unit]));

    /// <summary>The best of a candidate and the layouts one move of a unit away from the current one.</summary>
    private ScoredLayout Improve(int unit, ScoredLayout current, ScoredLayout best)
    {
        var stations = draft.Stations();
        bool MayHelp() => draft.Excess < current.Score.Excess || !Screens || scorer.MayBeat(draft.Stations(), stations, current.Score);
        void Consider()
        {
            var trial = draft.Excess <= best.Score.Excess && !limit.IsLate && MayHelp() ? Measure() : best;
            if (trial.Score.Beats(best.Score)) best = trial;
            draft.Restore(current.Sites);
        }

        var home = draft[unit];
        foreach (var site in Destinations(unit, [unit], current))
        {
            draft.Move(unit, site);
            Consider();
        }

        if (home == LayoutDraft.Unplaced) return best;
        bool Differs(int other) => space.Types[other] != space.Types[unit] && draft[other] != home;
        var spares = Enumerable.Range(0, draft.Units).Where(other => draft[other] == LayoutDraft.Unplaced && Differs(other));
        var others = Around(home).Where(Differs).Take(TriesAll ? draft.Units : Swaps);
        foreach (var other in others.Concat(spares.DistinctBy(other => space.Types[other])).ToList())
        {
            draft.Move(unit, LayoutDraft.Unplaced);
            var there = draft[other];
            if (draft.TryMove(other, home) && draft.TryMove(unit, there)) Consider();
            else draft.Restore(current.Sites);
        }

        // Where bases are limited or cost money, one unit cannot leave a shared base for a new one, but all of them can.
        int[] together = [.. Enumerable.Range(0, draft.Units).Where(other => draft[other] == home)];
        if (together.Length == 1 || together[0] != unit || (space.Rules.Bases is null && space.Rules.Budget is null)) return best;
        foreach (var site in Destinations(unit, together, current))
        {
            foreach (var member in together) draft.TryMove(member, site);
            Consider();
        }

        return best;
    }

    /// <summary>The sites worth scoring for some units that move together, and "unplaced" where that may mend a rule.</summary>
    private List<int> Destinations(int unit, int[] together, ScoredLayout current)
    {
        foreach (var member in together) draft.Move(member, LayoutDraft.Unplaced);
        scorer.Work += 40 * space.Candidates.Length;
        var excess = current.Score.Excess;
        var free = space.Candidates
            .Any(site => site != current.Sites[unit] && draft.Fits(unit, site) && draft.ExcessIf(unit, site) <= excess);
        var gains = free && !TriesAll ? scorer.Gains(draft.Stations(), space.Types[unit]) : new double[space.Rules.Sites];
        var sites = free ? Likeliest(unit, gains, excess, 12 * Width, except: current.Sites[unit]) : [];
        if (sites.Count > Width)
        {
            var rest = sites[Width..];
            random.Shuffle(rest);
            sites = [.. sites[..Width], .. rest.Take(Width / 2)];
        }

        if (draft.Excess < excess) sites.Add(LayoutDraft.Unplaced);
        draft.Restore(current.Sites);
        return sites;
    }

    /// <summary>The sites with most gain for an unplaced unit, of those that come closest to keeping the rules.</summary>
    private List<int> Likeliest(int unit, double[] gains, double mostExcess, int count, int except = LayoutDraft.Unplaced)
    {
        var sites = new List<int>();
        foreach (var site in space.Candidates)
        {
            if (site == except || !draft.Fits(unit, site)) continue;
            var excess = draft.ExcessIf(unit, site);
            if (excess < mostExcess) (mostExcess, sites) = (excess, []);
            if (excess == mostExcess) sites.Add(site);
        }

        return [.. sites.OrderByDescending(site => gains[site]).Take(count)];
    }

    /// <summary>The units near where the draft has changed, and those that any change may have made room for.</summary>
    private List<int> Affected(int[] before)
    {
        var units = Enumerable.Range(0, draft.Units);
        if (TriesAll || draft.Excess > 0) return [.. units];
        var changed = units.Where(unit => draft[unit] != before[unit]).SelectMany(unit => new[] { before[unit], draft[unit] });
        var near = changed.Where(site => site != LayoutDraft.Unplaced).SelectMany(site => Around(site).Take(Neighbours));
        return [.. near.Concat(units.Where(unit => draft[unit] == LayoutDraft.Unplaced)).Distinct()];
    }
}
