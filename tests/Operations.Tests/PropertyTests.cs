using Alcance.Files;

namespace Alcance.Operations.Tests;

/// <summary>What holds of any service. Each seed is a town that uses every mechanism.</summary>
public sealed class PropertyTests
{
    private static readonly WhatIf[] Changes =
    [
        new() { AddedHandoverMinutes = 15 },
        new() { ClosedHospitals = ["H1"] },
        new() { AddedDuties = [new("", 0, 1, Weekdays.Workdays, 420, 10)] },
        new() { Answers = new Dictionary<string, IReadOnlyList<int>> { ["green"] = [1, 0] } },
        new() { Reserve = new Dictionary<string, int> { ["green"] = 2 }, DivertMinutes = 0 },
    ];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_change_meets_the_same_calls_and_more_demand_only_adds_to_them(int seed)
    {
        var model = Towns.Random(seed).Model();
        var today = Calls(model.Log());

        Assert.All(Changes, change => Assert.Equal(today, Calls(model.Log(change))));
        Assert.ProperSubset(Calls(model.Log(new() { Demand = 1.15 })), today);
        Assert.ProperSuperset(Calls(model.Log(new() { Demand = 0.8 })), today);
        var added = Calls(model.Log(new() { DistrictDemand = new Dictionary<string, double> { ["d1"] = 1.5 } })).Except(today);
        Assert.Equal(["d1"], added.Select(call => model.City.Zones[call.Zone].District).Distinct());
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_counts_by_hour_are_those_of_the_calls_in_the_replications(int seed)
    {
        var model = Towns.Random(seed).Model();
        var simulation = new Simulation(model, new(), new() { Days = 14 });
        var pooled = Replications.Pool([simulation.Play(0, Towns.Token), simulation.Play(1, Towns.Token)]);
        var reached = (
            from log in new[] { simulation.Log(0, Towns.Token), simulation.Log(1, Towns.Token) }
            from jobs in log.Responses.Where(job => job.OnScene >= 0).GroupBy(job => job.Call)
            let call = log.Calls[jobs.Key]
            let priority = model.Model.Priorities[call.Priority]
            select (
                Groups: new[] { priority.Name, model.City.Zones[call.Zone].District },
                Hour: (int)(call.Minute / 60) % 24,
                InTime: jobs.Min(job => job.OnScene) <= priority.StandardMinutes + 1e-3)).ToList();

        Assert.All(pooled.By(Breakdown.Priority).Concat(pooled.By(Breakdown.District)), group =>
        {
            var hours = reached.Where(call => call.Groups.Contains(group.Name)).ToLookup(call => call.Hour, call => call.InTime);
            Assert.Equal(Enumerable.Range(0, 24).Select(hour => (hours[hour].Count(), hours[hour].Count(inTime => inTime))), group.ByHour);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_unit_has_one_job_at_a_time_is_sent_only_on_duty_and_its_times_are_in_order(int seed)
    {
        var model = Towns.Random(seed).Model();
        var log = model.Log();

        foreach (var unit in log.Responses.GroupBy(job => log.Units[job.Unit]))
        {
            var jobs = unit.Select(job => (From: log.Calls[job.Call].Minute + job.Dispatched, Minutes: job.Available - job.Dispatched))
                .Order().ToList();
            var duties = model.Model.Roster!.Duties.Where(duty => duty.Unit == unit.Key).ToList();
            Assert.All(jobs.Zip(jobs.Skip(1)), two => Assert.True(two.First.From + two.First.Minutes <= two.Second.From + 1e-3));
            Assert.All(jobs, job => Assert.Contains(duties, duty => duty.IsOnAt((job.From + 1e-3) % Week.Minutes)));
        }

        Assert.All(log.Responses, job =>
        {
            float[] times = [0, job.Dispatched, job.EnRoute, job.OnScene, job.LeftScene, job.AtHospital, job.Available];
            Assert.Equal(times.Where(float.IsFinite).Order(), times.Where(float.IsFinite));
            Assert.True(job.Type == 1 || log.Priorities[log.Calls[job.Call].Priority] == "red");
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_figure_is_a_number_the_groups_add_up_and_a_seed_repeats(int seed)
    {
        var model = Towns.Random(seed).Model();
        WhatIf[] changes = [.. Changes, new() { Demand = 0.01 }, new() { Demand = 10 }];

        foreach (var played in changes.Select(each => model.Play(each, days: 7)))
        {
            var intervals = played.Groups.SelectMany(group => group.Intervals.Values).SelectMany(each => new[] { each.Low, each.High });
            Assert.All(played.Groups.SelectMany(group => group.Values.Values).Concat(intervals), value => Assert.InRange(value, 0, 1e9));
            Assert.All([Breakdown.Priority, Breakdown.Hour, Breakdown.Weekday, Breakdown.District], by =>
                Assert.Equal(played.Overall.Of(Metric.Calls), played.By(by).Sum(group => group.Of(Metric.Calls)), 1e-6));
        }

        Assert.Equal(model.Play(days: 7).Overall.Values, model.Play(days: 7).Overall.Values);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_simulated_log_that_is_written_and_imported_has_the_same_figures(int seed)
    {
        var model = Towns.Random(seed).Model();
        var simulation = new Simulation(model, new(), new() { Days = 28 });
        using var export = new MemoryStream();
        DispatchLogFile.Write(export, model.City, simulation.Log(0, Towns.Token));

        var data = Towns.Import(InputFile.Of("log.csv", export.ToArray()), new() { Standards = [("red", 9), ("green", 20)] });

        var (played, read) = (simulation.Play(0, Towns.Token), Replay.Observe(data.City, data.Log!)!);
        Assert.All(played.Groups.Where(group => group.By is Breakdown.Overall or Breakdown.Priority or Breakdown.Weekday), group =>
        {
            var again = read.Named(group.By, group.Name);
            Assert.Equal((group[Metric.Calls], group[Metric.Unreached]), (again[Metric.Calls], again[Metric.Unreached]));
            Assert.Equal(group.Of(Metric.MeanMinutes), again.Of(Metric.MeanMinutes), 0.01);
            Assert.Equal(group.Of(Metric.P90Minutes), again.Of(Metric.P90Minutes), 0.03);
            Assert.Equal(group.Of(Metric.InTime), again.Of(Metric.InTime), 0.01);
        });
        Assert.NotEqual(Verdict.Poor, Replay.Of(data.Model(), data.Log!).Judge().Verdict);
    }

    [Fact]
    public void The_heap_gives_its_events_in_order_of_time()
    {
        var (random, heap, expected) = (new Random(1), new EventHeap(), new PriorityQueue<double, double>());
        for (var step = 0; step < 100_000; step++)
        {
            if (expected.Count > 0 && random.Next(100) < (step / 1_000 % 2 == 0 ? 40 : 62))
            {
                Assert.Equal(expected.Dequeue(), heap.Take().Minute);
                continue;
            }

            var minute = random.Next(200);
            heap.Add(new(minute, EventKind.JobEnds, 0, 0));
            expected.Enqueue(minute, minute);
        }
    }

    private static HashSet<(double Minute, int Zone, int Priority)> Calls(IncidentLog log) =>
        [.. log.Calls.Select(call => (call.Minute, call.Zone, call.Priority))];
}
