using Alcance.ServiceDefaults;
using Alcance.Storage;

namespace Alcance.Instances;

public static class InstancesModule
{
    public static WebApplicationBuilder AddInstances(this WebApplicationBuilder builder)
    {
        builder.AddStorage();
        builder.Services.AddSingleton<CityStore>().AddHostedService<PartSweeping>();
        builder.Services.AddDiskCheck("cities", services => services.GetRequiredService<Database>().IsFull);
        return builder;
    }

    public static WebApplication MapInstances(this WebApplication app)
    {
        app.MapGrpcService<InstanceApi>();
        app.MapGrpcService<LogReaderApi>();
        app.MapGrpcService<TableReaderApi>();
        return app;
    }
}
