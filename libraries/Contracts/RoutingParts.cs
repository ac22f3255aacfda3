using System.Runtime.CompilerServices;
using Alcance.Domain;
using Grpc.Core;

namespace Alcance.Contracts;

/// <summary>The streams of a request for travel times.</summary>
public static class RoutingParts
{
    /// <summary>The file of a city folder that holds its drivable roads, for closing some of them.</summary>
    public const string RoadMapFile = "road-map.osm.gz";

    private const int TripsInMessage = 50_000;

    /// <summary>The maps that come with times by road.</summary>
    public static IReadOnlyList<string> Maps { get; } = ["roads.geojson", RoadMapFile];

    /// <summary>All of a city that routing needs.</summary>
    public static V1.City Content(City city) =>
        new City(city.Name, city.Zones, city.Sites, city.Fleet) { SpeedKmh = city.SpeedKmh, Detour = city.Detour }.ToMessage();

    public static IEnumerable<V1.Trips> ToMessages(this IEnumerable<(int Site, int Zone, double Minutes)> trips) =>
        trips.Chunk(TripsInMessage).Select(some => new V1.Trips
        {
            Sites = { some.Select(trip => trip.Site) },
            Zones = { some.Select(trip => trip.Zone) },
            Minutes = { some.Select(trip => trip.Minutes) },
        });

    public static IEnumerable<(int Site, int Zone, double Minutes)> ToDomain(this V1.Trips trips, City city)
    {
        var sound = trips.Sites.Count == trips.Minutes.Count && trips.Zones.Count == trips.Minutes.Count
            && trips.Sites.All(site => site >= 0 && site < city.Sites.Count)
            && trips.Zones.All(zone => zone >= 0 && zone < city.Zones.Count)
            && trips.Minutes.All(minutes => minutes is >= 0 and <= 1e15);
        return sound
            ? trips.Sites.Zip(trips.Zones, trips.Minutes)
            : throw new InputException("Each trip needs the positions of a site and a zone, and minutes of 0 or more.", "trips");
    }

    /// <summary>Sends every request, and then gives the answers. A server that refuses midway is heard with its own status.</summary>
    public static async IAsyncEnumerable<TResponse> Exchange<TRequest, TResponse>(
        this AsyncDuplexStreamingCall<TRequest, TResponse> call,
        IAsyncEnumerable<TRequest> requests,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        using (call)
        {
            await foreach (var request in requests.WithCancellation(cancellation))
            {
                if (!await GoesThrough(call.RequestStream.WriteAsync(request, CancellationToken.None))) break;
            }

            await GoesThrough(call.RequestStream.CompleteAsync());
            await foreach (var response in call.ResponseStream.ReadAllAsync(cancellation)) yield return response;
        }
    }

    private static async Task<bool> GoesThrough(Task write)
    {
        try
        {
            await write;
            return true;
        }
        catch (RpcException)
        {
            return false;
        }
    }
}
