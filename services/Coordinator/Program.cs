using Alcance.ServiceDefaults;

namespace Alcance.Coordinator;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddCoordinator().AddRest().Build()
            .MapDefaultEndpoints().MapCoordinator().MapRest());
}
