namespace Alcance.Planning.Tests;

/// <summary>The case that a plan makes for its recommendation, and the models that size goes by.</summary>
public sealed class RationaleTests
{
    private static readonly PlanStudy Plan = new(new(Problem.DefaultModel));
    private static readonly Lazy<Task<PlanResult>> Caxias = new(() => Plan.Run(new Local.LocalJobs(Example.Caxias)));

    [Fact]
    public async Task No_point_of_the_front_of_Caxias_is_as_good_with_more_advanced_reach_or_fewer_moves()
    {
        var plan = await Caxias.Value;

        var (chosen, points) = (plan.Recommended!, plan.Front.Select(point => point.Filled!).ToList());
        var best = points.MaxBy(point => point.Performance!.ExpectedCoverage)!;
        Assert.InRange(best.Performance!.ExpectedCoverage - chosen.Performance!.ExpectedCoverage, -1, Preference.DefaultTolerance);
        Assert.InRange(chosen.Measures.Types[0].Coverage, 0.48, 1);
        Assert.InRange(chosen.Measures.Moves.Sum(move => move.Units), 1, 7);
    }

    [Theory]
    [InlineData(GoalFigure.InTime, 0.891, 0.893, false)]
    [InlineData(GoalFigure.InTime, 0.891, 0.894, true)]
    [InlineData(GoalFigure.ExpectedCoverage, 0.65, 0.53, false)]
    [InlineData(GoalFigure.MeanMinutes, 10, 9.98, false)]
    [InlineData(GoalFigure.MeanMinutes, 10, 9.97, true)]
    [InlineData(GoalFigure.MeanMinutes, 10, 11, false)]
    public void A_harmless_option_that_wins_beyond_the_tolerance_is_noted(GoalFigure figure, double chosen, double harmless, bool noted)
    {
        static Effect Of(double after) => new(new(1, after), new(20, 20));

        var rationale = new Rationale(figure, Of(chosen), Tolerance: 0.0025) { Harmless = Of(harmless) };

        Assert.Equal(noted, rationale.Notes.Any());
    }

    [Fact]
    public async Task Each_step_gains_and_has_the_figure_that_evaluate_gives_its_layout()
    {
        var plan = await Caxias.Value;

        var layout = Example.Caxias.City.Current!;
        foreach (var step in plan.Rationale!.Steps)
        {
            layout = step.Moves.Aggregate(layout, (before, move) => new(before.Placements
                .Select(placed => (placed.Site, placed.Type) == (move.From, move.Type)
                    ? placed with { Units = placed.Units - move.Units }
                    : placed)
                .Append(new(move.To!.Value, move.Type, move.Units))));
            Assert.Equal((await new EvaluateStudy(layout).On(Example.Caxias)).Performance.ExpectedCoverage, step.Total.After, 1e-9);
            Assert.True(step.Gain > 0);
        }

        Assert.Equal(plan.Recommended!.Layout, layout);
        Assert.Equal(plan.Rationale.Effect.Goal.Difference, plan.Rationale.Steps.Sum(step => step.Gain), 1e-9);
    }

    [Fact]
    public async Task The_zone_that_pays_is_named_and_the_harmless_layout_costs_none_more_than_half_a_point()
    {
        var plan = await Caxias.Value;

        var worst = plan.Rationale!.Effect.Zones[0];
        Assert.Equal(("21 (Jardim Gramacho)", true), (worst.Name, worst.Difference < -0.35));
        Assert.InRange(WorstLoss(plan.Harmless!, plan.Current!), -1, HarmLimits.Harmless + 1e-9);
        Assert.InRange(plan.Rationale.Harmless!.Goal.Difference, 1e-4, plan.Rationale.Effect.Goal.Difference);
        Assert.Equal([true, true, true], plan.Rationale.StressTests.Select(test => test.Wins));
        var more = new Conditions { CallsPerHour = 1.1 * plan.Current!.Performance!.CallsPerHour };
        var busier = await new EvaluateStudy { Conditions = more }.On(Example.Caxias);
        Assert.Equal(busier.Performance.ExpectedCoverage, plan.Rationale.StressTests[0].Goal!.Today, 1e-9);
    }

    [Fact]
    public async Task Limits_on_a_zone_s_loss_and_on_the_percentile_hold_and_still_leave_a_gain()
    {
        var limits = new HarmLimits { MaxZoneLoss = 0.1, MaxP90Minutes = 23 };

        var plan = await new PlanStudy(new(Problem.DefaultModel) { Harm = limits }).On(Example.Caxias);

        Assert.InRange(WorstLoss(plan.Recommended!, plan.Current!), -1, 0.1);
        Assert.InRange(plan.Recommended!.Performance!.P90ResponseMinutes, 0, 23);
        Assert.InRange(plan.Rationale!.Effect.Goal.Difference, 0.05, 1);
    }

    [Fact]
    public async Task Moving_adding_and_building_are_ranked_by_their_cost_for_each_point()
    {
        var line = Example.Line();
        var sites = line.City.Sites.Select((site, at) => at == 3 ? site with { IsNew = true, FixedCost = 70_000 } : site);
        UnitType[] fleet = [line.City.Fleet[0] with { CostPerHour = 50 }];
        line = line with { City = line.City with { Current = Example.At(0, 1), Sites = [.. sites], Fleet = fleet } };

        var options = (await Plan.On(line)).Rationale!.Investments;

        Assert.Equal(
            [(StepKind.Move, 0), (StepKind.Build, 70_000), (StepKind.Add, 50 * 24 * 365)],
            options.Select(each => (each.Kind, Math.Round(each.Cost!.Value))));
        Assert.All(options, each => Assert.Equal(each.Cost!.Value / (100 * each.Gain), each.CostPerPoint!.Value, 1e-6));
    }

    [Fact]
    public async Task Size_goes_by_the_city_s_own_rates_through_the_week()
    {
        // Every call comes in a quarter of the day. Steady, a unit in each zone covers about 89 %; at four times the rate, 68 %.
        var line = Example.Line(units: 4);
        double[] rates = [.. Enumerable.Range(0, Week.Hours).Select(hour => hour % 24 < 6 ? 1.0 : 0)];
        var peaked = line with { City = line.City with { WeeklyRates = rates } };
        var size = new SizeStudy { Target = 0.85 };

        var (steady, weekly) = (await size.On(line), await size.On(peaked));

        Assert.Equal(4, steady.Units);
        Assert.InRange(weekly.Units!.Value, 6, 8);
        Assert.InRange(weekly.Recommended!.Performance!.ExpectedCoverage, 0.85, 1);
        Assert.Contains("own rates", weekly.Notes[0]);
        Assert.Contains("steady rate", (await (size with { Conditions = new() { Arrivals = ArrivalPattern.Steady } }).On(peaked)).Notes[0]);
    }

    [Fact]
    public async Task Size_goes_by_the_model_of_operations_where_there_is_one()
    {
        var line = Example.Line(units: 4);
        var model = new OperationsModel { Priorities = [new("all", 7)] };
        line = line with { City = line.City with { Current = Example.At(0, 1, 2, 3), Operations = model } };

        var size = await new SizeStudy { Target = 0.93 }.On(line);

        var played = await new SimulateStudy(new() { Roster = size.Operations!.Roster }).On(line);
        Assert.Equal(played.Pooled.Figures.Overall[Metric.InTime], size.Tried.Single(each => each.Units == size.Units).InTime);
        Assert.InRange(size.Tried.Single(each => each.Units == size.Units - 1).InTime!.Value, 0, 0.93);
        Assert.InRange(size.Operations.Figures.Overall[Metric.InTime]!.Value, 0.93, 1);
    }

    [Fact]
    public async Task A_shift_with_too_few_units_for_its_calls_is_not_just_called_optimal()
    {
        // Half a day has 720 minutes, so 96 calls of an hour keep 8 units busy.
        var line = Example.Line(units: 12);
        Shift[] shifts = [new(new("day", [1, 1, 1, 1]), [12]), new(new("night", [24, 24, 24, 24]), [6])];

        var solved = await new SolveStudy(new("multi-period")).On(line with { City = line.City with { Shifts = shifts } });

        Assert.StartsWith(
            "Shift night cannot carry its load: its calls would keep 8 units busy, and it has 6", Assert.Single(solved.Notes));
    }

    private static double WorstLoss(AssessedLayout layout, AssessedLayout today) =>
        today.Performance!.Zones.Zip(layout.Performance!.Zones, (before, after) => before.ExpectedCoverage - after.ExpectedCoverage).Max();
}
