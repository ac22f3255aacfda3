namespace Alcance.Queueing.Tests;

public class ApproximationTests
{
    private static readonly Conditions Approx = new() { Method = EvaluationMethod.Approx };

    public static TheoryData<int> Seeds => Towns.Seeds(12);

    [Fact]
    public void Caxias_is_within_two_percent_in_workloads_and_a_point_in_coverage() =>
        AssertClose(Towns.Caxias, Towns.Caxias.City.Current!, DispatchRule.Pooled, callsPerHourAtCapacity: 2 * 60.0 / 77 + 7 * 60.0 / 75);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_towns_are_within_two_percent_in_workloads_and_a_point_in_coverage(int seed)
    {
        var random = new Random(seed);
        var town = Towns.Random(random, zones: 60, sites: random.Next(6, 40), advanced: 4, basic: random.Next(5, 11), minutesAcross: 30);
        var rule = (DispatchRule)(seed % 3);
        var capacities = town.City.Fleet.Select(type => 60 * type.Units / type.ServiceMinutes).ToList();
        var shares = town.City.WeightsByType().Select(calls => calls.Sum() / town.City.Weights().Sum());
        var capacity = rule == DispatchRule.ByType ? capacities.Zip(shares, (rate, share) => rate / share).Min() : capacities.Sum();
        AssertClose(town, Towns.Scatter(random, town.City), rule, capacity);
    }

    [Theory]
    [InlineData(QueuedOrigin.Base, 0)]
    [InlineData(QueuedOrigin.Base, null)]
    [InlineData(QueuedOrigin.Scene, null)]
    public void Service_that_includes_travel_agrees_with_simulation(QueuedOrigin origin, int? queue)
    {
        var town = Towns.Caxias with { ZoneTimes = Matrix.From(48, 48, (zone, scene) => Math.Abs(zone - scene) / 2.0) };
        var conditions = new Conditions { AddTravel = true, ServiceMinutes = 60, QueuedFrom = origin, Queue = queue };

        var found = town.Evaluate(town.City.Current!, conditions);

        var simulated = town.Evaluate(town.City.Current!, conditions with { Replications = 4 });
        Assert.Equal(EvaluationMethod.Approx, found.Method);
        Assert.Equal(simulated.ExpectedCoverage, found.ExpectedCoverage, 0.01);
        Assert.InRange(WorkloadError(simulated, found), 0, 0.02);
    }

    [Theory]
    [InlineData(36, 1, 0.6)]
    [InlineData(60, 1, 0.55)]
    [InlineData(20, 3, 0.75)]
    public void A_large_fleet_is_within_four_tenths_of_a_point_of_simulation(int sites, int unitsAtEach, double load)
    {
        var town = Towns.Random(new(sites), zones: 300, sites, minutesAcross: 6.5 * Math.Sqrt(sites));
        var layout = Towns.Units([.. Enumerable.Repeat(unitsAtEach, sites)]);
        var conditions = new Conditions { CallsPerHour = load * layout.Units, ServiceMinutes = 60, Dispatch = DispatchRule.Pooled };

        var simulated = town.Evaluate(layout, conditions with { Calls = 3_000_000, Replications = 5 });

        Assert.Equal(simulated.ExpectedCoverage, town.Evaluate(layout, conditions with { Method = Approx.Method }).ExpectedCoverage, 0.004);
    }

    [Fact]
    public void Two_hundred_units_and_five_thousand_zones_give_a_small_result_close_to_simulation()
    {
        var town = Towns.Random(new(1), zones: 5_000, sites: 200, minutesAcross: 90);
        var layout = Towns.Units([.. Enumerable.Repeat(1, 200)]);
        var conditions = new Conditions { CallsPerHour = 110, Dispatch = DispatchRule.Pooled };

        var found = town.Evaluate(layout, conditions);

        Assert.Equal(EvaluationMethod.Approx, found.Method);
        Assert.Equal(town.Evaluate(layout, conditions with { Replications = 2 }).ExpectedCoverage, found.ExpectedCoverage, 0.01);
        Assert.InRange(found.Dispatches.Count, 5_000, 20_000);
    }

    [Fact]
    public void It_converges_whatever_the_load_the_stacking_and_the_gaps_in_reach()
    {
        for (var seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            var town = Towns.Random(random, random.Next(1, 25), random.Next(1, 25), random.Next(1, 8), random.Next(1, 60));
            for (var gaps = seed % 3 * town.Times.Values.Length / 2; gaps > 0 && town.Times.Rows > 1; gaps--)
            {
                town.Times[random.Next(1, town.Times.Rows), random.Next(town.Times.Columns)] = Towns.None;
            }

            var layout = Towns.Scatter(random, town.City).WithServiceTimes(random, 5, 200);
            var rate = layout.Units * Math.Pow(10, 4 * random.NextDouble() - 2.5);
            var rule = (DispatchRule)random.Next(3);
            var found = town.Evaluate(
                layout, Approx with { CallsPerHour = rate, Queue = seed % 2 * 5, Dispatch = rule, AddTravel = seed % 5 == 0 });
            Assert.InRange(found.Residual!.Value, 0, 1e-9);
            Assert.Equal(1, found.LossProbability + found.Dispatches.Sum(dispatch => dispatch.Share), 1e-5);
        }
    }

    private static void AssertClose(Region town, Layout layout, DispatchRule rule, double callsPerHourAtCapacity)
    {
        var pairs = Enumerable.Range(1, 9)
            .Select(tenths => Approx with { CallsPerHour = callsPerHourAtCapacity * tenths / 10, Dispatch = rule })
            .Select(given => (Exact: town.Evaluate(layout, given with { Method = null }), Approx: town.Evaluate(layout, given)))
            .ToList();
        Assert.All(pairs, pair => Assert.Equal(EvaluationMethod.Exact, pair.Exact.Method));
        Assert.InRange(pairs.Average(pair => WorkloadError(pair.Exact, pair.Approx)), 0, 0.02);
        Assert.InRange(pairs.Average(pair => Math.Abs(pair.Exact.ExpectedCoverage - pair.Approx.ExpectedCoverage)), 0, 0.01);
    }

    private static double WorkloadError(Performance truth, Performance found) =>
        truth.Workloads.Zip(found.Workloads, (right, near) => Math.Abs(near.Busy - right.Busy) / right.Busy).Average();
}
