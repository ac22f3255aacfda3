using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Roads;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.TravelTimes;

/// <summary>A city's given matrices, completed with estimates and kept within a bound.</summary>
internal sealed class Matrices(Peers peers, Regions regions, IConfiguration settings)
{
    private readonly BoundedCache<(string City, string Version, V1.MatrixKind Kind), CompleteMatrix?> cache =
        new(settings, complete => sizeof(double) * (long)(complete?.Matrix.Values.Length ?? 0));

    public async Task<CompleteMatrix?> Get(V1.CityRef reference, V1.MatrixKind kind, CancellationToken cancellation)
    {
        var city = await regions.City(reference, cancellation);
        return await cache.Get((reference.City, reference.Version, kind), () => Complete(reference, city, kind), cancellation);
    }

    private async Task<CompleteMatrix?> Complete(V1.CityRef reference, City city, V1.MatrixKind kind)
    {
        async Task<Matrix?> Given(V1.MatrixKind given)
        {
            using var call = peers.Instances.ReadCity(new() { City = reference, Matrix = given });
            return await call.ResponseStream.ReadAllAsync().Select(part => part.Matrix).ToMatrix();
        }

        if (kind == V1.MatrixKind.ZoneTimes) WorkingMemory.OfProcess.CheckZoneTimes(city.Zones.Count);
        return kind switch
        {
            V1.MatrixKind.Times => Estimates.Times(new(city, await Given(kind))),
            V1.MatrixKind.Distances => Estimates.Distances(new(city, Distances: await Given(kind))),
            V1.MatrixKind.ZoneTimes => Estimates.ZoneTimes(new(city, await Given(V1.MatrixKind.Times), ZoneTimes: await Given(kind))),
            _ => throw new InputException("The request must say which matrix it wants.", "kind"),
        };
    }
}
