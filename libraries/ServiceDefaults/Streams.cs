using Grpc.Core;

namespace Alcance.ServiceDefaults;

public static class Streams
{
    public static async Task WriteAll<T>(this IAsyncStreamWriter<T> writer, IEnumerable<T> messages, CancellationToken cancellation)
    {
        foreach (var message in messages)
        {
            cancellation.ThrowIfCancellationRequested();
            await writer.WriteAsync(message, CancellationToken.None);
        }
    }

    /// <summary>Passes on another service's stream.</summary>
    public static async Task Relay<T>(this IAsyncStreamWriter<T> writer, AsyncServerStreamingCall<T> call)
    {
        using (call)
        {
            await foreach (var message in call.ResponseStream.ReadAllAsync()) await writer.WriteAsync(message);
        }
    }

    /// <summary>Sends a stream, and returns the answer. A server that refuses it midway is heard with its own status.</summary>
    public static async Task<TResponse> Send<TRequest, TResponse>(
        this AsyncClientStreamingCall<TRequest, TResponse> call, IAsyncEnumerable<TRequest> messages)
    {
        using (call)
        {
            await foreach (var message in messages)
            {
                try
                {
                    await call.RequestStream.WriteAsync(message);
                }
                catch (RpcException)
                {
                    return await call;
                }
            }

            await call.RequestStream.CompleteAsync();
            return await call;
        }
    }
}
