using Alcance.Contracts;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Heavy work that no scheduler has leased: each city does one piece at a time, so that none can crowd out another.</summary>
internal sealed class CityTurns
{
    public const int MostWaiting = 32;

    private readonly Dictionary<string, (int Count, Task Last)> lines = [];

    public async Task<T> Run<T>(string city, Func<Task<T>> work, CancellationToken cancellation)
    {
        var (mine, before) = (new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously), Task.CompletedTask);
        lock (lines)
        {
            if (lines.TryGetValue(city, out var line)) before = line.Last;
            if (line.Count > MostWaiting)
            {
                throw Failures.Refusal(
                    StatusCode.ResourceExhausted, $"The city {city} has {MostWaiting} requests waiting, which is its quota. Try again.");
            }

            // One that gives up its place must not let the next past those before it.
            lines[city] = (line.Count + 1, Task.WhenAll(before, mine.Task));
        }

        try
        {
            await before.WaitAsync(cancellation);
            return await work();
        }
        finally
        {
            mine.SetResult();
            lock (lines)
            {
                if (lines[city] is { Count: > 1 } line) lines[city] = line with { Count = line.Count - 1 };
                else lines.Remove(city);
            }
        }
    }
}
