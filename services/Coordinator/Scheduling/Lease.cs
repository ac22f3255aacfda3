using Alcance.ServiceDefaults;

namespace Alcance.Coordinator.Scheduling;

/// <summary>A worker's slot, renewed until it is disposed of.</summary>
internal sealed class Lease(ISchedulerGrain scheduler, string city) : IAsyncDisposable
{
    private readonly string ticket = Guid.NewGuid().ToString("N");
    private readonly CancellationTokenSource ended = new();

    public bool WorkerFailed { get; set; }

    public async Task<Worker> Acquire(CancellationToken cancellation)
    {
        Worker? worker = null;
        while (worker is null) worker = await scheduler.Acquire(city, ticket).WaitAsync(cancellation);
        Keep(worker, ended.Token).Ignore();
        return worker;
    }

    public async ValueTask DisposeAsync()
    {
        await ended.CancelAsync();
        ended.Dispose();

        // Not awaited: a scheduler on a dead silo must not hold up an answer, and a lease that is not released lapses.
        scheduler.Release(ticket, WorkerFailed).Ignore();
    }

    private async Task Keep(Worker worker, CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(FairQueue.Lapse / 4, cancellation);
            await Outage.Outlast(() => scheduler.Renew(city, ticket, worker), cancellation);
        }
    }
}
