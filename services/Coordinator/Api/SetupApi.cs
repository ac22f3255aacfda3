using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

internal sealed class SetupApi(Backend backend, Peers peers) : SetupService.SetupServiceBase
{
    private TableReaderService.TableReaderServiceClient Reader => new(peers.To("Instances"));

    public override async Task<Revision> ReplaceTable(ReplaceTableRequest request, ServerCallContext context) =>
        await Reader.ReplaceTableAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<ReadRosterResponse> ReadRoster(ReadRosterRequest request, ServerCallContext context) =>
        await Reader.ReadRosterAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<Revision> RouteCity(RouteCityRequest request, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var osm = request.Osm ?? throw new Domain.InputException("The request holds no road map.", "osm");
        var earlier = await Newest(request.City, request.Version, cancellation);
        var city = await backend.City(earlier, cancellation);
        var spec = new RoutingSpec
        {
            Content = RoutingParts.Content(city),
            Osm = osm.Name,
            IgnoreTurnRestrictions = request.IgnoreTurnRestrictions,
        };
        if (request.HasSnap) spec.Snap = request.Snap;
        var requests = CityParts.ToPieces(osm.Name, osm.Content.Memory)
            .Select(piece => new BuildMatricesRequest { City = request.City, Osm = piece.Content })
            .Prepend(new() { City = request.City, Spec = spec });
        var answers = await new RouterService.RouterServiceClient(peers.To("TravelTimes")).BuildMatrices(cancellationToken: cancellation)
            .Exchange(requests.ToAsyncEnumerable(), cancellation).ToListAsync(cancellation);

        await Newest(earlier.City, earlier.Version, cancellation);
        var roads = answers.Skip(1).Select(answer =>
            answer.Matrix is { } chunk ? new CityPart { Matrix = chunk } : new() { Map = answer.Map ?? answer.RoadMap });
        return new() { Version = await backend.Revise(earlier, city, cancellation, [.. roads]), Routing = answers[0].Report };
    }

    private async Task<CityRef> Newest(string city, string meant, CancellationToken cancellation)
    {
        var newest = await backend.Find(city, "", cancellation);
        return meant == "" || meant == newest.Version ? new() { City = city, Version = newest.Version } : throw Failures.Overtaken();
    }
}
