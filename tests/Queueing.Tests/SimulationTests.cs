namespace Alcance.Queueing.Tests;

public class SimulationTests
{
    private static readonly Conditions Simulation = new() { Method = EvaluationMethod.Simulation };
    private static readonly Layout Today = Towns.Caxias.City.Current!;

    /// <summary>One unit, five minutes from its one zone, busy half the time.</summary>
    private static readonly Region Lone = Towns.Of([0.5], [5]);

    [Fact]
    public void Intervals_cover_the_exact_values_about_95_times_in_100()
    {
        var exact = Towns.Caxias.Evaluate(Today, new());
        var truths = new Dictionary<string, double>
        {
            ["expectedCoverage"] = exact.ExpectedCoverage,
            ["allBusyProbability"] = exact.AllBusyProbability,
            ["lateShare"] = exact.LateShare,
            ["meanWaitMinutes"] = exact.MeanWaitMinutes,
            ["meanTravelMinutes"] = exact.MeanTravelMinutes,
        };

        var intervals = Enumerable.Range(0, 200)
            .SelectMany(seed => Towns.Caxias.Evaluate(Today, new() { Seed = seed, Calls = 10_000, Replications = 5 }).Intervals).ToList();

        // 181 to 198 of 200 is three standard deviations about 190.
        int Hits(string figure, double truth) => intervals.Count(i => i.Figure == figure && i.Low <= truth && truth <= i.High);
        Assert.All(truths, truth => Assert.InRange(Hits(truth.Key, truth.Value), 181, 198));
    }

    [Theory]
    [InlineData(DispatchRule.Pooled, null)]
    [InlineData(DispatchRule.ByType, 3)]
    [InlineData(DispatchRule.Tiered, 0)]
    [InlineData(DispatchRule.Tiered, 8)]
    public void Every_figure_agrees_with_the_exact_method(DispatchRule rule, int? queue)
    {
        var random = new Random(7);
        var town = Towns.Random(random, zones: 9, sites: 6, advanced: 2, basic: 4);
        var layout = Towns.Scatter(random, town.City);
        var conditions = new Conditions { CallsPerHour = 4, Dispatch = rule, Queue = queue, TurnoutMinutes = 1.5 };

        var (exact, found) = (town.Evaluate(layout, conditions), town.Evaluate(layout, conditions with { Calls = 200_000 }));

        Assert.Equal(exact.ExpectedCoverage, found.ExpectedCoverage, 0.003);
        Assert.Equal(exact.AllBusyProbability, found.AllBusyProbability, 0.004);
        Assert.Equal(exact.LossProbability, found.LossProbability, 0.002);
        Assert.Equal(exact.LateShare, found.LateShare, 0.003);
        Assert.Equal(exact.MeanResponseMinutes, found.MeanResponseMinutes, 0.25);
        Assert.Equal(exact.MedianResponseMinutes, found.MedianResponseMinutes, 0.25);
        Assert.Equal(1, found.P90ResponseMinutes / exact.P90ResponseMinutes, 0.02);
        Assert.All(exact.Workloads.Zip(found.Workloads), pair => Assert.Equal(pair.First.Busy, pair.Second.Busy, 0.004));
        Assert.All(exact.Curve.Zip(found.Curve), pair => Assert.Equal(pair.First.Share, pair.Second.Share, 0.004));
        Assert.Equal(exact.Dispatches.Select(d => d with { Share = 0 }), found.Dispatches.Select(d => d with { Share = 0 }));
        Assert.All(exact.Dispatches.Zip(found.Dispatches), pair => Assert.Equal(pair.First.Share, pair.Second.Share, 0.002));
        GroupPerformance[] groups = [.. exact.Zones, .. exact.Districts, .. exact.Types];
        Assert.All(groups.Zip([.. found.Zones, .. found.Districts, .. found.Types]), pair =>
        {
            Assert.Equal(pair.First.Name, pair.Second.Name);
            Assert.Equal(pair.First.CallShare, pair.Second.CallShare, 0.002);
            Assert.Equal(pair.First.ExpectedCoverage, pair.Second.ExpectedCoverage, 0.006);
            Assert.Equal(pair.First.MeanResponseMinutes!.Value, pair.Second.MeanResponseMinutes!.Value, 0.4);
        });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1.5)]
    public void Lognormal_service_waits_as_Pollaczek_and_Khinchine_say(double cv) =>
        Assert.Equal(1, Lone.Evaluate(Towns.Units(1), new() { ServiceCv = cv }).MeanWaitMinutes / (30 * (1 + cv * cv)), 0.03);

    [Fact]
    public void Observed_service_waits_as_Pollaczek_and_Khinchine_say()
    {
        var town = Lone with { City = Lone.City with { Fleet = [Lone.City.Fleet[0] with { ObservedServiceMinutes = [30, 90] }] } };
        Assert.Equal(37.5, town.Evaluate(Towns.Units(1), new() { ServiceTimes = ServiceDistribution.Observed }).MeanWaitMinutes, 0.5);
    }

    [Fact]
    public void Calls_in_half_of_each_week_are_lost_as_at_twice_the_rate()
    {
        var town = Lone with { City = Lone.City with { WeeklyRates = [.. Enumerable.Range(0, 168).Select(hour => hour < 84 ? 0.0 : 3)] } };
        var weekly = new Conditions { Arrivals = ArrivalPattern.Weekly, Queue = 0, CallsPerHour = 30, ServiceMinutes = 1 };
        var found = town.Evaluate(Towns.Units(1), weekly);
        Assert.Equal(0.5, found.LossProbability, 0.003);
        Assert.Equal(0.25, found.Workloads[0].Busy, 0.003);
    }

    [Fact]
    public void A_log_is_replayed_call_by_call()
    {
        // The second call gets the far unit; the third waits 20 minutes for the near one, which then leaves from the first zone.
        var town = Towns.Of([1, 1], [2, 6], [12, 14]);
        town = new(town.City with { History = [new(0, 0, -1, 30), new(5, 0, -1, 100), new(10, 1, -1, 42)] }, town.Times)
        {
            ZoneTimes = Matrix.From(2, 2, (zone, scene) => zone > scene ? 3 : 50),
        };
        var replay = new Conditions { Arrivals = ArrivalPattern.Replay };

        var found = town.Evaluate(Towns.Units(1, 1), replay);

        Assert.Equal(1.0 / 3, found.ExpectedCoverage, 1e-12);
        Assert.Equal(20.0 / 3, found.MeanWaitMinutes, 1e-12);
        Assert.Equal(20.0 / 3, found.MeanTravelMinutes, 1e-12);
        Assert.Equal((12, 26), (found.MedianResponseMinutes, found.P90ResponseMinutes));
        Assert.Equal(72.0 / 1440, found.Workloads[0].Busy, 1e-12);
        Assert.Equal(17.0 / 3, town.Evaluate(Towns.Units(1, 1), replay with { QueuedFrom = QueuedOrigin.Scene }).MeanTravelMinutes, 1e-12);
    }

    [Fact]
    public void A_replay_adds_travel_only_to_service_times_that_were_not_recorded()
    {
        var town = Lone with { City = Lone.City with { History = [new(0, 0, -1, 30), new(10, 0, -1, 30)] } };
        var replay = new Conditions { Arrivals = ArrivalPattern.Replay, AddTravel = true };

        var recorded = town.Evaluate(Towns.Units(1), replay);
        var given = town.Evaluate(Towns.Units(1), replay with { ServiceMinutes = 30, ServiceCv = 0 });

        // The second call waits from minute 10 until 30, or until 35 where the five minutes of travel are added.
        Assert.Equal(20.0 / 2, recorded.MeanWaitMinutes, 1e-12);
        Assert.Equal(60.0 / 1440, recorded.Workloads[0].Busy, 1e-12);
        Assert.Contains(recorded.Notes, note => note.Contains("hold the travel already", StringComparison.Ordinal));
        Assert.Equal(25.0 / 2, given.MeanWaitMinutes, 1e-12);
        Assert.Equal(70.0 / 1440, given.Workloads[0].Busy, 1e-12);
    }

    [Theory]
    [InlineData(2, 12.7062)]
    [InlineData(5, 2.7764)]
    [InlineData(10, 2.2622)]
    [InlineData(101, 1.9840)]
    public void Intervals_use_the_tables_of_Students_t(int count, double quantile)
    {
        var run = Congestion.Replicate(Lone, Towns.Units(1), new() { Calls = 100 }, 0, TestContext.Current.CancellationToken);
        var runs = Enumerable.Range(0, count).Select(number => run with { MeanWaitMinutes = number == 0 ? 100 + count : 100 }).ToList();
        var interval = Congestion.Pool(Lone, Simulation, runs).Intervals.Single(each => each.Figure == "meanWaitMinutes");
        Assert.Equal(101 + quantile, interval.High, 1e-4);
    }

    [Fact]
    public void A_seed_gives_the_same_calls_under_every_layout()
    {
        IEnumerable<double> Calls(Layout layout, int seed) =>
            Towns.Caxias.Evaluate(layout, new() { Seed = seed, Calls = 1_000 }).Zones.Select(zone => zone.CallShare);
        Assert.Equal(Calls(Today, 1), Calls(Towns.Units(3, 3, 3, 3), 1));
        Assert.NotEqual(Calls(Today, 1), Calls(Today, 2));
    }
}
