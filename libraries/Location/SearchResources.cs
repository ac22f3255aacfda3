using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Alcance.Location;

/// <summary>The time, cores and seed that a search may use.</summary>
internal sealed record SearchResources(double LimitSeconds, int Threads, int Seed, CancellationToken Cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();

    public SearchResources(Problem problem, int threads, CancellationToken cancellation)
        : this(problem.TimeLimitSeconds ?? double.PositiveInfinity, Math.Max(1, threads), problem.Seed ?? 0, cancellation)
    {
    }

    /// <summary>Layouts to start from, as counts by group and site.</summary>
    public IReadOnlyList<int[][]> Starts { get; init; } = [];

    public Thresholds Thresholds { get; init; } = new();

    public double Seconds => Stopwatch.GetElapsedTime(started).TotalSeconds;
    public double SecondsLeft => Math.Max(0, LimitSeconds - Seconds);

    /// <summary>Whether the time is up. It throws if the solve was cancelled.</summary>
    public bool IsSpent()
    {
        Cancellation.ThrowIfCancellationRequested();
        return Seconds >= LimitSeconds;
    }

    /// <summary>The same resources, ending after a share of the time that is left.</summary>
    public SearchResources Share(double share) => Within(share * SecondsLeft);

    public SearchResources Within(double seconds) => this with { LimitSeconds = Math.Min(LimitSeconds, Seconds + seconds) };

    /// <summary>A moment longer, for work without which there would be no layout at all.</summary>
    public SearchResources Extended() => this with { LimitSeconds = LimitSeconds + 0.2 };

    /// <summary>Runs jobs that share nothing, side by side where there are cores for it.</summary>
    public void Each(int jobs, Action<int> job)
    {
        if (Threads == 1 || jobs == 1)
        {
            for (var index = 0; index < jobs; index++) job(index);
            return;
        }

        try
        {
            Parallel.For(0, jobs, new ParallelOptions { MaxDegreeOfParallelism = Threads }, job);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
