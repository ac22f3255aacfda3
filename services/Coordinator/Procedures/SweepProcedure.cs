using System.Diagnostics;
using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Procedures;

/// <summary>One model along one of its parameters.</summary>
internal sealed class SweepProcedure(SweepSpec spec) : IProcedure
{
    private const int DefaultLambdas = 101;
    private const int MostValues = 200;

    /// <summary>Solver time for a sweep with no time limit, summed over its solves. More workers spend it sooner.</summary>
    private const double DefaultBudgetSeconds = 90;

    private readonly Problem problem = spec.Problem ?? new();
    private readonly Axis along = Choice.Parse<Axis>(spec.HasAlong, spec.Along, "along") ?? Axis.Bases;

    private enum Axis { Bases, Units, Moves, Budget, Standard, Reliability }

    private bool IsFront => along == Axis.Bases && spec.Values.Count == 0 && !problem.IsSearch();

    public static double BudgetSeconds(Problem problem, int slots) =>
        problem.HasTimeLimit ? problem.TimeLimit * slots : DefaultBudgetSeconds;

    public async Task Check(Checks checks)
    {
        Specs.Refuse(problem.HasAlternatives, "alternatives", "is for solve: a sweep gives one layout for each point.");
        Specs.Refuse(problem.HasBasePrice, "base_price", "is set by the sweep itself.");
        Specs.Refuse(
            along == Axis.Bases && problem.ModelName() == "lscp", "along", "bases is what lscp minimises. Sweep it along standard.");
        Domain.Options.Between(spec.HasLambdas ? spec.Lambdas : null, 2, 10_001, "lambdas");
        Domain.SizeLimits.Check(spec.Values.Count, MostValues, "values to sweep", "values");
        if (IsFront)
        {
            await new SolveProcedure(new() { Problem = problem, Conditions = spec.Conditions }).Check(checks);
            Specs.Refuse(
                spec.HasLambdas && !(await checks.Problem(problem)).MaximisesCover,
                "lambdas",
                "weighs coverage, which this model does not maximise.");
            return;
        }

        Specs.Refuse(spec.HasLambdas, "lambdas", "is for the whole front of a covering model, with no --values and no other --along.");
        var (field, given) = along switch
        {
            Axis.Bases => ("bases", problem.HasBases && spec.Values.Count > 0),
            Axis.Units => ("units", problem.HasUnits),
            Axis.Moves => ("max_moves", problem.HasMaxMoves),
            Axis.Budget => ("budget", problem.HasBudget),
            Axis.Standard => ("standard", problem.HasStandard),
            _ => ("reliability", problem.HasReliability),
        };
        Specs.Refuse(given, field, "is what this sweep varies. Give its range with --values.");
        var values = Values(checks.City);
        foreach (var value in values)
        {
            try
            {
                await new SolveProcedure(new() { Problem = At(value), Conditions = spec.Conditions }).Check(checks);
            }
            catch (RpcException error) when (value < values[^1] && AreTooFewUnits(error))
            {
                // The point will say so.
            }
        }
    }

    public async Task<StudyResult> Run(StudyContext study) => new() { Sweep = await Sweep(study) };

    public async Task<SweepResult> Sweep(StudyContext study)
    {
        var clock = Stopwatch.StartNew();
        var result = IsFront
            ? await new BasesSweep(
                study, problem, await study.Ask(checks => checks.Problem(problem)), spec.HasLambdas ? spec.Lambdas : DefaultLambdas).Run()
            : await EachValue(study);
        (result.Along, result.Seconds) = (Choice.Name(along), clock.Elapsed.TotalSeconds);
        return result;
    }

    private async Task<SweepResult> EachValue(StudyContext study)
    {
        study.Stage($"Sweeping {Choice.Name(along)}");
        var values = Values(study.City);
        var points = new SortedList<double, FrontPoint>();
        await Task.WhenAll(values.Select(async value =>
        {
            var one = At(value);
            one.Allow(BudgetSeconds(problem, Math.Min(study.Slots, values.Count)) / values.Count);
            var point = Front.Point(await Solve(study, one), value);
            lock (points)
            {
                points[value] = point;
                study.Show(points.Values);
            }
        }));

        var result = new SweepResult { Front = { points.Values } };
        if (result.Front.All(point => point.Status == SolveStatus.Infeasible)) result.Reason = result.Front[^1].Reason;
        return result;
    }

    private async Task<Solution> Solve(StudyContext study, Problem one)
    {
        try
        {
            return await new SolveProcedure(new() { Problem = one, Conditions = spec.Conditions }).Solve(study, alone: false);
        }
        catch (RpcException error) when (AreTooFewUnits(error))
        {
            return new() { Status = SolveStatus.Infeasible, Reason = error.Status.Detail };
        }
    }

    /// <summary>A sweep of the fleet, or of the bases that hold it, may begin below what can carry the load.</summary>
    private bool AreTooFewUnits(RpcException error) =>
        along is Axis.Units or Axis.Bases or Axis.Budget && !problem.HasBusy && error.ToFailure()?.Field is "busy" or "queue";

    private List<double> Values(Domain.City city)
    {
        if (spec.Values.Count > 0) return [.. spec.Values.Distinct().Order()];

        static List<double> Whole(int from, int to) =>
            [.. Enumerable.Range(from, Math.Clamp(to - from + 1, 1, MostValues)).Select(value => (double)value)];
        var standard = city.Fleet.Max(type => type.StandardMinutes);
        return along switch
        {
            Axis.Bases => Whole(1, problem.HasBases ? problem.Bases : Math.Min(city.Units, city.Sites.Count)),
            Axis.Units => Whole(1, city.Units),
            Axis.Moves => Whole(0, city.Current?.Units ?? 0),
            Axis.Standard => Whole((int)Math.Ceiling(standard / 2), (int)Math.Ceiling(standard * 1.5)),
            Axis.Reliability => [0.8, 0.85, 0.9, 0.95],
            _ => throw new Domain.InputException("A sweep along budget needs the amounts, such as --values 0:600000:100000.", "values"),
        };
    }

    private Problem At(double value)
    {
        int Count() => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? (int)value
            : throw new Domain.InputException($"--values holds {value}; {Choice.Name(along)} are whole numbers.", "values");
        return along switch
        {
            Axis.Bases => new(problem) { Bases = Count() },
            Axis.Units => new(problem) { Units = Count() },
            Axis.Moves => new(problem) { MaxMoves = Count() },
            Axis.Budget => new(problem) { Budget = value },
            Axis.Standard => new(problem) { Standard = value },
            _ => new(problem) { Reliability = value },
        };
    }
}
