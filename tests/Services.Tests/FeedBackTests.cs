using Alcance.Contracts;
using Alcance.Coordinator.Dispatch;
using Alcance.Files;
using Alcance.Planning;

namespace Alcance.Services.Tests;

/// <summary>Each call has service minutes of its own, so the city's history tells which calls it holds, and how often.</summary>
public sealed class FeedBackTests
{
    private static readonly DateTime Start = new(2030, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Its history runs for three days, though period_days says one.</summary>
    private static readonly City Town = new(
        "Town",
        [new("z0") { Calls = 1, Location = new(0, 0) }, new("z1") { Calls = 1, Location = new(0, 0.01) }],
        [new("s") { Location = new(0, 0) }],
        [new("unit", 2, 9, 60)])
    {
        PeriodDays = 1,
        History = [new(10, 0, -1, 1), new(3 * 1_440, 1, -1, 2)],
    };

    [Fact]
    public void Every_completed_call_is_counted_once_in_any_order_of_events_edits_restores_and_feed_backs()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (random, calls, versions) = (new Random(seed), new CompletedCalls(), new List<City> { Town });
            var received = Enumerable.Range(0, 30).Select(call => Start.AddMinutes(call < 2 ? 2_000 * call : random.Next(9_000))).ToList();
            HashSet<int> completed = [];
            V1.Event Report(int call, bool completes)
            {
                var time = received[call].AddMinutes(random.Next(300));
                var report = new V1.CallReport { Id = $"{call}", Zone = $"z{random.Next(2)}" };
                report.ReceiveTime = EventTimes.Text(random.Next(4) == 0 ? time : received[call]);
                if (completes) completed.Add(call);
                if (completes) report.ServiceMinutes = 100 + call;
                return new() { Time = EventTimes.Text(time), Call = report };
            }

            // The silos' clocks differ, so the times at which batches are stored need not rise.
            void Send(params V1.Event[] batch) => calls.Add(Start.AddSeconds(random.Next(100)), batch);
            Send(Report(0, true), Report(1, true));
            for (var step = 0; step < 60; step++)
            {
                var (city, act) = (versions[^1], random.Next(12));
                if (act < 7) Send([.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Report(random.Next(30), random.Next(2) == 0))]);
                if (act is 7) versions.Add(CityFolder.Read(CityFolder.ToFiles(new(city with { Name = $"Town {step}" }))).City);
                if (act is 8) versions.Add(versions[random.Next(versions.Count)].ToMessage().ToDomain());
                if (act < 9 && step < 59) continue;

                versions.Add(city = FedBack(versions[^1], calls));
                var held = city.History.Skip(2).Select(call => call.ServiceMinutes);
                Assert.Equal(completed.Order().Select(call => 100.0 + call), held.Order());
                Assert.Equal(2 + completed.Count, city.Zones.Sum(zone => zone.Calls));
                var times = calls.All.Select(call => call.Received).ToList();
                Assert.Equal(1 + (times.Max() - times.Min()).TotalDays, city.PeriodDays!.Value, 1e-6);
            }
        }
    }

    [Fact]
    public void Calls_before_a_chosen_time_stay_out_of_later_feed_backs()
    {
        var calls = Enumerable.Range(0, 10).Select(day => new CompletedCall(Start.AddDays(day), "z0", null, 100 + day)).ToList();
        var first = new Feedback(Town, calls[..8], from: Start.AddDays(5)).Updated();
        var second = new Feedback(first, calls).Updated();
        Assert.Equal([1, 2, 105, 106, 107, 108, 109], second.History.Select(call => call.ServiceMinutes));
        Assert.Equal(5, second.PeriodDays!.Value, 1e-6);
    }

    private static City FedBack(City city, CompletedCalls calls)
    {
        try
        {
            return new Feedback(city, calls.All) { Known = calls.Known }.Updated();
        }
        catch (InputException fault) when (fault.Message.StartsWith("No completed call", StringComparison.Ordinal))
        {
            return city;
        }
    }
}
