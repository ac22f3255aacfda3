using System.Text.Json.Nodes;

namespace Alcance.Cluster.Tests;

/// <summary>Two silos, two one-core Solvers and PostgreSQL, as the chart configures them.</summary>
public sealed class RunningCluster : IAsyncDisposable
{
    private Task<string>? undisturbed;

    public ChartCluster Cluster { get; } = new();
    public Scratch City { get; } = SyntheticCity.Write(zones: 60, sites: 30, units: 5, sparseness: 10);

    /// <summary>Starts whatever is not running, and gives the front of a sweep that nothing disturbed.</summary>
    public async Task<string> Ready()
    {
        var front = await (undisturbed ??= First());
        await Cluster.Start();
        return front;
    }

    public string[] Sweep(string city) =>
        ["sweep", City.Folder, "--city", city, .. "--model mclp --along standard --values 6:45 --time-limit 100000 --json".Split(' ')];

    public async ValueTask DisposeAsync()
    {
        await Cluster.DisposeAsync();
        City.Dispose();
    }

    private async Task<string> First()
    {
        await Cluster.Create(
            "probeSeconds=2",
            "services.instances.replicas=1",
            "services.traveltimes.replicas=1",
            "services.evaluator.replicas=1",
            "services.solver.resources.limits.cpu=1");
        await Cluster.Start();
        return (await Cluster.Alcance(Cluster.Of("Coordinator")[0], Sweep("undisturbed"))).Json["front"]!.ToJsonString();
    }
}

public sealed partial class FaultTests(RunningCluster running) : IClassFixture<RunningCluster>
{
    private const int Solves = 40;

    private readonly ChartCluster cluster = running.Cluster;

    [Fact]
    public Task A_Solver_is_killed() => AssertNothingIsLost("solver", _ =>
    {
        cluster.Of("Solver")[0].Kill();
        return Task.CompletedTask;
    });

    [Fact]
    public Task The_silo_that_holds_the_study_is_killed() => AssertNothingIsLost("silo", id =>
    {
        Assert.Single(cluster.Of("Coordinator"), silo => silo.Log.Contains($"Study {id} of silo runs on this silo")).Kill();
        return Task.CompletedTask;
    });

    [Fact]
    public Task PostgreSQL_crashes() => AssertNothingIsLost("database", async _ =>
    {
        await cluster.Postgres.Crash();
        await Task.Delay(2_000, TestContext.Current.CancellationToken);
        await cluster.Postgres.Start();
    });

    [Fact]
    public Task Everything_is_killed() => AssertNothingIsLost("everything", async _ =>
    {
        cluster.Pods.ForEach(pod => pod.Kill());
        await cluster.Postgres.Crash();
        await Task.WhenAll(cluster.Start(), cluster.Postgres.Start());
    });

    [Fact]
    public async Task A_Solver_that_joins_in_mid_sweep_gets_work()
    {
        var expected = await running.Ready();
        var solvers = cluster.Of("Solver");
        solvers[1].Kill();
        var id = await Begin("joining");

        // The first is held still, so that the sweep cannot end before the second has started.
        await solvers[0].Process.Signal("STOP");
        await solvers[1].Start();
        await solvers[1].Process.Says("for joining");
        await solvers[0].Process.Signal("CONT");
        Assert.Equal(expected, (await Finish("joining", id))["front"]!.ToJsonString());
        Assert.All(solvers, solver => Assert.Contains("for joining", solver.Log));
    }

    [Fact]
    public async Task A_sweep_ends_on_one_Solver_while_the_other_is_frozen()
    {
        var expected = await running.Ready();
        var frozen = cluster.Of("Solver")[0].Process;
        var id = await Begin("frozen");

        await frozen.Signal("STOP");
        try
        {
            Assert.Equal(expected, (await Finish("frozen", id))["front"]!.ToJsonString());
        }
        finally
        {
            await frozen.Signal("CONT");
        }
    }

    [Fact]
    public async Task A_backup_restores_every_city_and_study()
    {
        await running.Ready();
        using var scratch = new Scratch();
        await cluster.Postgres.Client("pg_dump", "--format=custom", "--file", scratch.At("alcance.dump"), "alcance");
        using var restored = new Served();
        restored.Environment["ALCANCE_STORAGE__POSTGRES"] = await cluster.Postgres.NewDatabase("restored");
        restored.Environment["ALCANCE_STORAGE__PASSWORD"] = Postgres.Password;
        await cluster.Postgres.Client("pg_restore", "--dbname", "restored", "--no-owner", scratch.At("alcance.dump"));

        var id = Assert.Single((await restored.Alcance("studies", "list", "undisturbed", "--json")).Json.Items("studies")).Text("id");
        Assert.Equal(
            await running.Ready(), (await restored.Alcance("studies", "fetch", "undisturbed", id, "--json")).Json["front"]!.ToJsonString());
    }

    private async Task AssertNothingIsLost(string city, Func<string, Task> fault)
    {
        var expected = await running.Ready();
        var id = await Begin(city);

        // Held still, the Solvers keep the sweep at the point where the fault is meant to strike.
        var solvers = cluster.Of("Solver").Select(solver => solver.Process).ToList();
        var ids = solvers.Select(solver => solver.Id).ToList();
        foreach (var solver in solvers) await solver.Signal("STOP");
        var finished = await Stored(city);
        Assert.InRange(finished.Length, 1, Solves - 1);
        await fault(id);
        foreach (var solver in cluster.Of("Solver").Where(solver => solver.IsRunning && ids.Contains(solver.Process.Id)))
        {
            await solver.Process.Signal("CONT");
        }

        Assert.Equal(expected, (await Finish(city, id))["front"]!.ToJsonString());
        Assert.Equal(Solves, (await Stored(city)).Length);
        var solved = cluster.Of("Solver").SelectMany(solver => solver.Log.Split('\n')).ToList();
        Assert.All(finished, key => Assert.Single(solved, line => line.Contains(key)));
    }

    /// <summary>Starts the sweep, leaves it, and returns once some solves are stored.</summary>
    private async Task<string> Begin(string city)
    {
        var id = (await cluster.Alcance(cluster.Of("Coordinator")[0], [.. running.Sweep(city), "--detach"])).Json.Text("id");
        await Child.Until(async () => (await Stored(city)).Length >= 3, () => "the first solves");
        return id;
    }

    private async Task<JsonNode> Finish(string city, string id)
    {
        Ran? watched = null;
        Task<Ran> Watch() =>
            cluster.Alcance(cluster.Of("Coordinator").First(silo => silo.IsRunning), "studies", "watch", city, id, "--json");
        await Child.Until(async () => (watched = await Watch()).Status == 0, () => $"the study:\n{watched?.Error}");
        return watched!.Json;
    }

    private Task<string[]> Stored(string city) => cluster.Postgres.Query("alcance", $"SELECT \"Key\" FROM jobs WHERE \"City\" = '{city}'");
}
