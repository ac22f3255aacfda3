using Alcance.ServiceDefaults;

namespace Alcance.Planner;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddPage().AddForwarding().Build()
            .MapDefaultEndpoints().MapPage().MapForwarding());
}
