using Alcance.ServiceDefaults;

namespace Alcance.Instances;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddInstances().Build().MapDefaultEndpoints().MapInstances());
}
