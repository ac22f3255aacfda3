using Alcance.ServiceDefaults;

namespace Alcance.Cli.Hosting;

/// <summary>The services for one command, on loopback ports that the system picks, with their data in a temporary folder.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    private readonly CommandFolder folder = new();
    private readonly Task tidied = Task.Run(CommandFolder.RemoveAbandoned);
    private readonly Task<WebApplication> started;

    /// <summary>Begins to start, so that the command can read its files meanwhile.</summary>
    public LocalCluster(IReadOnlyDictionary<string, string?> settings) => started = Task.Run(async () =>
    {
        var builder = ServiceHost.CreateBuilder();
        builder.Configuration.AddInMemoryCollection(settings).AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Storage:Folder"] = folder.FullName,
            ["Logging:LogLevel:Default"] = "None",
            ["Logging:LogLevel:Alcance"] = "Error",
            ["Logging:LogLevel:Grpc.AspNetCore.Server.ServerCallHandler"] = "Error",
            ["DrainSeconds"] = "1",
        });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        var app = builder.AddAllServices().Build().MapAllServices();
        await app.StartAsync();
        return app;
    });

    public async Task<Uri> Address() => (await started).Services.GetRequiredService<Listeners>().Own;

    public async ValueTask DisposeAsync()
    {
        // The data is about to go, so there is nothing to drain; but telemetry must be sent, and Windows cannot remove open files.
        await ((Task)started).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if ((Telemetry.Exported || OperatingSystem.IsWindows()) && started.IsCompletedSuccessfully)
        {
            await started.Result.StopAsync();
            await started.Result.DisposeAsync();
        }

        folder.Dispose();
        await tidied;
    }

    /// <summary>Leaves Ctrl-C to the command, which needs the services in order to cancel its study.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
