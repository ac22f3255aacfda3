using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Procedures;

/// <summary>The front of a model's objective against the number of bases.</summary>
/// <remarks>
/// A few values of λ are solved at once. Between two answers, the next λ is the one at which both score alike, and
/// no λ is solved where the answer follows from those beside it. Each number of bases that is still missing then gets
/// a solve of its own, and what time is left goes to the points furthest from their bounds.
/// </remarks>
internal sealed class BasesSweep
{
    /// <summary>By default, a point this near its bound is not tried again.</summary>
    private const double CloseEnough = 0.005;

    private static readonly double[] FirstLambdas = [0.3, 0.5, 0.7, 0.9, 1];

    private readonly StudyContext study;
    private readonly Problem problem;
    private readonly Front front;
    private readonly Lambdas? lambdas;
    private readonly int mostBases;
    private readonly double budgetSeconds;
    private readonly double secondsEach;
    private readonly SortedSet<int> unanswered = [];

    public BasesSweep(StudyContext study, Problem problem, Model model, int lambdaCount)
    {
        (this.study, this.problem, front) = (study, problem, new(model.MaximisesCover));
        var settled = problem.ToDomain(study.City);
        var rules = new Domain.PlacementRules(study.City, settled, model.Pooled);
        var units = study.City.Shifts.Count > 0 && settled.Model == "multi-period"
            ? study.City.Shifts.Sum(shift => shift.Units.Sum())
            : rules.Units.Sum();
        mostBases = Math.Max(1, settled.Bases ?? Math.Min(units, rules.Candidates.Count()));
        var weight = study.City.Weights(settled.Weight).Sum();
        lambdas = model.MaximisesCover && weight > 0 ? new(lambdaCount, weight, mostBases) : null;
        budgetSeconds = SweepProcedure.BudgetSeconds(problem, study.Slots);
        secondsEach = budgetSeconds / (1.3 * Math.Min(mostBases, units) + 2);
    }

    public async Task<SweepResult> Run()
    {
        study.Stage(lambdas is null ? "Solving for each number of bases" : "Sweeping λ");
        var (fewest, most) =
            (Limited(1, [], secondsEach), lambdas is null ? Limited(mostBases, [], secondsEach) : Weighted(lambdas.Last, []));
        if (lambdas is not null)
        {
            var first = FirstLambdas.Select(lambda => (int)Math.Round(lambda * lambdas.Last)).Where(index => index > 0).Distinct()
                .Select(index => (Index: index, Solving: index == lambdas.Last ? most : Weighted(index, [])))
                .Prepend((Index: 0, Solving: fewest)).ToList();
            await Task.WhenAll(
                first.Zip(first.Skip(1), async (low, high) => await Narrow(low.Index, await low.Solving, high.Index, await high.Solving)));
        }

        await fewest;
        if (await most is { Status: SolveStatus.Infeasible } impossible) return new() { Reason = impossible.Reason };

        study.Stage("Filling the front");
        var top = await most is null ? mostBases + 1 : front.Points()[^1].Bases;
        var missing = Enumerable.Range(1, top - 1).Where(bases => !front.Has(bases))
            .Select(bases => (Bases: bases, Starts: front.Around(bases).ToList())).ToList();
        await Task.WhenAll(missing.Select(point => Limited(point.Bases, point.Starts, secondsEach)));
        await Improve();

        var result = new SweepResult { Front = { Points() }, Notes = { (await most)?.Notes ?? [] } };
        if (result.Front.Count == 0)
        {
            throw new Domain.NoAnswerException("No layout was found within the time limit. Give a longer --time-limit.");
        }

        if (unanswered.Where(bases => !front.Has(bases)).ToList() is [_, ..] left)
        {
            result.Notes.Add($"No layout of {string.Join(", ", left)} bases was found in time. Give a longer --time-limit.");
        }

        return result;
    }

    private List<FrontPoint> Points()
    {
        var points = front.Points();
        var needsBase = front.AnyInfeasible || problem.Lock.Count > 0 || problem.HasMaxMoves || problem.DistrictFloor > 0
            || problem.HasMaxMinutes;
        lambdas?.Assign(points, mayChooseNone: !needsBase);
        return points;
    }

    /// <summary>Looks for points between the answers of two values of λ.</summary>
    private async Task Narrow(int lowIndex, Solution? low, int highIndex, Solution? high)
    {
        if (low is not { HasObjective: true } || high is not { HasObjective: true }) return;
        var (few, many) = (low.Layout.Bases(), high.Layout.Bases());
        if (many - few < 2 || high.Objective <= low.Objective || Front.Same(low.Objective, high.Objective)) return;
        if (lambdas!.Between(lowIndex, highIndex, (high.Objective - low.Objective) / (many - few)) is not { } index) return;

        var middle = await Weighted(index, [low.Layout.ToLayout(), high.Layout.ToLayout()]);
        if (middle?.Layout.Bases() is { } bases && few < bases && bases < many)
        {
            await Task.WhenAll(Narrow(lowIndex, low, index, middle), Narrow(index, middle, highIndex, high));
        }
    }

    private async Task Improve()
    {
        var tolerance = problem.HasGap ? problem.Gap : problem.HasTimeLimit ? 0 : CloseEnough;
        var spare = budgetSeconds - front.Seconds;
        var open = front.Points().Where(point => point.Status != SolveStatus.Optimal && point.Gap > tolerance)
            .OrderByDescending(point => point.Gap)
            .Take((int)(spare / (1.5 * secondsEach))).Select(point => (point.Bases, Starts: front.Around(point.Bases).ToList())).ToList();
        if (open.Count == 0) return;

        study.Stage("Narrowing the widest gaps");
        var seconds = Math.Min(Math.Round(spare / Math.Max(open.Count, Math.Min(study.Slots, mostBases)), 3), budgetSeconds / 4);
        await Task.WhenAll(open.Select(point => Limited(point.Bases, point.Starts, seconds)));
    }

    private Task<Solution?> Weighted(int index, IEnumerable<Layout> starts)
    {
        var weighted = new Problem(problem) { Bases = mostBases, Starts = { starts } };
        if (index < lambdas!.Last) weighted.BasePrice = lambdas.Price(index);
        return Solve(weighted, secondsEach);
    }

    private Task<Solution?> Limited(int bases, IEnumerable<Layout> starts, double seconds) =>
        Solve(new(problem) { Bases = bases, Starts = { starts } }, seconds);

    private async Task<Solution?> Solve(Problem one, double seconds)
    {
        one.Allow(seconds);
        try
        {
            var solution = await study.Solve(one);
            front.Add(one.HasBasePrice && solution.HasObjective ? solution.Layout.Bases() : one.Bases, solution);
            study.Show(Points());
            return solution;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Aborted)
        {
            lock (unanswered) unanswered.Add(one.Bases);
            return null;
        }
    }
}
