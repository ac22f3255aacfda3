using System.Diagnostics;
using System.Diagnostics.Metrics;
using Alcance.V1;

namespace Alcance.ServiceDefaults;

/// <summary>Runs a process's heavy work off the thread pool, with no more jobs at once than it has cores.</summary>
public sealed class WorkerSlots : IDisposable
{
    private static readonly Histogram<double> Duration = Telemetry.Meter.CreateHistogram<double>(
        "alcance.job.duration",
        "s",
        "Time that a worker spent on a job.",
        advice: new() { HistogramBucketBoundaries = [0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1_000] });

    private readonly SemaphoreSlim free;
    private readonly int slots;

    public WorkerSlots(IConfiguration settings)
    {
        slots = Math.Max(1, settings.GetValue("Slots", Environment.ProcessorCount));
        free = new(slots);
    }

    public Capacity Capacity(string version) => new() { Slots = slots, Version = version, Running = slots - free.CurrentCount };

    /// <param name="alone">The job may also use the cores that are idle as it starts.</param>
    /// <param name="work">Takes the number of threads that it may use.</param>
    public async Task<T> Run<T>(string kind, bool alone, Func<int, T> work, CancellationToken cancellation)
    {
        await free.WaitAsync(cancellation);
        using var span = Telemetry.Source.StartActivity(kind);
        var (started, outcome) = (Stopwatch.GetTimestamp(), "failed");
        try
        {
            var threads = alone ? 1 + free.CurrentCount : 1;
            var result = await Task.Factory.StartNew(
                () => work(threads), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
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
