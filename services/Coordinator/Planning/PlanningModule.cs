using Alcance.Coordinator.Api;

namespace Alcance.Coordinator.Planning;

/// <summary>The part of the public API that reports and the planners' page need.</summary>
internal static class PlanningModule
{
    public static IServiceCollection AddPlanning(this IServiceCollection services) =>
        services.AddSingleton<Assessor>().AddSingleton<Reporting>().AddSingleton<ScenarioStore>();

    public static void MapPlanning(this WebApplication app)
    {
        app.MapGrpcService<ReportApi>();
        app.MapGrpcService<PlanningApi>();
        app.MapGrpcService<CallLogApi>();
        app.MapGrpcService<SetupApi>();
    }
}
