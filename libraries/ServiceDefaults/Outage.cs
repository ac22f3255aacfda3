using System.Data.Common;
using System.Net.Sockets;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Faults that pass: a pod that has died, a silo that is leaving, a database that is restarting.</summary>
public static class Outage
{
    public static TimeSpan Pause { get; } = TimeSpan.FromMilliseconds(250);

    /// <summary>What a caller is told of one.</summary>
    public static V1.Failure Failure =>
        Contracts.Failures.Failure(StatusCode.Unavailable, "The service is briefly unavailable. Try again.");

    public static bool IsPassing(Exception? error) => error switch
    {
        null => false,
        RpcException rpc => rpc.StatusCode is StatusCode.Unavailable || rpc.Status.DebugException is IOException or HttpRequestException,
        DbException { IsTransient: true } or TimeoutException or SocketException => true,

        // Named by namespace, since the services without a silo do not load Orleans.
        _ => error.GetType().Namespace?.StartsWith("Orleans.Runtime", StringComparison.Ordinal) == true || IsPassing(error.InnerException),
    };

    /// <summary>Repeats an action that is safe to repeat until it gets through, or is cancelled.</summary>
    public static async Task<T> Outlast<T>(Func<Task<T>> action, CancellationToken cancellation)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                return await action();
            }
            catch (Exception error) when (IsPassing(error))
            {
                await Task.Delay(Pause * Math.Min(attempt, 8), cancellation);
            }
        }
    }

    public static Task Outlast(Func<Task> action, CancellationToken cancellation) => Outlast(
        async () =>
        {
            await action();
            return true;
        },
        cancellation);
}
