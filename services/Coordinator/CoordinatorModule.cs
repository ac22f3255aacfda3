using Alcance.Coordinator.Api;
using Alcance.Coordinator.Clustering;
using Alcance.Coordinator.Jobs;
using Alcance.Coordinator.Planning;
using Alcance.Coordinator.Scheduling;
using Alcance.Coordinator.Studies;
using Alcance.Coordinator.Upkeep;
using Alcance.ServiceDefaults;
using Alcance.Storage;

namespace Alcance.Coordinator;

public static class CoordinatorModule
{
    public static WebApplicationBuilder AddCoordinator(this WebApplicationBuilder builder)
    {
        builder.AddStorage();
        builder.AddSilo();
        builder.Services.AddSingleton<ServesUsers>().AddSingleton<Quotas>().AddSingleton<Workers>()
            .AddSingleton<JobStore>().AddSingleton<StudyStore>();
        builder.Services.AddSingleton<Backend>().AddSingleton<Dispatch.EventLog>().AddPlanning();
        builder.Services.AddSingleton<ChangeLog>().AddSingleton<Removals>().AddHostedService<Retention>();
        builder.Services.AddDiskCheck("studies", services => services.GetRequiredService<Database>().IsFull);
        return builder;
    }

    public static WebApplication MapCoordinator(this WebApplication app)
    {
        app.MapGrpcService<CityApi>();
        app.MapGrpcService<StudyApi>();
        app.MapGrpcService<TranslationApi>();
        app.MapGrpcService<DispatchApi>();
        app.MapGrpcService<RoutingApi>();
        app.MapPlanning();
        return app;
    }
}
