using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Alcance.ServiceDefaults;
using Grpc.Core;
using Grpc.Net.Client;

namespace Alcance.EndToEnd.Tests;

public sealed partial class DispatchTests(Served server) : IDisposable
{
    private readonly string city = $"live-{Guid.NewGuid():N}";
    private readonly GrpcChannel channel = Channels.Open(new(server.Url));

    private static CallOptions Options => new(cancellationToken: TestContext.Current.CancellationToken);
    private V1.DispatchService.DispatchServiceClient Api => new(channel);

    public void Dispose() => channel.Dispose();

    [Fact]
    public async Task A_faulty_event_is_refused_by_field_and_the_rest_of_its_batch_is_kept()
    {
        await SetUp(new() { StatusCodes = { ["7"] = "available" } });
        var receipt = await Send(
            Now(new() { Status = new() { Unit = "BLS-99", Code = "7" } }),
            Now(new() { Status = new() { Unit = "BLS-1", Lat = 95, Lon = -43.3 } }),
            Now(new() { Status = new() { Unit = "BLS-1", Lat = -43.3, Lon = -22.7 } }),
            Now(new() { Status = new() { Unit = "BLS-1", Code = "8" } }),
            Now(new() { Status = new() { Unit = "BLS-1", Code = "7" } }, seconds: 3_600),
            new() { Time = "2020-01-01T10:00:00", Status = new() { Unit = "BLS-1" } },
            Now(new() { Status = new() { Unit = "BLS-2", Code = "7", Lat = -22.7, Lon = -43.3 } }),
            Now(new() { Call = new() { Id = "c", Lat = 0, Lon = 0 } }),
            Now(new() { Alert = new() { Raised = true } }));

        string[] fields =
        [
            "[0].status.unit", "[1].status.lat", "[2].status.lat", "[3].status.code", "[4].time", "[5].time", "[7].call.lat", "[8].kind",
        ];
        Assert.Equal(fields.Select(field => "events" + field), receipt.Refused.Select(refusal => refusal.Field));
        Assert.Equal(1, receipt.Accepted);
        Assert.Equal(["BLS-2"], (await State()).Units.Where(unit => unit.Status == "available").Select(unit => unit.Id));
    }

    [Fact]
    public async Task Coverage_and_times_are_those_of_the_matrix_and_a_silent_unit_is_not_counted()
    {
        await SetUp(new());
        await Send(
            Now(new() { ShiftStart = new() { Unit = "BLS-5" } }), Now(new() { ShiftStart = new() { Unit = "BLS-7" } }, seconds: -3_600));

        // BLS-5 stands at site 36.
        var rows = File.ReadAllLines(Path.Combine(Checkout.Caxias, "times.csv")).Select(row => row.Split(',')).ToList();
        var minutes = rows.Skip(1).Select(row => double.Parse(row[Array.IndexOf(rows[0], "36")])).ToList();
        var calls = File.ReadLines(Path.Combine(Checkout.Caxias, "zones.csv")).Skip(1)
            .Select(row => double.Parse(row.Split(',')[5])).ToList();
        var state = await State();
        Assert.Equal(["BLS-7"], state.Units.Where(unit => unit.Stale).Select(unit => unit.Id));
        Assert.Equal(calls.Where((_, zone) => minutes[zone] <= 12).Sum() / calls.Sum(), state.Coverage.Coverage, 1e-9);
        Assert.Equal(minutes, state.Coverage.Zones.Select(zone => zone.Minutes));

        var only = Assert.Single((await Api.AdviseCallAsync(new() { City = city, Zone = "48" }, Options)).Candidates);
        Assert.Equal(("BLS-5", minutes[47], false), (only.Unit, only.Minutes, only.WithinStandard));
        Assert.Equal(state.Coverage.ExpectedCoverage, only.CoverageCost, 1e-9);
    }

    [Fact]
    public async Task A_crew_that_has_made_its_move_ups_is_left_alone_until_its_next_shift()
    {
        await SetUp(new() { Rules = new() { MinGain = 0.001, MaxDriveMinutes = 60, MaxMoveUps = 1 } });
        V1.Event AtXerem(double seconds) => Now(new() { ShiftStart = new() { Unit = "BLS-7" } }, seconds);
        async Task<IList<V1.Advice>> MoveUps() => (await Api.AdviseMoveUpsAsync(new() { City = city }, Options)).Advice;
        await Send(AtXerem(-10));
        var move = Assert.Single(await MoveUps());
        Assert.Equal(("BLS-7", "48"), (move.Relocation.Unit, move.Relocation.From));

        await Send(Now(new() { Response = new() { Advice = move.Id, Taken = true } }, seconds: -5));
        Assert.Empty(await MoveUps());
        Assert.True(Assert.Single((await Api.ListAdviceAsync(new() { City = city }, Options)).Advice).Taken);
        await Send(AtXerem(0));
        Assert.Single(await MoveUps());
    }

    [Fact]
    public async Task Server_sent_events_carry_an_alert_and_resume_from_the_last_id()
    {
        await SetUp(new() { AlertBelow = 0.5 });
        using var http = new HttpClient();
        async Task<(string Id, List<JsonNode> Events)> ReadUntilAlert(string lastId)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, $"{server.Url}/v1/cities/{city}/dispatch/watch?after=0")
            {
                Headers = { { "Accept", "text/event-stream" }, { "Last-Event-ID", lastId } },
            };
            using var answer = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Options.CancellationToken);
            Assert.Equal("text/event-stream", answer.Content.Headers.ContentType?.MediaType);
            var events = new List<JsonNode>();
            await foreach (var item in SseParser.Create(await answer.Content.ReadAsStreamAsync(Options.CancellationToken))
                .EnumerateAsync(Options.CancellationToken))
            {
                events.AddRange(JsonNode.Parse(item.Data).Items("events"));
                if (events.Any(happened => happened["alert"] is not null)) return (item.EventId!, events);
            }

            throw new InvalidOperationException("The stream ended.");
        }

        var (id, first) = await ReadUntilAlert("0");
        Assert.Equal(["settings", "alert"], first.Select(happened => happened.AsObject().Last().Key));
        Assert.True(first[1]["alert"]!["raised"]!.GetValue<bool>());

        await Send([.. (await State()).Units.Select(unit => Now(new() { ShiftStart = new() { Unit = unit.Id } }))]);
        var (_, second) = await ReadUntilAlert(id);
        Assert.Equal([.. Enumerable.Repeat("shiftStart", 9), "alert"], second.Select(happened => happened.AsObject().Last().Key));
        Assert.False(second[^1]["alert"]!["raised"]!.GetValue<bool>());
    }

    [Fact]
    public async Task A_subscriber_that_never_reads_holds_up_neither_the_feed_nor_the_others()
    {
        await SetUp(new());
        using var otherChannel = Channels.Open(new(server.Url));
        var other = new V1.DispatchService.DispatchServiceClient(otherChannel);
        using var stuck = other.WatchDispatch(new() { City = city, After = 1 }, Options);
        using var reading = Api.WatchDispatch(new() { City = city, After = 1 }, Options);
        using var feed = Api.StreamEvents(Options);

        // About 19 MB, which is far more than the connection holds for a reader that has stopped.
        const int Batches = 300;
        var position = Now(new() { Status = new() { Unit = "BLS-1", Lat = -22.7, Lon = -43.3 } });
        for (var batch = 0; batch < Batches; batch++)
        {
            await feed.RequestStream.WriteAsync(
                new() { City = city, Events = { Enumerable.Repeat(position, 1_000) } }, Options.CancellationToken);
            await feed.ResponseStream.MoveNext(Options.CancellationToken);
            Assert.Equal(1_000, feed.ResponseStream.Current.Accepted);
        }

        foreach (var subscriber in new[] { reading, stuck })
        {
            var seen = 0;
            while (seen < Batches * 1_000 && await subscriber.ResponseStream.MoveNext(Options.CancellationToken))
            {
                seen += subscriber.ResponseStream.Current.Events.Count;
            }

            Assert.Equal(Batches * 1_000, seen);
        }
    }

    [Fact]
    public async Task Completed_calls_make_a_new_version_and_a_warning_that_demand_has_drifted()
    {
        var planned = await SetUp(new());
        var calls = Enumerable.Range(0, 401)
            .Select(call => Now(new() { Call = new() { Id = $"{call}", Zone = "03", ServiceMinutes = 30 } }, seconds: -432 * call))
            .ToArray();
        await Send([.. calls, .. calls, Now(new() { Call = new() { Id = "still open", Zone = "01" } })]);

        var fed = (await server.Alcance("cities", "feed-back", city, "--json")).Json;
        Assert.Equal((401, 2), (fed.Number("calls"), fed.Items("warnings").Count));
        Assert.Equal(401 / 2.0 / (17_861 / 181.0), fed.Number("rateRatio"), 1e-3);
        Assert.Equal(1 - 236 / 17_861.0, fed.Number("shiftedShare"), 1e-9);

        var stored = await new V1.CityService.CityServiceClient(channel).GetCityAsync(new() { City = city }, Options);
        Assert.NotEqual(planned.Version, stored.Version.Version);
        Assert.Equal(
            (236 + 401, 278, 183),
            (stored.Content.Zones[2].Calls, stored.Content.Zones[0].Calls, Math.Round(stored.Content.PeriodDays, 3)));
        Assert.Equal((17_861 * 75 + 401 * 30) / 18_262.0, stored.Content.Fleet[1].ServiceMinutes, 1e-6);
        Assert.Equal(
            8_066_986,
            (await server.Alcance("solve", "--city", city, "--model", "p-median", "--units", "3", "--weight", "population", "--json")).Json
                .Number("objective"));

        await Api.PutDispatchSettingsAsync(new() { City = city }, Options);
        Assert.Contains("No completed call", (await server.Alcance("cities", "feed-back", city)).Error);

        (await server.Alcance("cities", "delete", city)).Succeeded();
        Assert.Equal(StatusCode.FailedPrecondition, (await Assert.ThrowsAsync<RpcException>(State)).StatusCode);
    }

    [Fact]
    public async Task A_replay_answers_every_call_and_ends_with_every_unit_free()
    {
        var summary =
            (await server.Alcance("replay", Checkout.Caxias, "--city", city, "--calls", "40", "--speed", "1000000", "--json")).Json;
        Assert.Equal((40, 0), (summary.Number("calls"), summary.Number("unanswered")));
        Assert.InRange(summary.Number("covered"), 1, 40);
        Assert.All((await State()).Units, unit => Assert.Equal("available", unit.Status));
        var advice = (await Api.ListAdviceAsync(new() { City = city }, Options)).Advice;
        Assert.Equal(
            (40, 40),
            (advice.Count(one => one is { Kind: "call", Taken: true }), advice.Count(one => one is { Kind: "base", Taken: true })));
    }

    private static V1.Event Now(V1.Event happened, double seconds = 0) =>
        new(happened) { Time = DateTimeOffset.UtcNow.AddSeconds(seconds).ToOffset(TimeSpan.FromHours(-3)).ToString("O") };

    private async Task<V1.DispatchSettings> SetUp(V1.DispatchSettings settings)
    {
        (await server.Alcance("cities", "upload", Checkout.Caxias, "--city", city)).Succeeded();
        return await Api.PutDispatchSettingsAsync(new() { City = city, Settings = settings }, Options);
    }

    private async Task<V1.Receipt> Send(params V1.Event[] events) =>
        await Api.SendEventsAsync(new() { City = city, Events = { events } }, Options);

    private async Task<V1.LiveState> State() => await Api.GetLiveStateAsync(new() { City = city, Zones = true }, Options);
}
