using Alcance.ServiceDefaults;

namespace Alcance.TravelTimes;

internal static class Program
{
    private static Task<int> Main(string[] args) => ServiceHost.Run(() =>
        ServiceHost.CreateBuilder(args).AddServiceDefaults().AddTravelTimes().Build().MapDefaultEndpoints().MapTravelTimes());
}
