using Alcance.Domain;
using Alcance.ServiceDefaults;
using Yarp.ReverseProxy.Forwarder;

namespace Alcance.Planner;

/// <summary>Passes the public API on to the Coordinator, so that the page and its API have one origin.</summary>
/// <remarks>The user's own token goes with each request. The Planner has no credentials to add.</remarks>
internal static class ForwardingModule
{
    private const int Unavailable = 14;

    public static WebApplicationBuilder AddForwarding(this WebApplicationBuilder builder)
    {
        builder.Services.AddHttpForwarder();
        return builder;
    }

    public static WebApplication MapForwarding(this WebApplication app)
    {
        if (string.IsNullOrEmpty(app.Configuration["Services:Coordinator"]))
        {
            throw new InputException("The Planner needs the Coordinator's address in ALCANCE_SERVICES__COORDINATOR.");
        }

        var coordinators = app.Services.GetRequiredService<Peers>().Addresses("Coordinator");
        var forwarder = app.Services.GetRequiredService<IHttpForwarder>();
        var client = new HttpMessageInvoker(Channels.Handler(app.Configuration["Tls:Authority"]));

        // A study that is being watched may have nothing to say for a long time.
        var config = new ForwarderRequestConfig { ActivityTimeout = TimeSpan.FromMinutes(30) };
        var transformer = new WithoutOrigin();

        async Task Forward(HttpContext context)
        {
            var coordinator = coordinators[Random.Shared.Next(coordinators.Count)].AbsoluteUri;
            var error = await forwarder.SendAsync(context, coordinator, client, config, transformer);
            if (error is not (ForwarderError.Request or ForwarderError.RequestTimedOut) || context.Response.HasStarted) return;
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            await context.Response.WriteAsJsonAsync(new { code = Unavailable, message = "The Coordinator does not answer. Try again." });
        }

        app.Map("/v1/{**rest}", Forward);
        app.MapGet("/openapi.json", Forward);
        return app;
    }

    /// <summary>The origin has been checked against this host. Against the Coordinator's it would look like another site's.</summary>
    private sealed class WithoutOrigin : HttpTransformer
    {
        public override async ValueTask TransformRequestAsync(
            HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
        {
            await base.TransformRequestAsync(httpContext, proxyRequest, destinationPrefix, cancellationToken);
            proxyRequest.Headers.Host = null;
            proxyRequest.Headers.Remove("Origin");
            proxyRequest.Headers.Remove(AccessPolicy.ClusterKeyHeader);
        }
    }
}
