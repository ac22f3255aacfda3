namespace Alcance.Queueing.Tests;

public class FigureTests
{
    public static TheoryData<EvaluationMethod> Methods => [.. Enum.GetValues<EvaluationMethod>()];

    [Fact]
    public void One_units_response_times_are_those_of_the_single_server_queue()
    {
        // Half of the calls wait, for an exponential time with a mean of two hours.
        var found = Towns.Of([0.5], [5]).Evaluate(Towns.Units(1), new() { TurnoutMinutes = 1 });

        Assert.Equal(66, found.MeanResponseMinutes, 1e-9);
        Assert.Equal(6, found.MedianResponseMinutes, 1e-9);
        Assert.Equal(6 + 120 * Math.Log(5), found.P90ResponseMinutes, 0.2);
        Assert.Equal(0.5 * Math.Exp(-4.0 / 120), found.LateShare, 1e-9);
        Assert.All(found.Curve, at => Assert.Equal(at.Minutes < 6 ? 0 : 1 - 0.5 * Math.Exp((6 - at.Minutes) / 120), at.Share, 1e-9));
    }

    [Fact]
    public void A_finite_queue_waits_for_one_service_or_two()
    {
        // At a load of 1 the four states are equally likely.
        var found = Towns.Of([1], [0]).Evaluate(Towns.Units(1), new() { Queue = 2 });
        Assert.Equal(0.25 * (1 + (1 - Math.Exp(-1)) + (1 - 2 * Math.Exp(-1))), found.Curve[60].Share, 1e-9);
    }

    [Fact]
    public void Equation_26_sends_a_unit_from_the_last_scene()
    {
        var between = Matrix.From(2, 2, (zone, scene) => zone == scene ? 0 : 8 + 8 * zone);
        var town = Towns.Of([0.125, 0.375], [2, 4]) with { ZoneTimes = between };
        var found = town.Evaluate(Towns.Units(1), new() { QueuedFrom = QueuedOrigin.Scene });
        Assert.Equal(0.5 * 3.5 + 0.5 * (0.25 * 0.75 * (8 + 16)), found.MeanTravelMinutes, 1e-9);
        Assert.Equal(0.5 * 2 + 0.5 * 0.75 * 8 + 60, found.Zones[0].MeanResponseMinutes!.Value, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_zone_that_no_unit_reaches_is_named_and_its_calls_are_lost(EvaluationMethod method)
    {
        var found = Towns.Of([0.5, 1.5], [1, Towns.None]).Evaluate(Towns.Units(1), new() { Method = method });
        Assert.Contains("zone z1", Assert.Single(found.Notes));
        Assert.Equal(0.75, found.LossProbability, 0.003);
        Assert.Equal(0.125, found.ExpectedCoverage, 0.003);
        Assert.Equal(0.5, found.AllBusyProbability, 0.005);
        Assert.Equal((0, null), (found.Zones[1].ExpectedCoverage, found.Zones[1].MeanResponseMinutes));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_zone_with_no_calls_has_the_coverage_that_a_call_would_get(EvaluationMethod method)
    {
        var town = Towns.Of([0.25, 0, 0], [1, 2, Towns.None], [Towns.None, 30, 3]);
        var found = town.Evaluate(Towns.Units(1, 1), new() { Method = method });
        Assert.Equal(0.75, found.Zones[1].ExpectedCoverage, 0.03);
        Assert.Equal(1, found.Zones[2].ExpectedCoverage, 1e-9);
        Assert.Equal(0, found.Workloads[1].Busy);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Two_islands_are_two_queues(EvaluationMethod method)
    {
        var found = Towns.Of([0.25, 0.5], [1, Towns.None], [Towns.None, 1]).Evaluate(Towns.Units(1, 1), new() { Method = method });
        Assert.Equal((0.25 * 20 + 0.5 * 60) / 0.75, found.MeanWaitMinutes, 1.0);
        Assert.Equal(0, found.LossProbability);
        Assert.Empty(found.Notes);
    }

    [Fact]
    public void Calls_that_only_some_units_reach_wait_by_default_and_are_lost_with_a_note_in_the_hypercube()
    {
        var town = Towns.Of([0.3, 0.3], [1, 2], [2, Towns.None]);
        var (byDefault, exact) = (town.Evaluate(Towns.Units(1, 1), new()), town.Evaluate(Towns.Units(1, 1), Towns.Exact));
        Assert.Equal((EvaluationMethod.Simulation, 0), (byDefault.Method, byDefault.LossProbability));
        Assert.Contains("Only some units reach zone z1", Assert.Single(exact.Notes));
        Assert.Equal(0.5 * exact.Workloads[0].Busy, exact.LossProbability, 1e-9);
        Assert.All([byDefault, exact], found => Assert.DoesNotContain(found.Dispatches, dispatch => dispatch is { Site: 1, Zone: 1 }));
    }

    [Fact]
    public void A_type_with_no_unit_loses_its_calls()
    {
        var town = Towns.Random(new(1), zones: 4, sites: 2);
        var found = town.Evaluate(Towns.Units(2), new() { CallsPerHour = 1 });
        Assert.Contains("no BLS unit", Assert.Single(found.Notes));
        Assert.Equal(town.City.WeightsByType()[1].Sum() / town.City.Weights().Sum(), found.LossProbability, 1e-9);
    }

    [Fact]
    public void A_placements_service_time_overrides_its_types_and_the_conditions_override_both()
    {
        var (town, layout) = (Towns.Of([0.5], [1]), new Layout([new(0, 0, 1, ServiceMinutes: 30)]));
        Assert.Equal(0.25, town.Evaluate(layout, new()).Workloads[0].Busy, 1e-9);
        Assert.Equal(0.1, town.Evaluate(layout, new() { ServiceMinutes = 12 }).Workloads[0].Busy, 1e-9);
    }

    [Fact]
    public void Turnout_counts_towards_the_standard_whatever_the_rounding()
    {
        double Coverage(double turnout) => Towns.Of([0.5], [0.2])
            .Evaluate(Towns.Units(1), new() { StandardMinutes = 0.3, TurnoutMinutes = turnout }).ExpectedCoverage;
        Assert.Equal(0.5, Coverage(0.1), 1e-9);
        Assert.Equal(0, Coverage(0.11));
    }

    [Fact]
    public void A_site_that_is_no_base_is_as_busy_as_the_units_around_it()
    {
        var town = Towns.Of([0.2, 0.6], [2, Towns.None], [Towns.None, 2], [1, 9], [9, 8], [Towns.None, Towns.None]);
        var busy = Congestion.SiteBusy(town, Towns.Units(1, 1), town.Evaluate(Towns.Units(1, 1), new()));
        Assert.Equal([0.2, 0.6, 0.2, 0.6, 0.4], busy.Select(fraction => Math.Round(fraction, 9)));
    }
}
