namespace Alcance.Evaluator;

public static class EvaluatorModule
{
    public static WebApplicationBuilder AddEvaluator(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<EvaluatorApi>().AddSingleton<AssessorApi>().AddSingleton<AdviceApi>();
        builder.Services.AddSingleton<OperationsApi>().AddSingleton<ServiceModels>().AddSingleton<LookingAhead>();
        return builder;
    }

    public static WebApplication MapEvaluator(this WebApplication app)
    {
        app.MapGrpcService<EvaluatorApi>();
        app.MapGrpcService<AssessorApi>();
        app.MapGrpcService<AdviceApi>();
        app.MapGrpcService<OperationsApi>();
        return app;
    }
}
