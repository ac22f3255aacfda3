using System.Diagnostics;

namespace Alcance.Queueing;

/// <summary>The model <c>hypercube</c>: it searches by the approximation, then exactly if that is cheap, and ranks the finalists.</summary>
internal sealed class LayoutSearch
{
    public const int FewMoves = 3;

    /// <summary>Independent searches. Their number is fixed, so that threads change the time and not the answer.</summary>
    private const int Searches = 2;

    /// <summary>Each search's work, in the units of <see cref="Scorer.Work"/>.</summary>
    private const double Work = 3.5e9;

    private const double WorkWithFewMoves = 7e8;
    private const double ExactWork = 6e8, ScreenedWork = 1.5e8;
    private const double CheapExactEffort = 100_000;
    private const int Width = 6;
    private const int PercentileRounds = 3;

    private readonly long started = Stopwatch.GetTimestamp();
    private readonly QueueingInput input;
    private readonly Problem problem;
    private readonly SearchSpace space;
    private readonly CongestionGoal goal;
    private readonly HarmRules? harm;
    private readonly WorkLimit whole;
    private readonly FinalistRanking ranking;
    private readonly int threads;
    private readonly CancellationToken cancellation;
    private int sequence;

    public LayoutSearch(QueueingInput input, Problem problem, int threads, CancellationToken cancellation)
    {
        (this.input, this.problem, this.threads, this.cancellation) = (input, problem, threads, cancellation);
        (space, goal) = (new(input, problem), problem.Goal ?? CongestionGoal.Coverage);
        foreach (var start in problem.Starts.Where(start => start.Units > 0)) QueueingSystem.Check(input.City, start);
        whole = problem.TimeLimitSeconds is { } seconds
            ? new(double.PositiveInfinity, seconds, started)
            : new(problem.MaxMoves <= FewMoves ? WorkWithFewMoves : Work, double.PositiveInfinity, started);
        harm = HarmRules.Of(input, problem);
        ranking = new(input, goal, harm, threads, whole, cancellation);
    }

    /// <summary>The fleet with no two units at one site, which is the most work for the exact method.</summary>
    private IEnumerable<Station> Distinct => space.Types.Select((type, unit) => new Station(unit, type, 1, 1));

    public (Solution Solution, Performance? Performance) Run()
    {
        var conflicts = new RuleConflicts(space);
        if (conflicts.Reason() is { } reason) return Infeasible(reason);

        List<Layout> given = [.. problem.Starts.Append(input.City.Current ?? Layout.Empty).Where(start => start.Units > 0).Distinct()];
        var sound = given.FindAll(KeepsRules);
        var bare = new Layout(conflicts.Cover.Zip(space.Types, (site, type) => new Placement(site, type, 1)));
        var found = problem.TidyOnly ? [] : Explore([.. given, bare]).FindAll(KeepsRules);
        if (found.Count + sound.Count == 0)
        {
            var exhaustive = new ExhaustiveSearch(space);
            if (exhaustive.Find() is not { } any)
            {
                return exhaustive.IsComplete
                    ? Infeasible($"No layout keeps all of {GivenRules()} at once. Relax one of them.")
                    : throw new NoAnswerException(
                        $"The search found no layout that keeps {GivenRules()}, and cannot tell whether one exists. Relax one of them.");
            }

            found = [.. Explore([any]).Append(any).Where(KeepsRules)];
        }

        var wanted = problem.Alternatives ?? 1;
        var finalists = problem.TidyOnly ? ranking.Screen([.. sound, .. found]) : ranking.Choose(found, sound, wanted);
        if (problem.Tolerance is not null) finalists = Tidied(finalists);
        finalists = finalists.FindAll(finalist => finalist.Shortfall == 0);
        if (finalists.Count == 0)
        {
            throw new NoAnswerException($"The search found no layout that keeps {harm!.Names()}, and cannot tell whether one exists.");
        }

        var (best, bound) = (finalists[0], GoalBound.Of(space, goal));

        // A simulated figure can pass the bound by chance.
        bound = AdditiveGoal.Maximises(goal) ? Math.Max(bound, best.Objective) : Math.Min(bound, best.Objective);
        var unplaced = space.Types.Length - best.Layout.Units;
        if (unplaced > 0) ranking.Notes.Add($"The layout leaves {unplaced} of {space.Types.Length} units unplaced.");
        var solution = new Solution(SolveStatus.Feasible, best.Objective, bound, best.Layout)
        {
            Alternatives = [.. finalists.Take(problem.Alternatives ?? 0).Select(each => new Alternative(each.Objective, each.Layout))],
            Notes = ranking.Notes,
            Seconds = whole.Elapsed,
        };
        return (solution, best.Performance);
    }

    /// <summary>The finalists, after the most preferred layout that is as good as the best within the tolerance.</summary>
    private List<Finalist> Tidied(List<Finalist> finalists)
    {
        // For the percentile, the tolerance is on the share of calls that are within the best one.
        var percentile = goal == CongestionGoal.P90Response;
        var searchGoal = new AdditiveGoal(input, goal, percentile ? finalists[0].Objective : 0);
        var scorer = new Scorer(searchGoal, Scorer.ExactIsCheap(input, Distinct, CheapExactEffort), cancellation, harm);
        var tidying = new Tidying(space, scorer, whole with { Work = ExactWork });
        var isShare = goal == CongestionGoal.Coverage || percentile;
        if (tidying.From([.. finalists.Select(each => each.Layout)], isShare) is not [var tidy, ..]) return finalists;

        var own = problem.TidyOnly ? ranking.Screen([tidy])[0] : ranking.Choose([tidy], [], 1)[0];
        return problem.TidyOnly ? [own with { Shortfall = 0 }] : [own, .. finalists.Where(other => !other.Layout.Equals(tidy))];
    }

    /// <summary>The layouts worth a full evaluation.</summary>
    private List<Layout> Explore(List<Layout> starts)
    {
        var searching = whole.Share(0.8) with { Work = whole.Work };
        var goesOnExactly = Scorer.ExactIsCheap(input, Distinct, CheapExactEffort);
        var rounds = goal == CongestionGoal.P90Response ? PercentileRounds : 1;
        var searchGoal = new AdditiveGoal(input, goal == CongestionGoal.P90Response ? CongestionGoal.MeanResponse : goal);
        var found = new List<Layout>();
        for (var round = 0; round < rounds; round++)
        {
            // The percentile is lowered by reaching more calls within just under the best percentile so far.
            if (round > 0 && found.Count > 0)
            {
                var leaders = ranking.Screen([.. found.Union(starts.Where(KeepsRules))]);
                (searchGoal, starts) = (new(input, goal, leaders[0].Objective - 0.01), [.. leaders.Select(finalist => finalist.Layout)]);
            }

            var limit = searching.Share(1.0 / (rounds - round)) with { Work = whole.Work / rounds };
            var best = Search(searchGoal, starts, exact: false, goesOnExactly ? limit.Share(0.4) : limit);
            if (goesOnExactly && best.Count > 0)
            {
                var work = problem.Alternatives is null ? ScreenedWork : ExactWork;
                best = [.. Search(searchGoal, best, exact: true, limit with { Work = work / rounds }), best[0]];
            }

            found = [.. found.Union(best)];
        }

        return found;
    }

    private List<Layout> Search(AdditiveGoal searchGoal, List<Layout> starts, bool exact, WorkLimit limit)
    {
        var first = sequence += Searches;
        var patience = exact ? 25 : Math.Max(40, 6 * space.Types.Length);
        var searches = Threads.Map(Searches, threads, index =>
        {
            // On one thread the searches take turns, and the first must leave time for the rest.
            var own = threads >= Searches ? limit : limit.Share(1.0 / (Searches - index)) with { Work = limit.Work };
            var random = new RandomSource(problem.Seed ?? input.Conditions.Seed ?? 0, -first - index);
            var width = exact && space.Candidates.Length <= 50 ? space.Candidates.Length : Width;
            var search = new IteratedSearch(space, new(searchGoal, exact, cancellation, harm), random, own, width);
            List<Layout> dealt = [.. starts.Where((_, position) => position % Searches == index)];
            search.Run(dealt.Count > 0 && problem.MaxMoves is null ? dealt : starts, patience);
            return search;
        });

        var evaluations = Math.Clamp((int)(3e7 / Scorer.Cost(input.Zones, space.Types.Length)), 2, 24);
        var (optima, seen) = (new BestLayouts(evaluations), new BestLayouts(Math.Max(2 * (problem.Alternatives ?? 0), 1)));
        foreach (var search in searches)
        {
            foreach (var candidate in search.Optima.Best) optima.Offer(candidate);
            foreach (var candidate in search.Seen.Best) seen.Offer(candidate);
        }

        return [.. seen.Best.Concat(optima.Best).Select(candidate => new Layout(space.Placements(candidate.Sites))).Distinct()];
    }

    private (Solution, Performance?) Infeasible(string reason) => (Solution.Infeasible(reason) with { Seconds = whole.Elapsed }, null);

    private string GivenRules()
    {
        (string Rule, bool Given)[] rules =
        [
            ("`lock`", problem.Lock.Count > 0), ("`forbid`", problem.Forbid.Count > 0), ("`bases`", problem.Bases is not null),
            ("`max_moves`", problem.MaxMoves is not null), ("`budget`", problem.Budget is not null),
            ("`max_minutes`", problem.MaxMinutes is not null), ("the sites' capacities", true),
        ];
        return Phrases.List([.. rules.Where(rule => rule.Given).Select(rule => rule.Rule)]);
    }

    private bool KeepsRules(Layout layout) =>
        layout.Units > 0 && space.Rules.Violation(layout) is null
        && (space.ZonesInReach is not { } reach || layout.Bases.SelectMany(site => reach[site]).Distinct().Count() == input.Zones);
}
