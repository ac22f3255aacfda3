using Alcance.Coordinator.Scheduling;
using CsCheck;

namespace Alcance.Services.Tests;

public sealed class FairQueueTests
{
    private static readonly Worker One = new("http://solver", "127.0.0.1", 1, "v");
    private static readonly Worker Two = One with { Url = "http://other" };

    private readonly Clock clock = new();

    [Fact]
    public void A_quick_solve_is_next_however_long_another_citys_queue_is()
    {
        var queue = With(One, Two);
        var sweep = Enumerable.Range(0, 50).Select(job => queue.Ask("long", $"{job}")).ToList();
        var quick = queue.Ask("quick", "q");
        queue.Release("0");
        Assert.True(quick.IsCompleted);
        Assert.Equal(2, sweep.Count(job => job.IsCompleted));
    }

    [Fact]
    public async Task A_worker_that_joins_takes_work_at_once_and_one_that_failed_takes_none()
    {
        var queue = With(One);
        var jobs = Enumerable.Range(0, 3).Select(job => queue.Ask("city", $"{job}")).ToList();
        queue.Update([One, Two]);
        Assert.Equal(Two, await jobs[1]);
        queue.Release("0", workerFailed: true);
        Assert.False(jobs[2].IsCompleted);
    }

    [Fact]
    public void A_city_that_holds_no_slot_is_let_in_beyond_them_and_no_city_gets_a_second_until_there_is_room()
    {
        var queue = With(One with { Slots = 2, MostJobs = 4 });
        string[] asked = ["long 1", "long 2", "long 3", "quick 1", "quick 2", "third 1", "fourth 1"];
        var jobs = asked.ToDictionary(id => id, id => queue.Ask(id.Split(' ')[0], id));
        IEnumerable<string> Waiting() => jobs.Where(job => !job.Value.IsCompleted).Select(job => job.Key);
        Assert.Equal(["long 3", "quick 2", "fourth 1"], Waiting());

        queue.Release("long 1");
        queue.Release("third 1");
        Assert.Equal(["long 3", "quick 2"], Waiting());
    }

    [Fact]
    public void A_lease_lapses_unless_it_is_renewed()
    {
        var queue = With(One);
        _ = queue.Ask("city", "holder");
        bool Granted(bool renewed)
        {
            clock.Now += FairQueue.Lapse * 1.5;
            if (renewed) queue.Renew("city", "holder", One);
            var waiting = queue.Ask("city", "next");
            queue.Update([One]);
            return waiting.IsCompleted;
        }

        Assert.False(Granted(renewed: true));
        Assert.True(Granted(renewed: false));
    }

    [Fact]
    public void A_new_queue_learns_of_old_leases_from_their_renewals()
    {
        var queue = With(One);
        queue.Renew("city", "from before", One);
        Assert.False(queue.Ask("city", "new").IsCompleted);
    }

    [Fact]
    public void No_worker_or_city_passes_its_limit_and_no_slot_idles_while_a_job_may_take_it() =>
        Gen.Select(Gen.Int[0, 3], Gen.Select(Gen.Int[0, 3], Gen.Int[0, 9], Gen.Bool).Array[1, 80]).Sample(
            (quota, steps) =>
            {
                Worker[] workers = [One, Two with { Slots = 3 }];
                var queue = new FairQueue(quota, clock);
                queue.Update(workers);
                var open = new Dictionary<(int City, int Job), Task<Worker>>();
                foreach (var (city, job, asks) in steps)
                {
                    if (asks) open[(city, job)] = queue.Ask($"{city}", $"{city}/{job}");
                    else if (open.Remove((city, job))) queue.Release($"{city}/{job}");

                    var most = quota == 0 ? int.MaxValue : quota;
                    var leased = open.Where(ticket => ticket.Value.IsCompleted).ToList();
                    Assert.All(workers, worker => Assert.InRange(leased.Count(ticket => ticket.Value.Result == worker), 0, worker.Slots));
                    Assert.All(leased.CountBy(ticket => ticket.Key.City), held => Assert.InRange(held.Value, 0, most));
                    Assert.Equal(Math.Min(4, open.Keys.CountBy(key => key.City).Sum(asked => Math.Min(asked.Value, most))), leased.Count);
                }
            },
            seed: "0000000000a1",
            threads: 1);

    private FairQueue With(params Worker[] workers)
    {
        var queue = new FairQueue(0, clock);
        queue.Update(workers);
        return queue;
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
