using System.Diagnostics;

namespace Alcance.Planning;

/// <summary>A study's time limit. Its steps are given fixed shares of it, and the clock only cuts them when the study runs late.</summary>
internal sealed class Deadline(double? seconds)
{
    /// <summary>Searching ends at this share of the limit, so that the last layouts can be evaluated.</summary>
    private const double SearchingShare = 0.9;

    private const double Grace = 1.1, LeastOverrunSeconds = 0.5;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    public double Elapsed => clock.Elapsed.TotalSeconds;
    public bool IsNear => Elapsed > SearchingShare * seconds;

    /// <summary>Says so where the study took clearly longer than its limit.</summary>
    public IEnumerable<string> Notes => Elapsed > Grace * seconds && Elapsed > seconds + LeastOverrunSeconds
        ? [$"The study took {Elapsed:F1} s, which passes `time_limit`. A first layout, an evaluation and a simulation are never cut short."]
        : [];

    /// <summary>The problem with no more time than is left, unless it is the study's one solve.</summary>
    public Problem Cut(Problem problem) => SearchingShare * seconds - Elapsed is { } left && problem.TimeLimitSeconds > left
        && problem.TimeLimitSeconds < seconds
            ? problem.Within(left)
            : problem;
}
