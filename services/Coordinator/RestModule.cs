using Google.Protobuf.Reflection;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Routing.Constraints;
using Microsoft.OpenApi.Models;

namespace Alcance.Coordinator;

/// <summary>The public API as REST under <c>/v1</c>, by JSON transcoding, and its description at <c>/openapi.json</c>.</summary>
public static class RestModule
{
    public static WebApplicationBuilder AddRest(this WebApplicationBuilder builder)
    {
        builder.Services.Configure<RouteOptions>(routes => routes.SetParameterPolicy<RegexInlineRouteConstraint>("regex"));

        // A command's own services have no REST, and keep nothing to record.
        builder.Services.AddSingleton<Upkeep.ChangeRecorder>()
            .Configure<Grpc.AspNetCore.Server.GrpcServiceOptions>(grpc => grpc.Interceptors.Add<Upkeep.ChangeRecorder>());

        // A refusal carries its field in an Any, which can be written as JSON only if its type is known.
        builder.Services.Configure<GrpcJsonTranscodingOptions>(json =>
            json.TypeRegistry = TypeRegistry.FromMessages(Google.Rpc.BadRequest.Descriptor));
        builder.Services.AddGrpcSwagger().AddSwaggerGen(swagger =>
        {
            var comments = Path.ChangeExtension(typeof(Contracts.Api).Assembly.Location, "xml");
            swagger.SwaggerDoc("openapi", new() { Title = "Alcance", Version = "v1" });
            swagger.IncludeXmlComments(comments);
            swagger.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
            swagger.AddSecurityDefinition("bearer", new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "bearer",
                Description = "An OIDC token or an API key.",
            });
            swagger.AddSecurityRequirement(
                new() { [new() { Reference = new() { Type = ReferenceType.SecurityScheme, Id = "bearer" } }] = [] });
        });
        return builder;
    }

    public static WebApplication MapRest(this WebApplication app)
    {
        app.Use(ServerSentEvents.Translate);
        app.Use(Dispatch.EventJson.Screen);
        app.UseSwagger(swagger => swagger.RouteTemplate = "{documentName}.json");
        return app;
    }
}
