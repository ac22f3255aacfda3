using System.Net;
using System.Net.Sockets;
using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Grpc.Core;
using Microsoft.Extensions.Configuration;

namespace Alcance.Services.Tests;

public sealed class AdmissionTests
{
    private const long Megabyte = 1 << 20;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Jobs_never_hold_more_memory_together_than_there_is_and_each_gets_its_turn()
    {
        var (memory, held, most) = (new WorkingMemory(1_000 * Megabyte), 0L, new List<long>());
        void Job(int seed)
        {
            var wanted = new Random(seed).Next(100, 900) * Megabyte;
            using var taken = memory.Take(wanted, Cancellation);
            lock (most) most.Add(held += wanted);
            Thread.Sleep(5);
            lock (most) held -= wanted;
        }

        await Task.WhenAll(Enumerable.Range(0, 30).Select(seed => Task.Factory.StartNew(() => Job(seed), TaskCreationOptions.LongRunning)));
        Assert.InRange(most.Max(), 0, memory.Bytes);

        using var all = memory.Take(2 * memory.Bytes, Cancellation);
        using var small = memory.Take(Megabyte, Cancellation);
        Assert.ThrowsAny<OperationCanceledException>(() => memory.Take(100 * Megabyte, new(canceled: true)));
    }

    [Fact]
    public async Task One_citys_requests_wait_for_each_other_up_to_a_quota_and_for_no_other_citys()
    {
        using var workers = new WorkerSlots(new ConfigurationBuilder().AddInMemoryCollection([new("Slots", "1")]).Build());
        using var release = new ManualResetEventSlim();
        using var impatient = new CancellationTokenSource();
        var first = workers.RunInTurn("greedy", "test", 0, () => release.Wait(Timeout.Infinite, Cancellation), Cancellation);
        var gone = workers.RunInTurn("greedy", "test", 0, () => true, impatient.Token);
        var rest = Enumerable.Range(0, 32).Select(_ => workers.RunInTurn("greedy", "test", 0, () => release.IsSet, Cancellation)).ToList();
        await impatient.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => gone);
        Assert.Equal(StatusCode.ResourceExhausted, (await Assert.ThrowsAsync<RpcException>(() => rest[^1])).StatusCode);
        Assert.True(await workers.RunInTurn("other", "test", 0, () => true, Cancellation));
        release.Set();
        Assert.DoesNotContain(false, await Task.WhenAll(rest.SkipLast(1).Append(first)));
    }

    [Fact]
    public async Task A_peer_that_never_completes_a_connection_is_an_outage()
    {
        // It accepts nothing, so the TLS handshake gets no answer.
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        using var channel = Channels.Open(new($"https://{silent.LocalEndpoint}"));

        var error = await Assert.ThrowsAsync<RpcException>(
            () => new V1.CityService.CityServiceClient(channel).ListCitiesAsync(new(), cancellationToken: Cancellation).ResponseAsync);

        Assert.Equal((StatusCode.Unavailable, true), (error.StatusCode, Outage.IsPassing(error)));
    }

    [Fact]
    public void Every_method_that_needs_more_than_a_viewer_is_recorded_as_a_change_or_known_to_make_none()
    {
        // Live events and advice have a log of their own.
        string[] others =
        [
            "AdviseBase", "AdviseCall", "AdviseMoveUps", "BuildMatrices", "ExportFormulation", "ExportSimulatedLog", "InspectCallLog",
            "ListChanges", "PreviewCallLog", "PreviewCityFiles", "ReadRoster", "SendEvents", "StreamEvents",
        ];
        var unrecorded = Api.Methods.Where(method => method.Role() is V1.Role.Planner or V1.Role.Dispatcher)
            .Where(method => !method.GetOptions().HasExtension(V1.AccessExtensions.Change));
        Assert.Equal(others, unrecorded.Select(method => method.Name).Order(StringComparer.Ordinal));
    }
}
