using System.Collections.Concurrent;
using System.Diagnostics;
using Alcance.ServiceDefaults;
using Alcance.V1;

namespace Alcance.Benchmarks;

/// <summary>An open load: requests leave on a timetable, and each is timed from when it was due, however slow the server is.</summary>
internal static class DispatchSuite
{
    private const int Cities = 50, EventsPerSecond = 2_000, EventsPerRequest = 8, AdvicePerSecond = 50, Seconds = 30;

    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        await using var cluster = await new ChartCluster().Create([.. ClusterSuite.OneOfEach, "services.solver.replicas=1"]);
        await cluster.Start();
        var coordinator = cluster.Of("Coordinator")[0];
        using var channel = Channels.Open(new(coordinator.Url));
        var api = new DispatchService.DispatchServiceClient(channel.With("authorization", $"Bearer {cluster.ApiKey}"));
        var cities = await ClusterSuite.Upload(cluster, Cities);
        var settings = new DispatchSettings { AlertBelow = 0.5, TimeZone = "America/Sao_Paulo" };
        IList<RosterUnit> units = [];
        foreach (var city in cities) units = (await api.PutDispatchSettingsAsync(new() { City = city, Settings = settings })).Units;

        async Task<Row> Load(string work, bool hasTarget)
        {
            var (random, clock) = (new Random(1), Stopwatch.StartNew());
            var (acknowledged, advice, receipts, requests) =
                (0, new ConcurrentBag<double>(), new ConcurrentBag<double>(), new List<Task>());
            async Task Timed(Task request, double due, ConcurrentBag<double> into)
            {
                await request;
                into.Add(1_000 * (clock.Elapsed.TotalSeconds - due));
            }

            async Task Feed(SendEventsRequest request) => Interlocked.Add(ref acknowledged, (await api.SendEventsAsync(request)).Accepted);
            const int PerSecond = EventsPerSecond / EventsPerRequest;
            for (var tick = 0; tick < PerSecond * Seconds; tick++)
            {
                var due = (double)tick / PerSecond;
                while (clock.Elapsed.TotalSeconds < due) Thread.Sleep(1);
                var events = units.Take(EventsPerRequest).Select(unit => new Event
                {
                    Time = DateTime.UtcNow.ToString("O"),
                    Status = new()
                    {
                        Unit = unit.Id,
                        Code = random.Next(2) == 0 ? "busy" : "available",
                        Lat = -22.8 + random.NextDouble() / 5,
                        Lon = -43.33 + random.NextDouble() / 10,
                    },
                });
                requests.Add(Timed(Feed(new() { City = cities[tick % Cities], Events = { events } }), due, receipts));
                if (tick % (PerSecond / AdvicePerSecond) != 0) continue;

                var asking = cities[random.Next(Cities)];
                requests.Add(Timed(
                    random.Next(3) switch
                    {
                        0 => api.AdviseCallAsync(new() { City = asking, Zone = $"{random.Next(1, 49):00}" }).ResponseAsync,
                        1 => api.AdviseBaseAsync(new() { City = asking, Unit = units[^1].Id }).ResponseAsync,
                        _ => api.AdviseMoveUpsAsync(new() { City = asking }).ResponseAsync,
                    },
                    due,
                    advice));
            }

            await Task.WhenAll(requests);
            var slow = Bench.Percentile(advice, 0.99);
            var states = await Task.WhenAll(cities.Select(city => api.GetLiveStateAsync(new() { City = city }).ResponseAsync));
            return new(
                work,
                $"{acknowledged / clock.Elapsed.TotalSeconds:N0} events a second; advice: median {Bench.Median(advice):F0} ms, "
                + $"99th percentile {slow:F0} ms; "
                + $"receipts: 99th percentile {Bench.Percentile(receipts, 0.99):F0} ms; "
                + $"{states.Count(state => state.Forecast is not null)} cities have a forecast",
                hasTarget ? "50 ms" : "",
                slow <= 50);
        }

        await Load("Warming up", hasTarget: false);
        yield return await Load($"{Cities} cities, {EventsPerSecond:N0} events a second in batches of {EventsPerRequest}, "
            + $"{AdvicePerSecond} questions a second, for {Seconds} s", hasTarget: true);
        (await cluster.Alcance(coordinator, "sweep", await bench.MadeCity(), "--time-limit", "600", "--detach")).Succeeded();
        yield return await Load("The same, while a sweep of make-city takes both cores", hasTarget: false);
    }
}
