using System.Reflection;
using Alcance.Contracts;
using Alcance.Domain;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Alcance.ServiceDefaults;

/// <summary>What every Alcance process has: settings, listeners, gRPC, access, health and telemetry.</summary>
public static class ServiceHost
{
    /// <summary>A builder that reads <c>ALCANCE_</c> variables and then the arguments, and no file.</summary>
    public static WebApplicationBuilder CreateBuilder(string[] args)
    {
        var builder = CreateBuilder();
        builder.Configuration.AddEnvironmentVariables("ALCANCE_").AddCommandLine(args);
        return builder;
    }

    /// <summary>A builder with no settings at all.</summary>
    public static WebApplicationBuilder CreateBuilder() => WebApplication.CreateEmptyBuilder(new()
    {
        ApplicationName = Assembly.GetEntryAssembly()?.GetName().Name,
        ContentRootPath = AppContext.BaseDirectory,
    });

    public static WebApplicationBuilder AddServiceDefaults(this WebApplicationBuilder builder)
    {
        builder.WebHost.UseKestrelCore();
        builder.AddListeners().AddTelemetry().AddAccess();
        builder.Services.AddRoutingCore();
        builder.Services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = Api.MessageBytes;
            grpc.Interceptors.Add<ErrorInterceptor>();
            grpc.Interceptors.Add<AccessInterceptor>();
        });
        builder.Services.AddGrpcReflection();
        builder.Services.AddGrpcHealthChecks().AddCheck<RunningCheck>("running");
        TimeSpan Drain() => TimeSpan.FromSeconds(builder.Configuration.GetValue("DrainSeconds", 10));
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = Drain());
        builder.Services.AddSingleton<ErrorInterceptor>().AddSingleton<Peers>().AddSingleton<Regions>().AddSingleton<WorkerSlots>();
        return builder;
    }

    public static WebApplication MapDefaultEndpoints(this WebApplication app)
    {
        app.UseAccess();
        app.Use(LargeBodies.Refuse);
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        app.MapHealthChecks("/healthz", new() { ResponseWriter = (context, report) => context.Response.WriteAsync(Worded(report)) });
        return app;
    }

    /// <summary>A full disk is degraded and not unhealthy: reading and deleting still work, and a restart would mend nothing.</summary>
    public static void AddDiskCheck(this IServiceCollection services, string name, Func<IServiceProvider, bool> isFull) =>
        services.AddHealthChecks().Add(new(name, provider => new DiskCheck(() => isFull(provider)), null, null));

    /// <summary>Runs a service until it is told to stop. Bad settings end it with a message and status 2.</summary>
    public static async Task<int> Run(Func<WebApplication> compose)
    {
        try
        {
            await compose().RunAsync();
            return 0;
        }
        catch (InputException error)
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
    }

    private static string Worded(HealthReport report) => report.Status == HealthStatus.Degraded
        ? $"{report.Status}: {report.Entries.Values.First(entry => entry.Status == HealthStatus.Degraded).Description}"
        : $"{report.Status}";

    private sealed class DiskCheck(Func<bool> isFull) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(isFull() ? HealthCheckResult.Degraded(Outage.DiskFull) : HealthCheckResult.Healthy());
    }
}
