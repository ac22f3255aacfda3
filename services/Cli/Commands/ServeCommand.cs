using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Output;
using Alcance.Coordinator;
using Alcance.Planner;
using Alcance.ServiceDefaults;
using Alcance.Storage;

namespace Alcance.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private const string DefaultUrl = "http://127.0.0.1:8080";

    private readonly Option<string> urls = new("--urls") { HelpName = "URL", Description = $"Where to listen; by default {DefaultUrl}." };
    private readonly Option<string> data = DataOption();

    public ServeCommand()
        : base("serve", "Run every service in one process: the page, gRPC, REST under /v1, /openapi.json and /healthz.")
    {
        Add(urls);
        Add(data);
        SetAction(async (args, cancellation) =>
        {
            var builder = ServiceHost.CreateBuilder([]);
            builder.Configuration["Urls"] = args.GetValue(urls) ?? builder.Configuration["Urls"] ?? DefaultUrl;
            if (args.GetValue(data) is { } folder) builder.Configuration["Storage:Folder"] = folder;
            using var claim = FolderClaim.Take(builder.Configuration);
            builder.Configuration["Storage:Alone"] = $"{claim is not null}";
            var app = builder.AddAllServices().AddRest().AddPage().Build().MapAllServices().MapRest().MapPage();
            await app.StartAsync(cancellation);

            // Only once it has started: disposing of a silo that is half up buries the cause under errors of its own.
            await using var running = app;
            Terminal.Say($"Alcance is at {string.Join(" and ", app.Services.GetRequiredService<Listeners>().Urls)}");
            await app.WaitForShutdownAsync(cancellation);
        });
    }

    public static Option<string> DataOption() => new("--data")
    {
        HelpName = "FOLDER",
        Description = "Where cities and studies are kept; by default among the user's application data.",
    };
}
