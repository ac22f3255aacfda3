using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Planning;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Cities and their complete matrices, each fetched once as a stream and kept within a bound.</summary>
/// <remarks>Keys hold the city's name, so two cities never share an entry, even with the same content.</remarks>
public sealed class Regions(Peers peers, IConfiguration settings)
{
    private readonly BoundedCache<(string City, string Version, HistoryPart? Part), City> cities = new(
        settings,
        city => 256L * (city.Zones.Count + city.Sites.Count) + 32L * city.History.Count + 16L * city.Zones.Count * city.CallSets.Count);

    private readonly BoundedCache<(string City, string Version, V1.MatrixKind Kind), Matrix?> matrices =
        new(settings, matrix => sizeof(double) * (long)(matrix?.Values.Length ?? 0));

    /// <summary>The part of its history that a reference names, or null for all of it.</summary>
    public static HistoryPart? PartOf(V1.CityRef city) => city.Part is { } part ? new(part.Share, part.Later) : null;

    public Task<City> City(V1.CityRef? city, CancellationToken cancellation) => cities.Get(
        (Given(city).City, Given(city).Version, PartOf(Given(city))),
        async () =>
        {
            if (PartOf(Given(city)) is { } part) return part.Of(await City(new(city) { Part = null }, CancellationToken.None));
            using var call = peers.Instances.ReadCity(new() { City = city }, cancellationToken: CancellationToken.None);
            return await call.ResponseStream.ReadAllAsync(CancellationToken.None).ToCity();
        },
        cancellation);

    public async Task<Region> Get(V1.CityRef? city, CancellationToken cancellation, bool distances = false, bool zoneTimes = false) =>
        new(await City(city, cancellation), (await Matrix(Given(city), V1.MatrixKind.Times, cancellation))!)
        {
            Distances = distances ? await Matrix(Given(city), V1.MatrixKind.Distances, cancellation) : null,
            ZoneTimes = zoneTimes ? await Matrix(Given(city), V1.MatrixKind.ZoneTimes, cancellation) : null,
        };

    private static V1.CityRef Given(V1.CityRef? city) =>
        city is { City.Length: > 0, Version.Length: > 0 }
            ? city
            : throw new InputException("The request names no city and version.", "city");

    private Task<Matrix?> Matrix(V1.CityRef city, V1.MatrixKind kind, CancellationToken cancellation) => matrices.Get(
        (city.City, city.Version, kind),
        async () =>
        {
            var zones = (await City(city, CancellationToken.None)).Zones.Count;
            if (kind == V1.MatrixKind.ZoneTimes) WorkingMemory.OfProcess.CheckZoneTimes(zones);
            using var call = peers.TravelTimes.ReadMatrix(new() { City = city, Kind = kind }, cancellationToken: CancellationToken.None);
            return await call.ResponseStream.ReadAllAsync(CancellationToken.None).ToMatrix();
        },
        cancellation);
}
