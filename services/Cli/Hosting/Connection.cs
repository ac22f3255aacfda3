using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace Alcance.Cli.Hosting;

/// <summary>The public API: a server's, or that of services in this process.</summary>
internal sealed class Connection : IAsyncDisposable
{
    private readonly LocalCluster? local;
    private readonly IDisposable? tracing;
    private readonly Task<GrpcChannel> channel;
    private readonly string? token;

    private Connection(LocalCluster cluster)
    {
        local = cluster;
        channel = Open(cluster);
    }

    private Connection(Uri server, string? token, string? authorityFile)
    {
        (Server, this.token) = (server, token);
        channel = Task.FromResult(Channels.Open(server, authorityFile));
        tracing = Telemetry.ForClient("alcance");
    }

    /// <summary>Null where the services are in this process.</summary>
    public Uri? Server { get; }

    public static Connection Local(IReadOnlyDictionary<string, string?> settings) => new(new LocalCluster(settings));

    public static Connection To(Uri server, string? token, string? authorityFile) => new(server, token, authorityFile);

    public async Task<CallInvoker> Invoker() => (await channel).With("authorization", token is null ? null : $"Bearer {token}");

    public async Task<CityService.CityServiceClient> Cities() => new(await Invoker());

    public async Task<StudyService.StudyServiceClient> Studies() => new(await Invoker());

    /// <summary>Does a command's work as one trace, and words a server that cannot be reached.</summary>
    public async Task<int> Run(string command, Func<Task<int>> work)
    {
        if (local is not null && Telemetry.Exported) await channel;
        using var span = Telemetry.Source.StartActivity($"alcance {command}");
        try
        {
            return await work();
        }
        catch (RpcException error) when (error.Status.Detail.EndsWith("HTTP status code: 413", StringComparison.Ordinal))
        {
            throw new IOException("A proxy in front of the server refused the upload as too large (413). "
                + "Whoever runs it must raise its limit, such as nginx's client_max_body_size.");
        }
        catch (RpcException error) when (Server is not null && error.StatusCode != StatusCode.Cancelled
            && (error.Status.DebugException is not null || error.Status.Detail.StartsWith("Bad gRPC response", StringComparison.Ordinal)))
        {
            var cause = error.Status.DebugException?.GetBaseException().Message ?? error.Status.Detail;
            throw new IOException($"No Alcance server answers at {Server.GetLeftPart(UriPartial.Authority)}: {cause.TrimEnd('.')}. "
                + "Check --server, or leave it out to work here.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        tracing?.Dispose();
        if (local is not null) await local.DisposeAsync();
        else (await channel).Dispose();
    }

    private static async Task<GrpcChannel> Open(LocalCluster cluster) => Channels.Open(await cluster.Address());
}
