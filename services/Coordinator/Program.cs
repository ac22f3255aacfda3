using Alcance.Coordinator.Clustering;
using Alcance.ServiceDefaults;

namespace Alcance.Coordinator;

internal static class Program
{
    private static Task<int> Main(string[] args) =>
        args is [GeneratedSecret.Command, var name] ? GeneratedSecret.Make(name) : Serve(args);

    private static Task<int> Serve(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddCoordinator().AddRest().Build()
            .MapDefaultEndpoints().MapCoordinator().MapRest());
}
