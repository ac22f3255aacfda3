using System.Globalization;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Alcance.Roads.Tests;

/// <summary>OSRM's table service as its HTTP API describes it, on a loopback port.</summary>
internal sealed class MockOsrm : IAsyncDisposable
{
    private readonly WebApplication app;
    private int requests;

    public MockOsrm()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(context => Instead(Interlocked.Increment(ref requests), context) ?? Answer(context));
        app.StartAsync().GetAwaiter().GetResult();
    }

    public string Address => app.Urls.Single();
    public int Requests => requests;
    public int MostCoordinates { get; init; } = 100;
    public Func<GeoPoint, GeoPoint, double?> Seconds { get; init; } = (_, _) => 60;
    public Func<GeoPoint, GeoPoint> Snap { get; init; } = point => point;

    /// <summary>Given a request's number, another way to answer it, or null.</summary>
    public Func<int, HttpContext, Task?> Instead { get; init; } = (_, _) => null;

    public static Task Send(HttpContext context, int status, string body)
    {
        context.Response.StatusCode = status;
        return context.Response.WriteAsync(body);
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    private Task Answer(HttpContext context)
    {
        if (context.Request.Path.Value!.Split('/') is not ["", "table", "v1", _, var coordinates])
        {
            return Send(context, 400, """{"code":"InvalidUrl"}""");
        }

        var points = coordinates.Split(';')
            .Select(pair => Array.ConvertAll(pair.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture)))
            .Select(pair => Snap(new(pair[1], pair[0]))).ToArray();
        if (points.Length > MostCoordinates) return Send(context, 400, """{"code":"TooBig","message":"Too many table coordinates"}""");
        GeoPoint[] Chosen(string name) => [.. context.Request.Query[name].ToString().Split(';').Select(int.Parse).Select(at => points[at])];
        var (sources, destinations) = (Chosen("sources"), Chosen("destinations"));
        return Send(context, 200, JsonSerializer.Serialize(new
        {
            code = "Ok",
            durations = sources.Select(from => destinations.Select(to => Seconds(from, to))),
            distances = sources.Select(from => destinations.Select(to => 10 * Seconds(from, to))),
            sources = sources.Select(point => new { location = new[] { point.Lon, point.Lat } }),
            destinations = destinations.Select(point => new { location = new[] { point.Lon, point.Lat } }),
        }));
    }
}
