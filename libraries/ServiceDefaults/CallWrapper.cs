using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Alcance.ServiceDefaults;

/// <summary>An interceptor that treats the four shapes of call alike.</summary>
internal abstract class CallWrapper : Interceptor
{
    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        Around(context, inspect =>
        {
            inspect(request);
            return continuation(request, context);
        });

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        Around(context, inspect => continuation(new InspectedReader<TRequest>(requestStream, inspect), context));

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        Around(context, async inspect =>
        {
            inspect(request);
            await continuation(request, responseStream, context);
            return true;
        });

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        Around(context, async inspect =>
        {
            await continuation(new InspectedReader<TRequest>(requestStream, inspect), responseStream, context);
            return true;
        });

    /// <param name="call">Runs the method, and shows each request message to the given action before the method sees it.</param>
    protected abstract Task<T> Around<T>(ServerCallContext context, Func<Action<object>, Task<T>> call);

    private sealed class InspectedReader<T>(IAsyncStreamReader<T> inner, Action<object> inspect) : IAsyncStreamReader<T> where T : class
    {
        public T Current => inner.Current;

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            if (!await inner.MoveNext(cancellationToken)) return false;
            inspect(inner.Current);
            return true;
        }
    }
}
