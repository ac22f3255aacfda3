using System.Text.Json.Nodes;

namespace Alcance.Operations.Tests;

public sealed class LookAheadTests
{
    private const int Red = 0, Green = 1, Als = 0, Bls = 1, North = 0, South = 2, Noon = 720;

    private static readonly LookAhead Town = new(Towns.Typed().Model());

    /// <remarks>One free unit stays free for an hour only if no call comes: e^−λ.</remarks>
    [Theory]
    [InlineData(0.3)]
    [InlineData(1.2)]
    public void A_lone_unit_is_taken_within_the_hour_as_often_as_Poisson_says(double callsPerHour)
    {
        var town = Towns.Typed(
            ("settings.csv", $"key,value\nperiod_days,{90 / 24.0 / callsPerHour}\n"),
            ("priorities.csv", "priority,standard_minutes,types,share\nall,9,ALS,1\n"),
            ("model-rules.csv", "rule,value\nday-spread,0\nno-unit,0\n"));

        var forecast = new LookAhead(town.Model()).Forecast([new("U1", Als, 0)], [], Noon, Towns.Token);

        var chance = 1 - Math.Exp(-callsPerHour);
        Assert.Equal(chance, forecast.NoFreeUnit[0], 3 * Math.Sqrt(chance * (1 - chance) / LookAhead.Replications));
    }

    [Fact]
    public void A_shift_that_ends_opens_a_hole_before_it_does()
    {
        var quiet = new LookAhead(Towns.Typed(("settings.csv", "key,value\nperiod_days,100000\n")).Model());

        var forecast = quiet.Forecast([new("a", Als, 0) { DutyMinutesLeft = 40 }, new("b", Als, 1)], [], Noon, Towns.Token);

        Assert.Equal([2, 2, 1, 1, 1, 1, 1, 1], forecast.Steps.Select(step => step.UnitsOnDuty));
        Assert.True(forecast.Steps[2].Coverage < forecast.Steps[1].Coverage);
        Assert.Equal((0.5, 0), (forecast.Uncovered[North], forecast.Uncovered[South]));
    }

    [Fact]
    public void A_unit_at_a_slow_hospital_comes_back_later()
    {
        var town = new LookAhead(Towns.Typed(
            ("settings.csv", "key,value\nperiod_days,100000\n"),
            ("hospitals.csv", "id,lat,lon,handover_minutes\nquick,0,0,5\nslow,0,0,300\n")).Model());
        double FreeInHalfAnHour(int hospital) => town
            .Forecast([new("a", Als, 0) { Job = new(1) { Phase = JobPhase.AtHospital, Hospital = hospital } }], [], Noon, Towns.Token)
            .Steps[1].FreeUnits;

        Assert.Equal(1, FreeInHalfAnHour(0), 0.02);
        Assert.Equal(0, FreeInHalfAnHour(1), 0.02);
    }

    [Fact]
    public void A_call_gets_only_types_that_may_answer_it_unless_none_can_come()
    {
        LiveUnit[] units = [new("near", Als, 0), new("far", Bls, 1)];
        Assert.Equal(["far"], Town.ForCall(units, new(North, Green)).Free.Select(each => each.Unit.Id));
        Assert.Equal(["near", "far"], Town.ForCall(units, new(North, Red)).Free.Select(each => each.Unit.Id));
        Assert.False(Assert.Single(Town.ForCall(units[..1], new(North, Green)).Free).MayAnswer);
        Assert.Equal(0, Town.ForCall(units, new(North, Red, WaitedMinutes: 9)).Free[0].ChanceInTime);
    }

    [Theory]
    [InlineData(JobPhase.AtHospital, "ending")]
    [InlineData(JobPhase.ToScene, null)]
    public void A_unit_that_is_about_to_be_free_is_named_where_it_would_be_sooner(JobPhase phase, string? sooner)
    {
        var town = new LookAhead(Towns.Typed(("hospitals.csv", "id,lat,lon,handover_minutes\nH,0.04,0,3\n")).Model());
        LiveUnit[] units = [new("far", Als, 1), new("ending", Als, 0) { Job = new(2) { Phase = phase, Hospital = 0, Zone = North } }];
        Assert.Equal(sooner, town.ForCall(units, new(North, Red)).Sooner?.Unit.Id);
    }

    [Theory]
    [InlineData(Red, 2, 1.0, true)]
    [InlineData(Red, 19, 1.0, false)]
    [InlineData(Red, 2, null, false)]
    [InlineData(Green, 2, 1.0, false)]
    public void A_most_urgent_call_takes_a_unit_from_one_that_can_wait(int priority, double waited, double? within, bool diverts)
    {
        var job = new LiveJob(1) { Phase = JobPhase.ToScene, Priority = Green, Zone = South, CallMinutes = waited };
        LiveUnit[] units = [new("free", Bls, 1), new("passing", Bls, 0) { Zone = North, Job = job }];
        var diversion = Town.ForCall(units, new(North, priority), divertWithin: within).Diversion;
        Assert.Equal(diverts ? ("passing", "free") : default, (diversion?.Unit.Unit.Id, diversion?.Replacement.Unit.Id));
    }

    [Fact]
    public void Diverting_only_where_the_other_call_can_wait_lies_between_never_and_always()
    {
        var model = Towns.Typed().Model();
        double[] InTime(WhatIf changes) => [.. model.Play(changes, days: 364).By(Breakdown.Priority).Select(own => own.Of(Metric.InTime))];
        var (never, careful, always) = (InTime(new()), InTime(new() { DivertWithin = 0.9 }), InTime(new() { DivertMinutes = 1 }));

        Assert.Equal(never, InTime(new() { DivertWithin = 0.1 }), (a, b) => Math.Abs(a - b) < 0.002);
        Assert.InRange(careful[Red], never[Red] + 0.003, always[Red]);
        Assert.InRange(careful[Green], always[Green], never[Green] + 0.003);
    }

    [Fact]
    public async Task With_no_calls_to_come_the_coverage_ahead_is_that_of_the_live_state()
    {
        var data = (await KnownService.Named("city-1")).Import();
        data = data with { City = data.City with { PeriodDays = 1e9 } };
        int[] sites = [0, 3, 4, 8];

        var forecast = new LookAhead(data.Model())
            .Forecast([.. sites.Select(site => new LiveUnit($"{site}", Bls, site))], [], Noon, Towns.Token);

        var live = new Queueing.Adviser(data.ToRegion(), new())
            .Coverage([.. sites.Select(site => new IdleUnit($"{site}", Bls, site))], false);
        Assert.All(forecast.Steps, step => Assert.Equal(live.Share, step.Coverage, 1e-3));
    }

    [Fact]
    public async Task Of_the_hours_given_some_chance_of_no_free_unit_that_share_have_none_in_the_true_service()
    {
        var model = (await KnownService.Named("city-1")).Import().Model();
        var (ahead, reported) = (new LookAhead(model), new ReportedState(model.City));
        var printed = await Child.Run(Needs.Program("python3"), [ReportedState.Script, "hours", "city-1", "28"]);

        var hours = printed.Succeeded().Out.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!).Select(state => (
            Chance: ahead.Forecast(reported.Units(state), reported.Waiting(state), state.Number("minute") % Week.Minutes).NoFreeUnit[0],
            Happened: state["noneFree"]![0]!.GetValue<bool>())).ToList();

        var bands = hours.GroupBy(hour => hour.Chance switch { < 0.1 => 0, < 0.3 => 1, _ => 2 }).ToList();
        Assert.Equal(3, bands.Count);
        Assert.All(bands, band => Assert.Equal(
            band.Sum(hour => hour.Chance),
            band.Count(hour => hour.Happened),
            3 * Math.Sqrt(band.Sum(hour => hour.Chance * (1 - hour.Chance)))));
    }
}
