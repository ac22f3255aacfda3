using System.Collections.Concurrent;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Cluster.Tests;

public sealed partial class FaultTests
{
    [Fact]
    public async Task The_silo_that_holds_a_city_is_killed_in_mid_feed()
    {
        const int Calls = 200;
        await running.Ready();
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        patience.CancelAfter(TimeSpan.FromMinutes(4));
        var (silos, options) = (cluster.Of("Coordinator"), new CallOptions(cancellationToken: patience.Token));
        (await cluster.Alcance(silos[0], "cities", "upload", Checkout.Caxias, "--city", "live")).Succeeded();

        // Clients begin on the silo that will die, and go on to the other as a load balancer would send them.
        var channels = silos.ToDictionary(silo => silo, silo => Channels.Open(new(silo.Url)));
        V1.DispatchService.DispatchServiceClient Api() =>
            new(channels[silos.First(silo => silo.IsRunning)].With("authorization", $"Bearer {cluster.ApiKey}"));
        await Outage.Outlast(() => Api().PutDispatchSettingsAsync(new() { City = "live" }, options).ResponseAsync, patience.Token);
        await Child.Until(
            () => Task.FromResult(silos.Any(silo => silo.Log.Contains("Dispatch for live runs on this silo"))), () => "the silo to say so");
        silos = [.. silos.OrderByDescending(silo => silo.Log.Contains("Dispatch for live runs on this silo"))];

        var (updates, after) = (new ConcurrentQueue<V1.DispatchUpdate>(), 1L);
        List<string> Seen() => [.. updates.SelectMany(update => update.Events).Select(happened => happened.Call.Id)];
        var subscriber = Outage.Outlast(
            async () =>
            {
                using var watch = Api().WatchDispatch(new() { City = "live", After = after }, options);
                while (!Seen().Contains($"{Calls}") && await watch.ResponseStream.MoveNext(patience.Token))
                {
                    updates.Enqueue(watch.ResponseStream.Current);
                    after = watch.ResponseStream.Current.Sequence;
                }
            },
            patience.Token);

        for (var call = 1; call <= Calls; call++)
        {
            // Only an event that was not acknowledged is ever sent again.
            var request = new V1.SendEventsRequest
            {
                City = "live",
                Events = { new V1.Event { Time = DateTime.UtcNow.ToString("O"), Call = new() { Id = $"{call}", Zone = "01" } } },
            };
            Assert.Equal(1, (await Outage.Outlast(() => Api().SendEventsAsync(request, options).ResponseAsync, patience.Token)).Accepted);
            if (call == Calls / 4) await Child.Until(() => Task.FromResult(Seen().Count > 0), () => "the subscriber's first events");
            if (call == Calls / 2) silos[0].Kill();
        }

        await subscriber;
        Assert.Equal(Enumerable.Range(1, Calls).Select(call => $"{call}"), Seen().Distinct());
        Assert.Equal(after - 1, Seen().Count);
        Assert.Contains("Dispatch for live runs on this silo", silos[1].Log);
        foreach (var channel in channels.Values) channel.Dispose();
    }
}
