using System.Security.Cryptography;
using Alcance.ServiceDefaults;
using Microsoft.Net.Http.Headers;

namespace Alcance.Planner;

/// <summary>The planners' page: the files of <c>Page</c>, which are in this assembly, and the settings that the browser needs.</summary>
public static class PageModule
{
    private const string Prefix = "page/";

    public static WebApplicationBuilder AddPage(this WebApplicationBuilder builder)
    {
        builder.Services.AddSingleton<ServesUsers>().AddSingleton<PageSettings>();
        return builder;
    }

    public static WebApplication MapPage(this WebApplication app)
    {
        var (settings, assembly) = (app.Services.GetRequiredService<PageSettings>(), typeof(PageModule).Assembly);
        foreach (var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            using var reader = new BinaryReader(assembly.GetManifestResourceStream(resource)!);
            var (name, content) = (resource[Prefix.Length..].Replace('\\', '/'), reader.ReadBytes((int)reader.BaseStream.Length));
            var tag = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 12)}\"");
            app.MapGet(name == "index.html" ? "/" : $"/{name}", async context =>
            {
                var headers = context.Response.Headers;
                (headers.CacheControl, headers.XContentTypeOptions) = ("no-cache", "nosniff");
                headers["Referrer-Policy"] = "strict-origin";
                if (name == "index.html") headers.ContentSecurityPolicy = await settings.ContentSecurityPolicy();
                await Results.Bytes(content, TypeOf(name), entityTag: name == "index.html" ? null : tag).ExecuteAsync(context);
            });
        }

        app.MapGet("/settings", async context =>
        {
            context.Response.Headers.CacheControl = "no-store";
            await context.Response.WriteAsJsonAsync(await settings.ForBrowser());
        });
        return app;
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".json" => "application/json; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "application/octet-stream",
    };
}
