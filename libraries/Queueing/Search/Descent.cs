namespace Alcance.Queueing;

/// <summary>Improves a roster until no move of a unit, swap of two units or move of a whole base helps.</summary>
internal sealed class Descent(SearchSpace space, Roster roster, Scorer scorer, RandomSource random, Allowance allowance)
{
    /// <summary>The units around a change that are looked at again.</summary>
    private const int Neighbours = 4;

    private const int Swaps = 2;
    private const double MostCompletionWork = 2e8;

    /// <summary>How many of the likeliest sites are scored for a unit. Half as many again are drawn from those that follow.</summary>
    public required int Width { get; init; }

    /// <summary>The best of all the layouts scored.</summary>
    public required Shortlist Seen { get; init; }

    public bool IsSpent => allowance.IsSpent(scorer.Work);

    private bool TriesAll => Width >= space.Candidates.Length;

    public Candidate Measure()
    {
        var stations = roster.Stations();
        var score = scorer.Of(stations) with { Breach = roster.Breach, Unplaced = roster.UnplacedUnits };
        var candidate = new Candidate(roster.Snapshot(), score, Scorer.Key(stations));
        Seen.Offer(candidate);
        return candidate;
    }

    /// <param name="from">Where the roster differs little from a layout that could not be improved, that layout.</param>
    public Candidate Run(int[]? from = null)
    {
        var current = Measure();
        var waiting = from is null ? [.. Enumerable.Range(0, roster.Units)] : Affected(from);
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
            roster.Restore(best.Sites);
            waiting.AddRange([.. (bids ? Enumerable.Range(0, roster.Units) : Affected(current.Sites)).Except(waiting)]);
            current = best;
        }

        return current;
    }

    /// <summary>Gives each unplaced unit the likeliest site that the rules allow, and mends what it can, with no layout scored.</summary>
    /// <param name="choices">The site is drawn from this many of the likeliest.</param>
    public void Complete(int choices = 1)
    {
        var isSlow = roster.UnplacedUnits * Scorer.Cost(space.Scenario.Zones, roster.Units) > MostCompletionWork;
        QuickCover? quick = null;
        for (var unit = 0; unit < roster.Units; unit++)
        {
            if (roster[unit] != Roster.Unplaced) continue;
            if (isSlow || IsSpent) quick ??= new(space.Scenario, roster.Stations(), roster.Units);
            var gains = quick?.Gains(space.Types[unit]) ?? scorer.Gains(roster.Stations(), space.Types[unit]);
            if (Likeliest(unit, gains, roster.Breach, choices) is not { Count: > 0 } sites) continue;
            roster.Move(unit, sites[random.Below(sites.Count)]);
            quick?.Place(roster[unit], space.Types[unit]);
        }

        for (var unit = 0; unit < roster.Units && IsSpent && roster.Breach > 0; unit++)
        {
            roster.Move(unit, space.Candidates.Where(site => roster.Fits(unit, site)).Prepend(roster[unit]).Append(Roster.Unplaced)
                .MinBy(site => roster.BreachIf(unit, site)));
        }
    }

    /// <summary>The placed units, nearest to a site first.</summary>
    public IEnumerable<int> Around(int site) => Enumerable.Range(0, roster.Units)
        .Where(unit => roster[unit] != Roster.Unplaced).OrderBy(unit => space.MinutesBetween(site, roster[unit]));

    /// <summary>The best of a candidate and the layouts one move of a unit away from the current one.</summary>
    private Candidate Improve(int unit, Candidate current, Candidate best)
    {
        void Consider()
        {
            var trial = roster.Breach <= best.Score.Breach && !allowance.IsLate ? Measure() : best;
            if (trial.Score.Beats(best.Score)) best = trial;
            roster.Restore(current.Sites);
        }

        var home = roster[unit];
        foreach (var site in Destinations(unit, [unit], current))
        {
            roster.Move(unit, site);
            Consider();
        }

        if (home == Roster.Unplaced) return best;
        bool Differs(int other) => space.Types[other] != space.Types[unit] && roster[other] != home;
        var spares = Enumerable.Range(0, roster.Units).Where(other => roster[other] == Roster.Unplaced && Differs(other));
        var others = Around(home).Where(Differs).Take(TriesAll ? roster.Units : Swaps);
        foreach (var other in others.Concat(spares.DistinctBy(other => space.Types[other])).ToList())
        {
            roster.Move(unit, Roster.Unplaced);
            var there = roster[other];
            if (roster.TryMove(other, home) && roster.TryMove(unit, there)) Consider();
            else roster.Restore(current.Sites);
        }

        // Where bases are limited or cost money, one unit cannot leave a shared base for a new one, but all of them can.
        int[] crew = [.. Enumerable.Range(0, roster.Units).Where(other => roster[other] == home)];
        if (crew.Length == 1 || crew[0] != unit || (space.Rules.Bases is null && space.Rules.Budget is null)) return best;
        foreach (var site in Destinations(unit, crew, current))
        {
            foreach (var member in crew) roster.TryMove(member, site);
            Consider();
        }

        return best;
    }

    /// <summary>The sites worth scoring for a unit once its crew has left, and "unplaced" where that may mend a rule.</summary>
    private List<int> Destinations(int unit, int[] crew, Candidate current)
    {
        foreach (var member in crew) roster.Move(member, Roster.Unplaced);
        scorer.Work += 40 * space.Candidates.Length;
        var breach = current.Score.Breach;
        var free = space.Candidates
            .Any(site => site != current.Sites[unit] && roster.Fits(unit, site) && roster.BreachIf(unit, site) <= breach);
        var gains = free && !TriesAll ? scorer.Gains(roster.Stations(), space.Types[unit]) : new double[space.Rules.Sites];
        var sites = free ? Likeliest(unit, gains, breach, 12 * Width, except: current.Sites[unit]) : [];
        if (sites.Count > Width)
        {
            var rest = sites[Width..];
            random.Shuffle(rest);
            sites = [.. sites[..Width], .. rest.Take(Width / 2)];
        }

        if (roster.Breach < breach) sites.Add(Roster.Unplaced);
        roster.Restore(current.Sites);
        return sites;
    }

    /// <summary>The sites with most gain for an unplaced unit, of those that come closest to keeping the rules.</summary>
    private List<int> Likeliest(int unit, double[] gains, double mostBreach, int count, int except = Roster.Unplaced)
    {
        var sites = new List<int>();
        foreach (var site in space.Candidates)
        {
            if (site == except || !roster.Fits(unit, site)) continue;
            var breach = roster.BreachIf(unit, site);
            if (breach < mostBreach) (mostBreach, sites) = (breach, []);
            if (breach == mostBreach) sites.Add(site);
        }

        return [.. sites.OrderByDescending(site => gains[site]).Take(count)];
    }

    /// <summary>The units near where the roster has changed, and those that any change may have made room for.</summary>
    private List<int> Affected(int[] before)
    {
        var units = Enumerable.Range(0, roster.Units);
        if (TriesAll || roster.Breach > 0) return [.. units];
        var changed = units.Where(unit => roster[unit] != before[unit]).SelectMany(unit => new[] { before[unit], roster[unit] });
        var near = changed.Where(site => site != Roster.Unplaced).SelectMany(site => Around(site).Take(Neighbours));
        return [.. near.Concat(units.Where(unit => roster[unit] == Roster.Unplaced)).Distinct()];
    }
}
