namespace Alcance.Location;

/// <summary>Solves a covering problem: reduce it, then let branch and bound and annealing take turns on an ever smaller core.</summary>
/// <remarks>Turns are measured in work and not in seconds, and their results meet only after a round, so threads change nothing.</remarks>
internal sealed class CoverSolver(Incumbents found, SearchResources resources)
{
    /// <summary>The tree's work in a round grows to this.</summary>
    private const long MostWork = 1_000_000_000;

    // First temperatures, as shares of what a unit is worth.
    private const double Wandering = 0.08;
    private const double Polishing = 0.025;

    /// <summary>The search starts again on a smaller core when prices have ruled out this share of it.</summary>
    private const double WorthRestart = 0.3;

    /// <summary>Annealing from the relaxation keeps to this many of its favourite places for each unit.</summary>
    private const int FavouritesForUnit = 8;

    private CoveringProgram core = found.Program;
    private Annealing? annealing;
    private int runs;

    private Annealing Annealing => annealing ??= new(core);

    public void Solve()
    {
        found.Prove(core.Ceiling());
        if (core.Covers.Exists(cover => cover.Required && cover.Sites.Size() == 0)) found.Prove(double.NegativeInfinity);
        foreach (var start in resources.Starts) found.Offer(start);
        if (found.IsClosed) return;

        Reduce(core);
        FirstLayouts();
        if (found.Best is null && !found.FirstWillDo)
        {
            // Without the objective the problem shrinks further, which makes it easier to satisfy or to refute.
            var trial = Feasibility.Find(core.Rules(), resources);
            if (trial.Best is not null) found.Offer(trial.Best.Counts);
            else if (trial.IsClosed) found.Prove(double.NegativeInfinity);
        }

        while (!found.IsClosed && !resources.IsSpent() && Search(new(core, found)) is { } narrower) Reduce(core.Under(narrower));
    }

    private static int Size(PlacementLimits limits) => limits.Most.Sum(group => group.Length - group.AsSpan().Count(0));

    /// <summary>A dominated site is not needed for the best layout, but it may be in the second best.</summary>
    private void Reduce(CoveringProgram program) => (core, annealing) = (found.Wanted == 1 ? Reductions.Core(program) : program, null);

    /// <returns>Narrower limits to start again with, or null when the search is over.</returns>
    private PlacementLimits? Search(BranchAndBound tree)
    {
        // A first relaxation that takes longer than this goes on in turns with annealing, like any other node.
        tree.Estimate(resources.Share(0.4));
        tree.Run(5 * resources.Thresholds.FirstWork, resources.Share(0.8));
        Annealing? focused = null;
        var (work, idle) = (resources.Thresholds.FirstWork, 0);
        for (var round = 0; !found.IsClosed && !resources.IsSpent() && (!tree.IsFinished || idle < 5); round++)
        {
            if (tree.HasGuide && tree.Narrowed() is var narrowed && Size(narrowed) < (1 - WorthRestart) * Size(core.Limits))
            {
                return narrowed;
            }

            // Each node's relaxation suggests another shape of layout, which annealing from the best one would seldom reach.
            var (before, fresh) = (found.Threshold, tree.HasGuide && focused is null);
            if (fresh) focused = new(core.Under(tree.Favourites(FavouritesForUnit * Annealing.Units)));
            var follows = tree.HasGuide && (fresh || round % 3 != 1);
            var (search, heat) = (fresh ? focused! : Annealing, follows || round % 2 == 1 ? Polishing : Wandering);
            var start = follows ? tree.Rounded() : found.Best?.Counts ?? core.Limits.Today;
            var (steps, random) = (Steps(work, idle), NextRandom());
            int[][]? layout = null;
            tree.Run(fresh ? work / 4 : work, resources, beside: () =>
            {
                if (!found.IsClosed) layout = search.Run(start, heat, steps, random, resources.Share(0.7));
            });
            if (!found.IsClosed) Offer(layout);
            (work, idle) = (Math.Min(MostWork, work * 5 / 4), found.Threshold > before ? 0 : idle + 1);
        }

        return null;
    }

    /// <summary>Annealing gets less of each round as it stops finding anything, but not much less where the tree is no help.</summary>
    private long Steps(long work, int idle) => Annealing.IsRugged
        ? Math.Min(work / 100, 2_000L * Size(core.Limits)) >> Math.Min(idle / 4, 2)
        : Math.Min(work / 200, 300L * Size(core.Limits)) >> Math.Min(idle, 3);

    private void FirstLayouts()
    {
        if (WeightedCovering.Suits(core) && core.Ceiling() + core.BasePrice == 0)
        {
            FewestSites();
            if (found.Best is not null || found.FirstWillDo) return;
        }

        var steps = Math.Min(5_000, 10L * Size(core.Limits)) * Math.Min(200, Annealing.Units);
        Offer(Annealing.Run(core.Limits.Today, Wandering, steps, NextRandom(), resources.Share(0.3)));
        foreach (var start in resources.Starts)
        {
            if (found.IsClosed || resources.IsSpent()) return;
            Offer(Annealing.Run(start, Polishing / 2, steps / (2 * resources.Starts.Count), NextRandom(), resources.Share(0.1)));
        }
    }

    /// <summary>With nothing to gain but the required covers, each cover found is followed by a search for one with a site fewer.</summary>
    private void FewestSites()
    {
        var limits = core.Limits;
        var search = new WeightedCovering([.. core.Covers.Where(cover => cover.Required).Select(cover => cover.Sites)], limits.Locked, []);
        var (random, steps) = (new RandomSource(resources.Seed), (found.FirstWillDo ? 3L : 50L) * (core.Covers.Count + 1));
        var share = resources.Share(0.5);
        for (var bases = Math.Min(limits.Bases, limits.Units[0]); bases > 0 && !found.IsClosed; bases = search.Open.Count - 1)
        {
            if (!search.Search(bases, steps, random, found.Best is null ? resources.Extended() : share)) return;
            var counts = limits.NoUnits();
            foreach (var site in search.Open) counts[0][site] = 1;
            found.Offer(counts);
        }
    }

    private void Offer(int[][]? layout)
    {
        if (layout is not null) found.Offer(layout);
    }

    /// <summary>Each run of annealing has a sequence of its own, so the layout does not depend on the threads.</summary>
    private RandomSource NextRandom() => new(resources.Seed, sequence: runs++);
}
