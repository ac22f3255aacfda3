using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Alcance.Storage;

public static class StorageSetup
{
    /// <summary>Gives a process its one database, however many of its services ask. It serves nothing before that has migrated.</summary>
    public static void AddStorage(this IHostApplicationBuilder builder)
    {
        if (builder.Services.Any(service => service.ServiceType == typeof(Database))) return;
        var database = new Database(builder.Configuration);
        builder.Services.AddSingleton(_ => database).AddHostedService<Migration>();
    }

    private sealed class Migration(Database database) : IHostedService
    {
        public Task StartAsync(CancellationToken cancellationToken) => database.Ready.WaitAsync(cancellationToken);

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
