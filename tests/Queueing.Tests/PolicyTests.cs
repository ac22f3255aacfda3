using static Alcance.Queueing.Tests.Towns;

namespace Alcance.Queueing.Tests;

public class PolicyTests
{
    private static readonly Conditions Short = new() { Calls = 4_000, Replications = 3 };

    /// <summary>Two zones 30 minutes apart, each with a site. The first has three quarters of the calls.</summary>
    private static readonly Region Pair = Of([0.3, 0.1], [0, 30], [30, 0]);

    public static TheoryData<int> Cases => Seeds(12);

    [Theory]
    [MemberData(nameof(Cases))]
    public void With_one_base_to_choose_from_every_policy_is_the_plain_simulation(int seed)
    {
        var random = new Random(seed);
        var region = Towns.Random(random, zones: 8, sites: 3, advanced: 2);
        region = region with { ZoneTimes = Matrix.From(8, 8, (_, _) => random.Next(1, 20)) };
        var layout = new Layout([new(1, 0, 2), new(1, 1, 3)]);
        var conditions = Short with
        {
            CallsPerHour = 2.5,
            Dispatch = (DispatchRule)(seed % 3),
            Queue = seed % 4 == 0 ? 1 : null,
            QueuedFrom = (QueuedOrigin)(seed % 2),
            AddTravel = seed > 6,
            Seed = seed,
        };
        var plain = region.Evaluate(layout, conditions);

        foreach (var name in new[] { RelocationPolicy.Dmexclp, RelocationPolicy.MoveUp, RelocationPolicy.Compliance })
        {
            var dynamic = region.Evaluate(layout, conditions with { Policy = new() { Name = name } });
            Assert.Equal((plain.LateShare, plain.MeanResponseMinutes), (dynamic.LateShare, dynamic.MeanResponseMinutes));
            Assert.Equal(new(name, plain.LateShare, 0, 0), dynamic.Policy);
            Assert.Equal(plain.Workloads.Sum(w => w.Busy), dynamic.Workloads.Sum(w => w.Busy), 1e-9);
        }
    }

    [Fact]
    public void A_unit_that_moves_up_is_on_the_road_until_it_arrives()
    {
        // The call at 1000 takes the unit at s0, so the other sets off there from s1. Ten minutes later it is 20 from z0.
        var performance = Replay(RelocationPolicy.MoveUp, null, Units(1, 1), new(1_000, 0, -1, 100), new(1_010, 0, -1, 100));

        Assert.Equal((0 + 20) / 2.0, performance.MeanTravelMinutes, 1e-9);
        Assert.Equal((0.5, 0.5), (performance.LateShare, performance.Policy!.StaticLateShare));
        Assert.Equal(0, Replay(RelocationPolicy.MoveUp, null, Units(1, 1), new(1_000, 0, -1, 100), new(1_030, 0, -1, 100)).LateShare);
    }

    [Fact]
    public void The_service_time_pays_for_no_longer_a_drive_back_than_the_drive_out()
    {
        // The unit serves z1 from s1 until 160, and is sent to s0. Its drive out took no time, so at 165 it has 25 minutes left.
        var performance = Replay(
            RelocationPolicy.Dmexclp, null, Units(0, 1), new(100, 1, -1, 60), new(165, 0, -1, 60), new(500, 0, -1, 60));

        Assert.Equal((0 + 25 + 0) / 3.0, performance.MeanTravelMinutes, 1e-9);
        Assert.Equal(1 / 2.0, performance.Policy!.BaseChangesPerCrewShift, 1e-9);
    }

    [Fact]
    public void A_driven_return_starts_at_the_scene_under_the_static_policy_too()
    {
        RecordedCall[] calls = [new(100, 1, -1, 60), new(165, 1, -1, 60)];

        Assert.Equal((30 + 5) / 2.0, Replay(RelocationPolicy.Static, ReturnTrips.Driven, Units(1), calls).MeanTravelMinutes, 1e-9);
        Assert.Equal(30, Replay(RelocationPolicy.Static, null, Units(1), calls).MeanTravelMinutes, 1e-9);
        Assert.Equal(0.5, Replay(RelocationPolicy.Dmexclp, ReturnTrips.Driven, Units(1), calls).Policy!.StaticLateShare);
    }

    [Theory]
    [InlineData(RelocationPolicy.MoveUp)]
    [InlineData(RelocationPolicy.Compliance)]
    public void Where_a_move_takes_no_time_the_last_free_unit_is_always_at_the_better_base(RelocationPolicy name)
    {
        // Calls are a thousand hours apart, so a drive of half an hour is nothing.
        var policy = new PolicyConditions { Name = name, Returns = ReturnTrips.Driven, Rules = new() { MaxDriveMinutes = 30 } };
        var slow = new Conditions { Calls = 20_000, Queue = 0, CallsPerHour = 0.001, ServiceMinutes = 60_000, Policy = policy };
        var performance = Pair.Evaluate(Units(1, 1), slow);

        // Erlang's loss formula at a load of 1: both are free 2/5 of the time, and one 2/5.
        Assert.Equal(0.4 + 0.4 * 0.75, performance.ExpectedCoverage, 0.005);
    }

    [Fact]
    public void The_static_figure_and_the_gain_are_those_of_the_same_calls()
    {
        var layout = At(Caxias.City, "10 10 10 20 20 23 34 41 48");
        var conditions = Short with { ServiceMinutes = 75, StandardMinutes = 12, Replications = 5 };
        var policy = conditions with { Policy = new() { Name = RelocationPolicy.MoveUp } };
        var (plain, dynamic) = (Caxias.Evaluate(layout, conditions), Caxias.Evaluate(layout, policy, threads: 2));
        double Late(Conditions under, int run) =>
            Congestion.Replicate(Caxias, layout, under, run, TestContext.Current.CancellationToken).LateShare;
        var saved = Enumerable.Range(0, 5).Select(run => Late(conditions, run) - Late(policy, run)).ToList();
        var half = 2.776445 * Math.Sqrt(saved.Sum(each => Math.Pow(each - saved.Average(), 2)) / 4 / 5);

        Assert.Equal(plain.LateShare, dynamic.Policy!.StaticLateShare);
        Assert.Equal(1 - dynamic.LateShare / plain.LateShare, dynamic.LateReduction!.Value, 1e-12);
        Assert.Equal(saved.Average() - half, dynamic.Intervals.Single(i => i.Figure == "lateShareSaved").Low, 1e-6);
        var reduction = dynamic.Intervals.Single(interval => interval.Figure == "lateReduction");
        Assert.Equal(dynamic.LateReduction.Value, (reduction.Low + reduction.High) / 2, 1e-12);
        Assert.True(reduction.Low > 0);
    }

    [Theory]
    [InlineData(RelocationPolicy.MoveUp)]
    [InlineData(RelocationPolicy.Compliance)]
    public void No_crew_moves_up_more_often_than_the_limit(RelocationPolicy name)
    {
        double Moves(RelocationRules rules) => Caxias
            .Evaluate(Caxias.City.Current!, Short with { Policy = new() { Name = name, Rules = rules, ShiftHours = 24 } })
            .Policy!.MovesPerCrewShift;

        Assert.Equal(0, Moves(new() { MaxMoveUps = 0 }));
        Assert.Equal(0, Moves(new() { MaxDriveMinutes = 0 }));
        Assert.InRange(Moves(new() { MaxMoveUps = 1 }), 0.5, 1.01);
        Assert.True(Moves(new() { MaxMoveUps = 100 }) > 2);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_call_that_a_base_reaches_is_served_where_times_are_missing_and_sites_are_small(int seed)
    {
        var random = new Random(seed);
        var town = Towns.Random(random, zones: 8, sites: 5);
        var region = new Region(
            town.City with { Sites = [.. town.City.Sites.Select(site => site with { Capacity = 1 })] },
            Matrix.From(8, 5, (zone, site) => site > 1 && random.Next(3) == 0 ? None : town.Times[zone, site]));
        var policy = new PolicyConditions { Name = (RelocationPolicy)(1 + seed % 3), Returns = (ReturnTrips)(seed % 2), AllSites = true };
        var layout = new Layout([new(0, 0, 1), new(1, 1, 1), new(2, 1, 1), new(3, 1, 1)]);
        var performance = region.Evaluate(layout, Short with { CallsPerHour = 1, Policy = policy });

        Assert.Equal(0, performance.LossProbability);
        Assert.Equal(1, performance.Dispatches.Sum(dispatch => dispatch.Share), 1e-9);
    }

    [Fact]
    public void An_option_that_cannot_be_honoured_is_refused()
    {
        var dmexclp = new PolicyConditions { Name = RelocationPolicy.Dmexclp };
        static string Field(Conditions conditions) => Assert.Throws<InputException>(() => Congestion.Check(Pair.City, conditions)).Field;

        Assert.Equal("policy", Field(Exact with { Policy = dmexclp }));
        Assert.Equal("returns", Field(Exact with { Policy = new() { Returns = ReturnTrips.Driven } }));
        Assert.Equal("queued_from", Field(new() { QueuedFrom = QueuedOrigin.Base, Policy = new() { Returns = ReturnTrips.Driven } }));
        Assert.Equal("min_gain", Field(new() { Policy = dmexclp with { Rules = new() { MinGain = 0.1 } } }));
        Assert.Equal("level_moves", Field(new() { Policy = dmexclp with { LevelMoves = 1 } }));
        Assert.Equal("standby_sites", Field(new() { Policy = dmexclp with { Rules = new() { Bases = ["nowhere"] } } }));
        Assert.Equal("all_sites", Field(new() { Policy = new() { AllSites = true } }));
        Assert.Equal("policy", Assert.Throws<InputException>(() => Congestion.Check(Pair.City, new() { Policy = dmexclp }, true)).Field);
        Assert.Null(Pair.Evaluate(Units(1, 1), Exact with { Policy = new() { Name = RelocationPolicy.Static } }).Policy);
    }

    /// <summary>Plays one day's log. A policy takes the log's calls for the demand.</summary>
    private static Performance Replay(RelocationPolicy name, ReturnTrips? returns, Layout layout, params RecordedCall[] calls)
    {
        var rules = new RelocationRules { MaxDriveMinutes = name == RelocationPolicy.MoveUp ? 30 : null };
        var policy = new PolicyConditions { Name = name, Returns = returns, Rules = rules, AllSites = name != RelocationPolicy.Static };
        var region = Pair with { City = Pair.City with { History = calls } };
        return region.Evaluate(layout, new() { Arrivals = ArrivalPattern.Replay, Replications = 2, Policy = policy });
    }
}
