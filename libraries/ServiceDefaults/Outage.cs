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

    public static string DiskFull => "The database's disk is full. Free some space, or delete studies or versions; work then goes on.";

    /// <summary>What a caller is told of a fault that passes. Another service's own words for one are kept.</summary>
    public static V1.Failure Explain(Exception error) => IsDiskFull(error) ? Contracts.Failures.Failure(StatusCode.Unavailable, DiskFull)
        : error is RpcException { Status: { DebugException: null, Detail: var told } } ? new(Failure) { Message = told }
        : Failure;

    /// <remarks>SQLite's error is known by its words, since the services without a database do not load it.</remarks>
    public static bool IsDiskFull(Exception? error) => error is DbException { SqlState: "53100" }
        || (error is DbException && error.Message.StartsWith("SQLite Error 13:", StringComparison.Ordinal))
        || (error is not null && IsDiskFull(error.InnerException));

    public static bool IsPassing(Exception? error) => error switch
    {
        null => false,
        RpcException rpc => rpc.StatusCode is StatusCode.Unavailable || rpc.Status.DebugException is IOException or HttpRequestException,
        DbException { IsTransient: true } or TimeoutException or SocketException => true,
        DbException when IsDiskFull(error) => true,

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
