using System.Diagnostics;

namespace Alcance.Benchmarks;

/// <summary>
/// Ten minutes of many cities on one cluster, which is upgraded from the last release, and then killed and frozen in parts.
/// </summary>
internal static class SoakSuite
{
    private const int Cities = 20, Seed = 1;

    /// <summary>In seconds. A fault is taken to disturb the cluster until it has been over for <see cref="Recovery"/>.</summary>
    private const int Length = 600, UpgradeAt = 40, FaultEvery = 36, Frozen = 8, Recovery = 15;

    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        using Images earlier = await Images.Of(Programs.Release), current = await Images.Of(null);
        await using var cluster = await new ChartCluster().Create(
            "services.instances.replicas=1", "services.traveltimes.replicas=1", "services.solver.resources.limits.cpu=1",
            "services.evaluator.resources.limits.cpu=1");
        void Use(Images images, Pod pod) => pod.Image = environment => images.Start(pod.Project, environment);
        cluster.Pods.ForEach(pod => Use(earlier, pod));
        await cluster.Start();

        var (clock, random, hard) = (new Stopwatch(), new Random(Seed), await bench.MadeCity());
        using var load = new SoakLoad(cluster, clock, TimeSpan.FromSeconds(Length));
        List<string> cities = [.. Enumerable.Range(1, Cities).Select(city => $"city-{city}")];
        foreach (var city in cities.Append("small")) await load.SetUp(city);
        var undisturbed =
            await Task.WhenAll(SoakLoad.Specs.Select(async spec => SoakLoad.Answer((await load.Run("small", spec)).Ended.Result)));

        clock.Start();
        List<Task> users = [load.Probe("small")];
        users.AddRange(cities.SelectMany(city => new[] { load.Plan(city, new(random.Next())), load.Dispatch(city, new(random.Next())) }));
        Task At(double second) => Task.Delay(TimeSpan.FromSeconds(Math.Max(0, second - clock.Elapsed.TotalSeconds)));
        List<(double From, double To, string What)> faults = [];
        async Task Fault(string what, Func<Task> happen)
        {
            var from = clock.Elapsed.TotalSeconds;
            await Console.Error.WriteLineAsync($"{from:F0} s: {what}");
            await happen();
            faults.Add((from, clock.Elapsed.TotalSeconds + Recovery, what));
        }

        await At(UpgradeAt);
        await Fault("upgrade", async () =>
        {
            // Every Deployment replaces its first pod, and then its second.
            foreach (var pod in cluster.Pods.OrderBy(pod => (cluster.Of(pod.Project).IndexOf(pod), pod.Project == "Coordinator")))
            {
                await pod.Process.Signal("TERM");
                await pod.Process.End();
                pod.Kill();
                Use(current, pod);
                await pod.Start();
            }
        });
        var upgraded = clock.Elapsed.TotalSeconds;
        foreach (var backups in new[] { "ALS=2,BLS=3", "ALS=3,BLS=4" })
        {
            string[] solve =
                ["solve", hard, "--city", "greedy", "--model", "fleet-ic", "--backups", backups, "--time-limit", "100000", "--detach"];
            (await cluster.Alcance(cluster.Of("Coordinator")[0], solve)).Succeeded();
        }

        // The first of each pair is never killed, so that its memory can be followed.
        var followed = cluster.Pods.FindAll(pod => cluster.Of(pod.Project) is [var first, _] && first == pod);
        List<double[]> memory = [];
        var deck = cluster.Pods.DistinctBy(pod => pod.Project).Select(pod => (Pod: pod, Kills: false))
            .Concat(cluster.Pods.Except(followed).Select(pod => (Pod: pod, Kills: true))).ToArray();
        for (var (second, drawn) = (upgraded + FaultEvery, 0); second < Length - FaultEvery / 2; second += FaultEvery)
        {
            await At(second);
            memory.Add([.. followed.Select(pod => pod.Process.Megabytes())]);
            if (drawn % deck.Length == 0) random.Shuffle(deck);
            var (pod, kills) = deck[drawn++ % deck.Length];
            await (kills ? Fault($"kill {pod.Project}", () => Restart(pod)) : Fault($"freeze {pod.Project}", () => Freeze(pod)));
        }

        await Task.WhenAll(users);
        foreach (var error in load.Errors.Take(20)) await Console.Error.WriteLineAsync(error);
        var lost = await load.Lost();
        yield return new(
            $"Acknowledged, through the upgrade and {faults.Count - 1} faults",
            $"{load.Versions.Count:N0} uploads and {load.Calls.Count:N0} calls, "
            + $"of which {lost} are lost; {load.Errors.Count} refusals other "
                + "than \"try again\"",
            "none lost",
            lost == 0);

        var wrong = load.Studies.Where(study => SoakLoad.Answer(study.Ended.Result) != undisturbed[study.Spec]).ToList();
        foreach (var (_, ended) in wrong.Take(20)) await Console.Error.WriteLineAsync($"{ended.CreateTime} {ended.State} {ended.Failure}");
        var right = $"{load.Studies.Count - wrong.Count:N0} of {load.Studies.Count:N0} end with the undisturbed answer";
        yield return new("Studies", right, "all", wrong.Count == 0);

        var (half, growth) = (memory[memory.Count / 2], memory[^1].Sum() / memory[memory.Count / 2].Sum() - 1);
        yield return new(
            "Memory, from half-way through the faults to the last",
            string.Join("; ", followed.Select((pod, at) => $"{pod.Project} {half[at]:F0} to {memory[^1][at]:F0} MB")),
            "within a tenth",
            growth <= 0.1);

        string Time((double Start, double Seconds, bool) solve) =>
            faults.FindLast(fault => solve.Start < fault.To && solve.Start + solve.Seconds > fault.From).What?.Split(' ')[^1] switch
            {
                null => "A small solve from request to answer, while two endless ones hold both slots",
                "Solver" or "Evaluator" => $"The same, during a worker's fault or the {Recovery} s after",
                "upgrade" => "The same, just after the upgrade",
                _ => "The same, for a fault of a Coordinator, or of the only Instances or TravelTimes",
            };
        foreach (var solves in load.SmallSolves.Where(solve => solve.Start > upgraded).GroupBy(Time).OrderBy(group => group.Key))
        {
            var seconds = solves.Select(solve => solve.Seconds).ToList();
            yield return new(
                solves.Key,
                $"{seconds.Count} solves: median {Bench.Median(seconds):F1} s, slowest {seconds.Max():F1} s; "
                    + $"{seconds.Count(each => each > 5)} over 5 s, and {solves.Count(solve => solve.WasQueued)} queued",
                "5 s",
                seconds.Max() <= 5);
        }

        yield return await Page(current, cluster);
    }

    private static async Task Freeze(Pod pod)
    {
        await pod.Process.Signal("STOP");
        await Task.Delay(TimeSpan.FromSeconds(Frozen));
        await pod.Process.Signal("CONT");
    }

    private static Task Restart(Pod pod)
    {
        pod.Kill();
        return pod.Start();
    }

    private static async Task<Row> Page(Images images, ChartCluster cluster)
    {
        var planner = cluster.Planner;
        planner.Image = environment => images.Start(planner.Project, environment);
        await planner.Start();
        using var http = new HttpClient { DefaultRequestHeaders = { { "Authorization", $"Bearer {cluster.ApiKey}" } } };
        var served = (await http.GetStringAsync(planner.Url)).Contains("<html")
            && (await http.GetStringAsync($"{planner.Url}/v1/cities")).Contains("greedy");
        var user = Images.DropsRoot ? "user 1654" : "the caller";
        return new("The published Planner", $"{(served ? "Serves" : "Does not serve")} the page and the API. All ran as {user}");
    }
}
