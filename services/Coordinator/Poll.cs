namespace Alcance.Coordinator;

/// <summary>A grain call times out after 30 s, so a caller waits for long work a little at a time.</summary>
internal static class Poll
{
    public static TimeSpan Wait { get; } = TimeSpan.FromSeconds(2);

    /// <summary>Whether a task ends, in any way, within a short wait.</summary>
    public static async Task<bool> Ends(Task task, TimeSpan? wait = null)
    {
        await task.WaitAsync(wait ?? Wait)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return task.IsCompleted;
    }
}
