namespace Alcance.Domain;

/// <summary>The memory that a process's large jobs may hold together. One that would pass it waits its turn.</summary>
public sealed class WorkingMemory(long bytes)
{
    /// <summary>A job that needs less never waits.</summary>
    private const long Small = 16 << 20;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    private readonly LinkedList<long> waiting = [];
    private long held;

    /// <summary>Three quarters of what the runtime may take, which follows a container's limit.</summary>
    public static WorkingMemory OfProcess { get; } = new((long)(0.75 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes));

    public long Bytes => bytes;

    /// <summary>Blocks until the bytes are free. More than there is at all is granted once nothing else is held.</summary>
    /// <remarks>A job takes once, since two that each held some and wanted more would wait for ever.</remarks>
    public IDisposable? Take(long wanted, CancellationToken cancellation)
    {
        if (wanted < Small) return null;
        lock (waiting)
        {
            var place = waiting.AddLast(wanted);
            try
            {
                while (waiting.First != place || (held > 0 && held + wanted > bytes))
                {
                    cancellation.ThrowIfCancellationRequested();
                    Monitor.Wait(waiting, Poll);
                }
            }
            finally
            {
                waiting.Remove(place);
                Monitor.PulseAll(waiting);
            }

            held += wanted;
        }

        return new Holding(this, wanted);
    }

    /// <summary>Refuses times between zones that this process could not hold.</summary>
    public void CheckZoneTimes(int zones)
    {
        var (cells, needed) = ((long)zones * zones, sizeof(double) * (double)zones * zones);
        if (cells > SizeLimits.MatrixCells || needed <= bytes) return;
        throw new InputException(
            $"The times between {zones:N0} zones need {needed / 1e9:N1} GB of memory, and may take {bytes / 1e9:N1} GB here. "
                + "Use fewer zones, or give the server more memory.",
            "zones");
    }

    private sealed class Holding(WorkingMemory owner, long amount) : IDisposable
    {
        private long left = amount;

        public void Dispose()
        {
            lock (owner.waiting)
            {
                (owner.held, left) = (owner.held - left, 0);
                Monitor.PulseAll(owner.waiting);
            }
        }
    }
}
