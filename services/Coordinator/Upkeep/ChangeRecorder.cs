using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Alcance.Coordinator.Upkeep;

/// <summary>Records each call that its proto marks as a change, once it has been made and before it is answered.</summary>
internal sealed class ChangeRecorder(ChangeLog changes) : Interceptor
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly Dictionary<string, string> actions = Contracts.Api.Methods
        .Where(method => method.GetOptions()?.HasExtension(AccessExtensions.Change) == true)
        .ToDictionary(method => method.Path(), method => method.GetOptions().GetExtension(AccessExtensions.Change));

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        await Record(context, (IMessage)request, await continuation(request, context));

    /// <remarks>The one such call is an upload, whose answer names its city.</remarks>
    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        var response = await continuation(requestStream, context);
        return await Record(context, (IMessage)response, response);
    }

    private static object? Field(IMessage message, string name) => message.Descriptor.FindFieldByName(name)?.Accessor.GetValue(message);

    /// <summary>A study's or scenario's id, or else a version, with any table that was replaced.</summary>
    private static string Subject(IMessage request, IMessage response)
    {
        var version = Field(response, "version") ?? Field(request, "version");
        var named = Field(response, "id") ?? Field(request, "id") ?? (version as CityVersion)?.Version ?? version;
        return $"{named} {Field(request, "table")}".Trim();
    }

    private async Task<T> Record<T>(ServerCallContext context, IMessage request, T response)
    {
        if (!actions.TryGetValue(context.Method, out var action) || Field(request, "validate_only") is true) return response;
        var (city, subject) = ((string)Field(request, "city")!, Subject(request, (IMessage)response!));

        // The change is made, so its record does not depend on the caller staying.
        using var patience = new CancellationTokenSource(Patience);
        try
        {
            await Outage.Outlast(() => changes.Add(city, Caller.Of(context).Name, action, subject), patience.Token);
        }
        catch (OperationCanceledException)
        {
            throw Outage.Failure.ToException();
        }

        return response;
    }
}
