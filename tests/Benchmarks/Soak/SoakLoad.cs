using System.Collections.Concurrent;
using System.Diagnostics;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Alcance.Benchmarks;

/// <summary>Planners and dispatch systems that ask again until they are answered, and a record of all that they were told.</summary>
internal sealed class SoakLoad(ChartCluster cluster, Stopwatch clock, TimeSpan length) : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10), Longest = TimeSpan.FromMinutes(5);

    private readonly GrpcChannel[] channels = [.. cluster.Of("Coordinator").Select(pod => Channels.Open(new(pod.Url)))];

    public static StudySpec[] Specs { get; } =
    [
        new() { Solve = new() { Problem = new() { Model = "p-median", Units = 4 } } },
        new() { Sweep = new() { Problem = new() { Model = "mclp" } } },
        new() { Evaluate = new() { Conditions = new() { Method = "simulation", Calls = 20_000, CallsPerHour = 4 } } },
    ];

    public ConcurrentBag<CityVersion> Versions { get; } = [];
    public ConcurrentBag<(string City, string Id)> Calls { get; } = [];
    public ConcurrentBag<(int Spec, Study Ended)> Studies { get; } = [];
    public ConcurrentBag<(double Start, double Seconds, bool WasQueued)> SmallSolves { get; } = [];

    /// <summary>Refusals other than "try again". There should be none.</summary>
    public ConcurrentBag<string> Errors { get; } = [];

    /// <summary>The figures of a result that do not depend on which of several equal layouts was found.</summary>
    public static string Answer(StudyResult? result) => result is null ? "" : string.Join(
        ' ', result.Sweep?.Front.Select(point => $"{point.Objective:G9}")
            ?? [$"{result.Solve?.Objective ?? result.Evaluate.LateShare:G9}"]);

    public static PutCityFilesRequest Caxias(string city, int days) => new()
    {
        City = city,
        Files =
        {
            Directory.GetFiles(Checkout.Caxias, "*.csv").Select(path => new V1.File
            {
                Name = Path.GetFileName(path),
                Content = ByteString.CopyFromUtf8(
                    Path.GetFileName(path) == "settings.csv" ? $"key,value\nperiod_days,{days}\n" : System.IO.File.ReadAllText(path)),
            }),
        },
    };

    public async Task SetUp(string city)
    {
        await Upload(city, 181);
        await Ask((to, options) => new DispatchService.DispatchServiceClient(to).PutDispatchSettingsAsync(new() { City = city }, options));
    }

    public async Task Plan(string city, Random random)
    {
        for (var round = 1; await GoesOn(random.Next(10, 30)); round++)
        {
            await Upload(city, 181 + round);
            var spec = random.Next(Specs.Length);
            Studies.Add((spec, (await Run(city, Specs[spec])).Ended));
        }
    }

    public async Task Dispatch(string city, Random random)
    {
        for (var call = 0; await GoesOn(2 * random.NextDouble()); call++)
        {
            var (id, time) = ($"{call}", DateTime.UtcNow.ToString("O"));
            var status = new UnitReport { Unit = $"BLS-{random.Next(1, 8)}", Code = call % 2 == 0 ? "busy" : "available" };
            Event[] events = [new() { Time = time, Call = new() { Id = id, Zone = "03" } }, new() { Time = time, Status = status }];
            var receipt = await Ask((to, options) =>
                new DispatchService.DispatchServiceClient(to).SendEventsAsync(new() { City = city, Events = { events } }, options));
            if (receipt.Accepted == events.Length) Calls.Add((city, id));
            else Errors.Add($"{receipt}");
        }
    }

    /// <summary>Each has a standard of its own, so that no stored proof answers it.</summary>
    public async Task Probe(string city)
    {
        for (var round = 0; await GoesOn(2); round++)
        {
            var start = clock.Elapsed.TotalSeconds;
            var (ended, wasQueued) =
                await Run(city, new() { Solve = new() { Problem = new() { Model = "mclp", Standard = 8 + round / 100.0 } } });
            SmallSolves.Add((start, clock.Elapsed.TotalSeconds - start, wasQueued));
            if (ended.State != StudyState.Succeeded) Errors.Add($"{ended.Failure}");
        }
    }

    public async Task<(Study Ended, bool WasQueued)> Run(string city, StudySpec spec)
    {
        var request = new CreateStudyRequest { City = city, Spec = spec, RequestId = Guid.NewGuid().ToString("N") };
        var study = await Ask((to, options) => new StudyService.StudyServiceClient(to).CreateStudyAsync(request, options));
        var wasQueued = false;
        for (var waited = Stopwatch.StartNew(); study.State == StudyState.Running && waited.Elapsed < Longest;)
        {
            await Task.Delay(150);
            var named = new GetStudyRequest { City = city, Id = study.Id };
            study = await Ask((to, options) => new StudyService.StudyServiceClient(to).GetStudyAsync(named, options));
            wasQueued |= study.Progress?.Queued == true;
        }

        return (study, wasQueued);
    }

    /// <summary>What was acknowledged, and is not stored.</summary>
    public async Task<int> Lost()
    {
        var lost = 0;
        foreach (var versions in Versions.GroupBy(version => version.City, version => version.Version))
        {
            var city = versions.Key;
            var stored =
                await Ask((to, options) => new CityService.CityServiceClient(to).ListVersionsAsync(new() { City = city }, options));
            lost += versions.Except(stored.Versions.Select(version => version.Version)).Count();

            var dispatch = new DispatchService.DispatchServiceClient(To(0));
            var (last, seen) = ((await dispatch.GetLiveStateAsync(new() { City = city })).Sequence, new HashSet<string?>());
            using var watch = dispatch.WatchDispatch(new() { City = city, After = 0 });
            await foreach (var update in watch.ResponseStream.ReadAllAsync())
            {
                seen.UnionWith(update.Events.Select(happened => happened.Call?.Id));
                if (update.Sequence >= last) break;
            }

            lost += Calls.Count(call => call.City == city && !seen.Contains(call.Id));
        }

        return lost;
    }

    public void Dispose() => Array.ForEach(channels, channel => channel.Dispose());

    private CallInvoker To(int coordinator) => channels[coordinator % channels.Length].With("authorization", $"Bearer {cluster.ApiKey}");

    private async Task Upload(string city, int days) =>
        Versions.Add(await Ask((to, options) => new CityService.CityServiceClient(to).PutCityFilesAsync(Caxias(city, days), options)));

    private async Task<bool> GoesOn(double pauseSeconds)
    {
        await Task.Delay(TimeSpan.FromSeconds(pauseSeconds));
        return clock.Elapsed < length;
    }

    private async Task<T> Ask<T>(Func<CallInvoker, CallOptions, AsyncUnaryCall<T>> call)
    {
        var waited = Stopwatch.StartNew();
        for (var attempt = Random.Shared.Next(channels.Length); ; attempt++)
        {
            try
            {
                return await call(To(attempt), new(deadline: DateTime.UtcNow + Patience));
            }
            catch (RpcException error) when (waited.Elapsed < Longest)
            {
                if (!Outage.IsPassing(error) && error.StatusCode != StatusCode.DeadlineExceeded)
                {
                    Errors.Add($"At {clock.Elapsed.TotalSeconds:F0} s: {error.Status}");
                }

                await Task.Delay(Outage.Pause);
            }
        }
    }
}
