using Alcance.Storage;

namespace Alcance.Instances;

public static class InstancesModule
{
    public static WebApplicationBuilder AddInstances(this WebApplicationBuilder builder)
    {
        builder.AddStorage();
        builder.Services.AddSingleton<CityStore>();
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
