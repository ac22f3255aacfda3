using System.Diagnostics;
using System.Diagnostics.Metrics;
using Alcance.V1;

namespace Alcance.ServiceDefaults;

/// <summary>Runs a process's heavy work off the thread pool.</summary>
/// <remarks>
/// It has a slot for each core. A city that holds none is let in beyond them, and the system then shares the cores out: stopping a search
/// would lose its tree.
/// </remarks>
public sealed class WorkerSlots : IDisposable
{
    private static readonly Histogram<double> Duration = Telemetry.Meter.CreateHistogram<double>(
        "alcance.job.duration",
        "s",
        "Time that a worker spent on a job.",
        advice: new() { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1_000] });

    private const int JobsForEachSlot = 16;

    private readonly SemaphoreSlim free;
    private readonly CityTurns turns = new();
    private readonly int slots;

    public WorkerSlots(IConfiguration settings)
    {
        slots = Math.Max(1, settings.GetValue("Slots", Environment.ProcessorCount));
        free = new(MostJobs);
    }

    private int MostJobs => JobsForEachSlot * slots;
    private int Running => MostJobs - free.CurrentCount;

    public Capacity Capacity(string version) =>
        new() { Slots = slots, MostJobs = MostJobs, Version = version, Running = Running, Protocol = Contracts.Api.Protocol };

    /// <summary>For work that no scheduler has leased. A city's pieces are done one at a time.</summary>
    /// <param name="bytes">About the memory that it needs. It waits until that is free.</param>
    public Task<T> RunInTurn<T>(string city, string kind, long bytes, Func<T> work, CancellationToken cancellation) =>
        turns.Run(city, () => Run(kind, alone: false, bytes, _ => work(), cancellation), cancellation);

    public Task<T> Run<T>(string kind, bool alone, Func<int, T> work, CancellationToken cancellation) =>
        Run(kind, alone, 0, work, cancellation);

    /// <param name="alone">The job may also use the cores that are idle as it starts.</param>
    /// <param name="bytes">About the memory that it needs. It waits until that is free.</param>
    /// <param name="work">Takes the number of threads that it may use.</param>
    public async Task<T> Run<T>(string kind, bool alone, long bytes, Func<int, T> work, CancellationToken cancellation)
    {
        T Admitted()
        {
            using var memory = Domain.WorkingMemory.OfProcess.Take(bytes, cancellation);
            return work(alone ? Math.Max(1, 1 + slots - Running) : 1);
        }

        await free.WaitAsync(cancellation);
        using var span = Telemetry.Source.StartActivity(kind);
        var (started, outcome) = (Stopwatch.GetTimestamp(), "failed");
        try
        {
            var result = await Task.Factory.StartNew(Admitted, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            outcome = "done";
            return result;
        }
        finally
        {
            free.Release();
            Duration.Record(
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                new("kind", kind),
                new("outcome", cancellation.IsCancellationRequested ? "cancelled" : outcome));
        }
    }

    public void Dispose() => free.Dispose();
}
