using System.Security.Cryptography;
using Alcance.Coordinator;
using Alcance.Evaluator;
using Alcance.Instances;
using Alcance.ServiceDefaults;
using Alcance.Solver;
using Alcance.TravelTimes;

namespace Alcance.Cli.Hosting;

/// <summary>Every service in one process, from the same modules that each executable composes.</summary>
internal static class AllServices
{
    public static WebApplicationBuilder AddAllServices(this WebApplicationBuilder builder)
    {
        // The inner services share a port with the public API, and only this process may call them.
        builder.Configuration["Access:ClusterKey"] ??= RandomNumberGenerator.GetHexString(32);
        return builder.AddInstances().AddServiceDefaults().AddTravelTimes().AddSolver().AddEvaluator().AddCoordinator();
    }

    public static WebApplication MapAllServices(this WebApplication app) =>
        app.MapDefaultEndpoints().MapInstances().MapTravelTimes().MapSolver().MapEvaluator().MapCoordinator();
}
