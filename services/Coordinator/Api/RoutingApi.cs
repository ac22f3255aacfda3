using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

internal sealed class RoutingApi(Peers peers) : RoutingService.RoutingServiceBase
{
    public override async Task BuildMatrices(
        IAsyncStreamReader<BuildMatricesRequest> requestStream,
        IServerStreamWriter<BuildMatricesResponse> responseStream,
        ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var call = new RouterService.RouterServiceClient(peers.To("TravelTimes")).BuildMatrices(cancellationToken: cancellation);
        await foreach (var part in call.Exchange(requestStream.ReadAllAsync(cancellation), cancellation))
        {
            await responseStream.WriteAsync(part, cancellation);
        }
    }
}
