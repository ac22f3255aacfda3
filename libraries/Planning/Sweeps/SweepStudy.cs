namespace Alcance.Planning;

/// <summary>The parameter that a sweep varies.</summary>
public enum SweepAxis { Bases, Units, Moves, Budget, Standard, Reliability }

public sealed record SweepResult(IReadOnlyList<FrontPoint> Front) : StudyResult
{
    public SweepAxis Along { get; init; }

    internal override bool WantsValidation => true;
}

/// <summary>One model along one of its parameters.</summary>
public sealed record SweepStudy(Problem Problem) : Study<SweepResult>
{
    internal const int DefaultLambdas = 101, MostLambdas = 10_001;
    internal const string LambdasHelp = "Values of λ, evenly from 0 to 1.";

    private const int MostValues = 1_000, MostDefaultValues = 200;

    /// <summary>Solver time for a sweep with no time limit, summed over its solves. More workers spend it sooner.</summary>
    private const double DefaultBudgetSeconds = 90;

    private const double ShareBeforeFilling = 0.7;

    [Option("lambdas", OptionGroup.Study, "Values of λ", LambdasHelp, Default = DefaultLambdas, Least = 2, Most = MostLambdas)]
    public int? Lambdas { get; init; }

    [Option("along", OptionGroup.Study, "Along", "The parameter to vary; by default bases.")]
    public SweepAxis? Along { get; init; }

    [Option("values", OptionGroup.Study, "Values", "Its values.", Value = "A,B|FROM:TO:STEP")]
    public IReadOnlyList<double> Values { get; init; } = [];

    [Option("fill", OptionGroup.Study, "Place the whole fleet",
        "Add the units that each layout of a front leaves out, and evaluate it under congestion.")]
    public bool Fill { get; init; }

    /// <summary>For the search under congestion, and for <see cref="Fill"/>.</summary>
    public Conditions Conditions { get; init; } = new();

    internal override double? TimeLimitSeconds => Problem.TimeLimitSeconds;

    private SweepAxis Axis => Along ?? SweepAxis.Bases;
    private string AxisName => Axis.ToString().ToLowerInvariant();

    private OptionInfo Swept =>
        OptionSet.Of<Problem>().Single(option => option.Field == (Axis == SweepAxis.Moves ? "max_moves" : AxisName));

    /// <summary>The problem at one value of the swept parameter.</summary>
    public Problem At(double value)
    {
        if (Swept.Kind == OptionKind.Number) return OptionSet.With(Problem, Swept, value);
        return double.IsInteger(value) && Math.Abs(value) <= int.MaxValue
            ? OptionSet.With(Problem, Swept, (int)value)
            : throw new InputException($"`values` holds {value}; {AxisName} are whole numbers.", "values");
    }

    internal static double BudgetSeconds(Problem problem, int slots) => problem.TimeLimitSeconds * slots ?? DefaultBudgetSeconds;

    internal override async Task Check(StudyContext study)
    {
        var model = study.Model(Problem);
        Options.Refuse(Problem.Alternatives is not null, "alternatives", "is for solve: a sweep gives one layout for each point.");
        Options.Refuse(Problem.BasePrice is not null, "base_price", "is set by the sweep itself.");
        var alongObjective = Axis == SweepAxis.Bases && model.CountsBases;
        Options.Refuse(alongObjective, "along", $"bases is what {model.Name} minimises. Sweep it along standard.");
        OptionSet.Check(this);
        SizeLimits.Check(Values.Count, MostValues, "values to sweep", "values");
        Options.Refuse(Fill && (!IsFront(study) || model.HasShifts), "fill", "is for the whole front of a model of one layout.");
        if (IsFront(study))
        {
            await (Fill ? new SolveStudy(Problem) : Solving(Problem)).Check(study);
            if (Fill) await study.Jobs.Check(study.Merged(Conditions, Problem), null);
            Options.Refuse(Lambdas is not null && !model.MaximisesCover, "lambdas", "weighs coverage, which this model does not maximise.");
            return;
        }

        const string WholeFront = "is for the whole front of a covering model, with no `values` and no other `along`.";
        Options.Refuse(Lambdas is not null, "lambdas", WholeFront);

        // With no values, a number of bases says where the sweep ends.
        var varies = Axis != SweepAxis.Bases || Values.Count > 0;
        OptionSet.Refuse(Problem, option => varies && option == Swept, "is what this sweep varies. Give its range with `values`.");
        var values = ValuesFor(study.City);
        foreach (var value in values)
        {
            try
            {
                await Solving(At(value)).Check(study);
            }
            catch (InputException fault) when (value < values[^1] && AreTooFewUnits(fault))
            {
                // The point will say so.
            }
        }
    }

    internal override async Task<SweepResult> Run(StudyContext study)
    {
        var solving = Fill ? Problem.Within(Problem.TimeLimitSeconds * ShareBeforeFilling) : Problem;
        var sweeping = IsFront(study) ? new BasesSweep(study, solving, Lambdas ?? DefaultLambdas).Run() : EachValue(study);
        var sweep = await sweeping with { Along = Axis };
        if (!Fill) return sweep;
        var asked = study.Merged(Conditions, Problem);
        var conditions = study.Affordable(asked, Problem, sweep.Front.Count);
        if (conditions.Method != asked.Method) sweep = sweep with { Notes = [.. sweep.Notes, StudyContext.Approximated] };
        return sweep with { Front = await Filled(study, Problem, conditions, sweep.Front) };
    }

    /// <summary>A covering model leaves out the units that add no cover, but under congestion they count.</summary>
    internal static Task<FrontPoint[]> Filled(StudyContext study, Problem problem, Conditions conditions, IEnumerable<FrontPoint> front)
    {
        study.Jobs.Report("Evaluating each layout under congestion");
        return Task.WhenAll(front.Select(async point =>
        {
            var whole = await study.Jobs.Fill(problem.Limits(problem.Model), conditions, point.Solution.Layout);
            return point with { Filled = await study.Assess(whole, conditions, brief: true) };
        }));
    }

    private bool IsFront(StudyContext study) => Axis == SweepAxis.Bases && Values.Count == 0 && !study.Model(Problem).IsSearch;

    private SolveStudy Solving(Problem problem) => new(problem) { Conditions = Conditions };

    private async Task<SweepResult> EachValue(StudyContext study)
    {
        study.Jobs.Report($"Sweeping {AxisName}");
        var (values, points) = (ValuesFor(study.City), new SortedList<double, FrontPoint>());
        var seconds = BudgetSeconds(Problem, Math.Min(study.Jobs.Slots, values.Count)) / values.Count;
        await Task.WhenAll(values.Select(async value =>
        {
            var solution = await Solve(study, At(value).Within(seconds));
            lock (points)
            {
                points[value] = new(value, solution);
                study.Jobs.Report([.. points.Values]);
            }
        }));

        var noneFeasible = points.Values.All(point => point.Solution.Status == SolveStatus.Infeasible);
        return new([.. points.Values]) { Reason = noneFeasible ? points.Values[^1].Solution.Reason : null };
    }

    private async Task<Solution> Solve(StudyContext study, Problem one)
    {
        try
        {
            return (await Solving(one).Solve(study, alone: false)).Solution;
        }
        catch (InputException fault) when (AreTooFewUnits(fault))
        {
            return Solution.Infeasible(fault.Message);
        }
    }

    /// <summary>A sweep of the fleet, or of the bases that hold it, may begin below what can carry the load.</summary>
    private bool AreTooFewUnits(InputException fault) => Axis is SweepAxis.Units or SweepAxis.Bases or SweepAxis.Budget
        && Problem.Busy is null
        && (fault.IsOverload() || fault.Field == "busy");

    private List<double> ValuesFor(City city)
    {
        if (Values.Count > 0) return [.. Values.Distinct().Order()];

        static List<double> Whole(int from, int to) => [.. Enumerable.Range(from, Math.Clamp(to - from + 1, 1, MostDefaultValues))];
        var standard = city.Fleet.Max(type => type.StandardMinutes);
        return Axis switch
        {
            SweepAxis.Bases => Whole(1, Problem.Bases ?? Math.Min(city.Units, city.Sites.Count)),
            SweepAxis.Units => Whole(1, city.Units),
            SweepAxis.Moves => Whole(0, city.Current?.Units ?? 0),
            SweepAxis.Standard => Whole((int)Math.Ceiling(standard / 2), (int)Math.Ceiling(standard * 1.5)),
            SweepAxis.Reliability => [0.8, 0.85, 0.9, 0.95],
            _ => throw new InputException("A sweep along budget needs the amounts, such as `values` 0:600000:100000.", "values"),
        };
    }
}
