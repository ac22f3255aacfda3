using System.Text;
using System.Text.Json.Nodes;
using Grpc.Core;
using Microsoft.Data.Sqlite;

namespace Alcance.EndToEnd.Tests;

/// <summary>What a dispatch room must be able to rely on.</summary>
public sealed partial class DispatchTests
{
    [Fact]
    public async Task A_unit_that_is_given_a_base_stays_where_it_was_until_it_could_have_driven_there()
    {
        await SetUp(new() { StaleSeconds = 86_400 });
        async Task<double> MinutesToXerem() =>
            (await Api.AdviseCallAsync(new() { City = city, Zone = "48" }, Options)).Candidates[0].Minutes;
        await Send(Now(new() { Status = new() { Unit = "BLS-1", Code = "available", Zone = "01" } }, seconds: -9_000));
        var far = await MinutesToXerem();

        await Send(Now(new() { Status = new() { Unit = "BLS-1", Site = "48" } }));
        Assert.Equal(far, await MinutesToXerem());
        await Send(Now(new() { Status = new() { Unit = "BLS-1", Site = "48", AtSite = true } }, seconds: 1));
        Assert.InRange(await MinutesToXerem(), 0, far / 5);
    }

    [Fact]
    public async Task A_receipt_names_misspelt_fields_and_one_bad_value_fails_one_event()
    {
        await SetUp(new() { StatusCodes = { ["7"] = "available" } });
        var time = DateTime.UtcNow.ToString("O");
        var body = $$$"""
            {"events": [{"time": "{{{time}}}", "status": {"unit": "BLS-1", "code": 7, "latitude": -22.7}},
                        {"time": "{{{time}}}", "status": {"unit": "BLS-2", "lat": "north", "lon": -43.3}}]}
            """;
        using var http = new HttpClient();
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using var answer = await http.PostAsync($"{server.Url}/v1/cities/{city}/dispatch/events", content, Options.CancellationToken);

        var receipt = JsonNode.Parse(await answer.Content.ReadAsStringAsync(Options.CancellationToken))!;
        Assert.Equal(1, receipt.Number("accepted"));
        Assert.Equal("events[0].status.latitude", Assert.Single(receipt.Items("ignoredFields")).GetValue<string>());
        Assert.Equal("events[1].status.lat", Assert.Single(receipt.Items("refused")).Text("field"));
        Assert.Equal(["BLS-1"], (await State()).Units.Where(unit => unit.Status == "available").Select(unit => unit.Id));
    }

    [Fact]
    public async Task A_unit_far_from_its_base_leaves_a_hole_there_and_one_that_is_off_duty_gets_no_advice()
    {
        await SetUp(new() { Rules = new() { Bases = { "36", "48" }, MaxDriveMinutes = 15, MinGain = 0.001 } });
        async Task<string> BaseOfFreed() => (await Api.AdviseBaseAsync(new() { City = city, Unit = "BLS-1" }, Options)).Relocation.Reason;
        await Send(
            Now(new() { ShiftStart = new() { Unit = "BLS-1", Site = "36" } }),
            Now(new() { ShiftStart = new() { Unit = "BLS-5", Site = "36", Zone = "48" } }));
        Assert.Matches("^From 36 .* it covers", await BaseOfFreed());

        await Send(Now(new() { ShiftEnd = new() { Unit = "BLS-1" } }, seconds: 1));
        Assert.Contains("is off duty", (await Assert.ThrowsAsync<RpcException>(BaseOfFreed)).Status.Detail);
    }

    [Fact]
    public async Task Feed_back_builds_on_a_planners_newer_version_and_a_unit_whose_site_is_gone_is_at_home()
    {
        await SetUp(new());
        V1.Event Call(int id, bool completed) => Now(
            new() { Call = completed ? new() { Id = $"{id}", Zone = "03", ServiceMinutes = 30 } : new() { Id = $"{id}", Zone = "03" } },
            seconds: -90_000 * id);
        async Task<double> FeedBack() => (await server.Alcance("cities", "feed-back", city, "--json")).Json.Number("calls");
        await Send(Call(3, true), Call(2, false), Call(1, true), Now(new() { Call = new() { Id = "1", Zone = "03" } }));
        await Send(Now(new() { ShiftStart = new() { Unit = "BLS-5", Site = "47" } }));
        Assert.Equal(2, await FeedBack());

        using var folder = new Scratch();
        (await server.Alcance("cities", "export", city, folder.Folder)).Succeeded();
        foreach (var name in new[] { "sites.csv", "times.csv", "distances.csv" }.Where(name => File.Exists(folder.At(name))))
        {
            var lines = File.ReadAllLines(folder.At(name));
            if (name != "sites.csv") lines[0] = lines[0].Replace(",47,", ",new,", StringComparison.Ordinal);
            else lines = Array.ConvertAll(lines, line => line.StartsWith("47,", StringComparison.Ordinal) ? $"new{line[2..]}" : line);
            File.WriteAllLines(folder.At(name), lines);
        }

        (await server.Alcance("cities", "upload", folder.Folder, "--city", city)).Succeeded();
        await Send(Call(2, true));
        Assert.Equal(1, await FeedBack());

        var stored = (await new V1.CityService.CityServiceClient(channel).GetCityAsync(new() { City = city }, Options)).Content;
        Assert.Equal(236 + 3, stored.Zones[2].Calls);
        Assert.Contains(stored.Sites, site => site.Id == "new");
        await Api.PutDispatchSettingsAsync(new() { City = city }, Options);
        Assert.Equal("36", (await State()).Units.Single(unit => unit.Id == "BLS-5").Site);
        Assert.Equal("36", (await Api.AdviseBaseAsync(new() { City = city, Unit = "BLS-5" }, Options)).Relocation.From);
    }

    [Fact]
    public async Task An_alert_follows_its_level_and_a_shift_that_will_end_raises_one_beforehand()
    {
        await SetUp(new() { AlertBelow = 0.5 });
        Task Until(Func<V1.LiveState, bool> holds) => Child.Until(async () => holds(await State()), () => "the alert");
        await Until(state => state.Alert?.Level == 0.5);
        await Api.PutDispatchSettingsAsync(new() { City = city, Settings = new() { AlertBelow = 0.3 } }, Options);
        await Until(state => state.Alert?.Level == 0.3);

        var end = DateTime.UtcNow.AddMinutes(40).ToString("O");
        await Send([.. (await State()).Units.Select(unit => Now(new() { ShiftStart = new() { Unit = unit.Id, EndTime = end } }))]);
        await Api.PutDispatchSettingsAsync(new() { City = city, Settings = new() { AlertBelow = 0.3, TimeZone = "UTC" } }, Options);
        await Until(state => state is { Alert: null, Foreseen.InMinutes: 45 });
        Assert.Equal(1, (await Api.GetForecastAsync(new() { City = city }, Options)).NoFreeUnit[0]);
    }

    [Fact]
    public async Task Advice_on_a_call_takes_its_priority_from_its_events_and_may_divert_a_unit()
    {
        using var folder = new Scratch();
        foreach (var file in Directory.GetFiles(Checkout.Caxias)) File.Copy(file, folder.At(Path.GetFileName(file)));
        folder.Write("priorities.csv", "priority,standard_minutes,types,share\nred,10,ALS BLS,1\ngreen,60,BLS,2\n");
        (await server.Alcance("cities", "upload", folder.Folder, "--city", city)).Succeeded();
        await Api.PutDispatchSettingsAsync(new() { City = city, Settings = new() { DivertWithin = 1 } }, Options);
        Task<V1.Advice> Advise(string call) => Api.AdviseCallAsync(new() { City = city, Call = call }, Options).ResponseAsync;
        await Send(
            Now(new() { Call = new() { Id = "mild", Zone = "36", Priority = "green" } }),
            Now(new() { Call = new() { Id = "grave", Zone = "48", Priority = "red" } }),
            Now(new() { ShiftStart = new() { Unit = "ALS-1" } }, seconds: -9));
        Assert.True(Assert.Single((await Advise("mild")).Candidates).WrongType);

        await Send(
            Now(new() { ShiftStart = new() { Unit = "BLS-5" } }),
            Now(new() { Status = new() { Unit = "BLS-7", Phase = "to-scene", Call = "mild", Zone = "48" } }));
        var advice = await Advise("grave");

        Assert.False(advice.Candidates[0].WithinStandard);
        Assert.Equal(("BLS-7", "BLS-5", "mild"), (advice.Diversion.Unit.Unit, advice.Diversion.Replacement.Unit, advice.Diversion.Call));
        Assert.Equal(advice.Id, (await Advise("grave")).Id);
        Assert.Equal([advice.Id], (await State()).Advice.Select(open => open.Id));
        await Send(Now(new() { Status = new() { Unit = "BLS-7", Phase = "to-scene", Call = "grave" } }, seconds: 1));
        Assert.Empty((await State()).Advice);
    }

    [Fact]
    public async Task A_replay_outlives_a_restart_and_starts_new_shifts_and_an_alert_needs_no_request_after_one()
    {
        using var own = await new Served().Start();
        using var ownChannel = ServiceDefaults.Channels.Open(new(own.Url));
        var api = new V1.DispatchService.DispatchServiceClient(ownChannel);
        (await own.Alcance("cities", "upload", Checkout.Caxias, "--city", "quiet")).Succeeded();
        using var replay = Built.Start(
            "Cli", ["replay", Checkout.Caxias, "--city", city, "--calls", "70", "--speed", "12000", "--json", "--server", own.Url]);
        await replay.Says("Playing");
        await api.PutDispatchSettingsAsync(new() { City = "quiet", Settings = new() { StaleSeconds = 3 } }, Options);
        var starts = (await api.GetLiveStateAsync(new() { City = "quiet" }, Options)).Units
            .Select(unit => Now(new() { ShiftStart = new() { Unit = unit.Id } }));
        await api.SendEventsAsync(new() { City = "quiet", Events = { starts } }, Options);
        await api.PutDispatchSettingsAsync(new() { City = "quiet", Settings = new() { StaleSeconds = 3, AlertBelow = 0.5 } }, Options);

        own.Kill();
        await replay.Says("goes on when it is back");
        await own.Start();

        // Asking the server would wake the city, so its database is read.
        await using var database = new SqliteConnection($"Data Source={Directory.GetFiles(own.DataFolder, "*.db").Single()};Pooling=false");
        await database.OpenAsync(Options.CancellationToken);
        await using var batches = new SqliteCommand("select count(*) from event_batches where City = 'quiet'", database);
        await Child.Until(async () => await batches.ExecuteScalarAsync() is > 3L, () => "the alert");

        Assert.Equal(70, (await replay.End()).Json.Number("calls"));
        var (last, shifts) = ((await api.GetLiveStateAsync(new() { City = city }, Options)).Sequence, 0);
        using var watch = api.WatchDispatch(new() { City = city, After = 0 }, Options);
        while (await watch.ResponseStream.MoveNext(Options.CancellationToken))
        {
            shifts += watch.ResponseStream.Current.Events.Count(happened => happened.ShiftStart?.Unit == "BLS-1");
            if (watch.ResponseStream.Current.Sequence >= last) break;
        }

        Assert.InRange(shifts, 2, 4);
        Assert.NotNull((await api.GetLiveStateAsync(new() { City = "quiet" }, Options)).Alert);
    }
}
