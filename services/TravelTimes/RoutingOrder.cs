using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Roads;
using Alcance.Roads.Osm;
using Grpc.Core;
using Part = Alcance.V1.BuildMatricesRequest.PartOneofCase;

namespace Alcance.TravelTimes;

/// <summary>A checked request for matrices. Its road map waits in a temporary file, which goes when the order does.</summary>
internal sealed class RoutingOrder : IDisposable
{
    private const int MostTrips = 10_000_000;

    private FileStream? map;

    private RoutingOrder(V1.RoutingSpec spec, string? configuredOsrm)
    {
        (spec.Content ?? throw new InputException("The request holds no city.", "content")).Check();
        (Spec, City) = (spec, spec.Content.ToDomain());
        Options.Between(spec.HasSnap ? spec.Snap : null, 1, RoadTimes.MostSnapMetres, "snap");
        if (!spec.HasOsm && !spec.HasOsrm && !spec.Estimate)
        {
            throw new InputException("Give one of `osm`, `osrm` and `estimate`.", "source");
        }

        if (spec.Estimate && spec.HasSnap) throw new InputException("`snap` is for `osm` and `osrm`.", "snap");
        if (spec.HasSeed && !spec.Calibrate) throw new InputException("`seed` is for `calibrate`.", "seed");
        if (spec.IgnoreTurnRestrictions && !spec.HasOsm)
        {
            throw new InputException("`ignore_turn_restrictions` is for `osm`.", "ignore_turn_restrictions");
        }

        if (!spec.HasOsrm) return;

        // A caller who could choose the address could make this service call anything that it can reach.
        Osrm = string.IsNullOrEmpty(configuredOsrm)
            ? throw new InputException("This server has no OSRM server. Its operator can set one with ALCANCE_Osrm__Url.", "osrm")
            : OsrmClient.Normalise(configuredOsrm);
        if (OsrmClient.Normalise(spec.Osrm) != Osrm)
        {
            throw new InputException("`osrm` is not the address that this server is set to use. Ask its operator for that.", "osrm");
        }
    }

    public V1.RoutingSpec Spec { get; }
    public string CityName { get; private init; } = "";
    public City City { get; }
    public string? Osrm { get; }
    public List<(int Site, int Zone, double Minutes)> Trips { get; } = [];

    public static async Task<RoutingOrder> Receive(
        IAsyncStreamReader<V1.BuildMatricesRequest> requests, string? configuredOsrm, CancellationToken cancellation)
    {
        var order = await requests.MoveNext(cancellation) && requests.Current.Spec is { } spec
            ? new RoutingOrder(spec, configuredOsrm) { CityName = requests.Current.City }
            : throw new InputException("The first message must hold the spec.", "spec");
        try
        {
            while (await requests.MoveNext(cancellation)) await order.Add(requests.Current, cancellation);
            if (order.map is not null) await order.map.FlushAsync(cancellation);
            return order;
        }
        catch
        {
            order.Dispose();
            throw;
        }
    }

    public Stream OpenMap() =>
        map is null ? Stream.Null : new FileStream(map.Name, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    public void Dispose() => map?.Dispose();

    private async Task Add(V1.BuildMatricesRequest request, CancellationToken cancellation)
    {
        switch (request.PartCase)
        {
            case Part.Osm when Spec.HasOsm:
                map ??= new(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.Read, 4096, FileOptions.DeleteOnClose);
                MapLimits.CheckFile(Spec.Osm, map.Length + request.Osm.Length);
                await map.WriteAsync(request.Osm.Memory, cancellation);
                break;
            case Part.Trips when Spec.Calibrate:
                SizeLimits.Check(Trips.Count + request.Trips.Minutes.Count, MostTrips, "trips", "trips");
                Trips.AddRange(request.Trips.ToDomain(City));
                break;
            default:
                throw new InputException("After the spec may come only the map that it names, and trips if it calibrates.", "part");
        }
    }
}
