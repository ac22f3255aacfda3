using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.TravelTimes;

internal sealed class RouterApi(WorkerSlots slots, IConfiguration settings) : RouterService.RouterServiceBase
{
    public override async Task BuildMatrices(
        IAsyncStreamReader<BuildMatricesRequest> requestStream,
        IServerStreamWriter<BuildMatricesResponse> responseStream,
        ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        using var order = await RoutingOrder.Receive(requestStream, settings["Osrm:Url"], cancellation);
        var parts = await slots.RunInTurn(
            order.CityName, "route", 0, () => Routing.Build(order, cancellation).GetAwaiter().GetResult(), cancellation);
        await responseStream.WriteAll(parts, cancellation);
    }
}
