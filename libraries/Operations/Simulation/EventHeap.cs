using System.Runtime.CompilerServices;

namespace Alcance.Operations;

internal enum EventKind : byte { CallReady, BackupDue, JobEnds, BreakEnds, Look }

/// <param name="Subject">A call, a unit, or a step of a forecast.</param>
/// <param name="Detail">A call's attempt, a backup's order and type, or a unit's job number.</param>
internal readonly record struct Event(double Minute, EventKind Kind, int Subject, short Detail);

/// <summary>A binary heap of what is yet to happen, the earliest first.</summary>
internal sealed class EventHeap
{
    private Event[] events = new Event[64];
    private int count;

    public double Next => count == 0 ? double.PositiveInfinity : events[0].Minute;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in Event added)
    {
        if (count == events.Length) Array.Resize(ref events, 2 * count);
        Rise(count++, added);
    }

    /// <remarks>The hole sinks to a leaf with no comparison that could be mispredicted, and the last event rises from there.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Event Take()
    {
        var (heap, first, hole) = (events, events[0], 0);
        var last = heap[--count];
        for (var child = 1; child < count; child = 2 * hole + 1)
        {
            child += heap[child + 1].Minute < heap[child].Minute ? 1 : 0;
            (heap[hole], hole) = (heap[child], child);
        }

        if (hole == count && hole > 0) hole = (hole - 1) / 2;
        Rise(hole, last);
        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rise(int hole, in Event rising)
    {
        var heap = events;
        for (; hole > 0 && heap[(hole - 1) >> 1].Minute > rising.Minute; hole = (hole - 1) >> 1) heap[hole] = heap[(hole - 1) >> 1];
        heap[hole] = rising;
    }
}
