using Alcance.Domain;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;

namespace Alcance.ServiceDefaults;

internal static class AccessSetup
{
    public static WebApplicationBuilder AddAccess(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<AccessPolicy>().AddSingleton<AccessInterceptor>();
        if (AccessPolicy.Setting(builder.Configuration, "Authority") is { } authority) AddTokens(builder, authority);
        return builder;
    }

    public static void UseAccess(this WebApplication app)
    {
        var policy = app.Services.GetRequiredService<AccessPolicy>();
        app.Use((context, next) =>
        {
            if (policy.Admits(context.Request)) return next(context);
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync(
                "Without credentials, Alcance answers only requests for 127.0.0.1 or localhost from its own page.");
        });
    }

    private static void AddTokens(WebApplicationBuilder builder, string authority)
    {
        if (!Uri.TryCreate(authority, UriKind.Absolute, out var issuer) || (issuer.Scheme != Uri.UriSchemeHttps && !issuer.IsLoopback))
        {
            throw new InputException($"ALCANCE_ACCESS__AUTHORITY is \"{authority}\"; it must be the https address of an OIDC provider.");
        }

        // Authentication brings data protection with it. Nothing here uses it, and a pod has nowhere to keep its keys.
        builder.Services.AddDataProtection().UseEphemeralDataProtectionProvider();
        builder.Logging.AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.None);
        builder.Services.AddAuthentication().AddJwtBearer(JwtBearerDefaults.AuthenticationScheme, tokens =>
        {
            tokens.Authority = authority;
            tokens.Audience = AccessPolicy.Setting(builder.Configuration, "Audience") ?? "alcance";
            tokens.RequireHttpsMetadata = !issuer.IsLoopback;
            tokens.MapInboundClaims = false;
            tokens.TokenValidationParameters.ClockSkew = TimeSpan.FromSeconds(5);
        });
    }
}
