using System.Net;
using Alcance.Contracts;
using Alcance.Coordinator.Clustering;
using Alcance.Coordinator.Jobs;
using Alcance.Coordinator.Studies;
using Alcance.Files;
using Alcance.Instances;
using Alcance.Storage;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;
using Orleans;
using Orleans.Configuration;
using Orleans.Runtime;

namespace Alcance.Services.Tests;

public sealed class SqliteStorageTests : StorageTests
{
    protected override Task<Dictionary<string, string?>> NewSettings() =>
        Task.FromResult(new Dictionary<string, string?> { ["Storage:Folder"] = Folder.Folder });
}

public sealed class PostgresStorageTests(Postgres postgres) : StorageTests
{
    protected override async Task<Dictionary<string, string?>> NewSettings() =>
        new() { ["Storage:Postgres"] = await postgres.NewDatabase(), ["Storage:Password"] = Postgres.Password };
}

/// <summary>What both databases must do alike.</summary>
public abstract partial class StorageTests : IAsyncLifetime
{
    private readonly List<Database> opened = [];
    private IConfiguration settings = null!;

    protected Scratch Folder { get; } = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync() => settings = new ConfigurationBuilder().AddInMemoryCollection(await NewSettings()).Build();

    public ValueTask DisposeAsync()
    {
        opened.ForEach(database => database.Dispose());
        Folder.Dispose();
        GC.SuppressFinalize(this);
        return ValueTask.CompletedTask;
    }

    [Fact]
    public async Task Processes_that_start_together_migrate_once()
    {
        var databases = Enumerable.Range(0, 5).Select(_ => Open()).ToList();
        await Task.WhenAll(databases.Select(database => database.Ready));
        await using var db = await databases[0].Open();
        Assert.Equal(db.Database.GetMigrations(), await db.Database.GetAppliedMigrationsAsync(Cancellation));
    }

    [Fact]
    public async Task A_database_from_a_later_release_is_refused_and_left_alone()
    {
        await using var db = await Open().Open();
        await db.Database.ExecuteSqlRawAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('99999999999999_Later', '10')", Cancellation);
        Assert.Contains("newer Alcance", (await Assert.ThrowsAsync<InputException>(() => Open().Ready)).Message);
    }

    [Fact]
    public async Task A_city_comes_back_whole_and_equal_content_is_one_version()
    {
        var (database, data) = (Open(), CityFolder.Read(Checkout.Caxias));
        var store = new CityStore(database);
        Task<V1.CityVersion> Put(CityData city) => store.Put("caxias", city.ToParts([]).ToAsyncEnumerable(), Cancellation);
        var first = await Put(data);
        var changed = await Put(data with { City = data.City with { PeriodDays = 90 } });
        Assert.Equal(changed.Version, (await store.Find(new() { City = "caxias" }, Cancellation)).Version);
        Assert.Equal(first.Version, (await Put(data)).Version);
        Assert.Equal(first.Version, Assert.Single(await store.List(Cancellation)).Version);

        var reference = new V1.CityRef { City = "caxias", Version = first.Version };
        Assert.Equal(data.City.ToMessage(), (await store.Read(reference, 0, Cancellation).ToCity()).ToMessage());
        var times = await store.Read(reference, (int)V1.MatrixKind.Times, Cancellation).Select(part => part.Matrix).ToMatrix();
        Assert.Equal(data.Times!.Values.ToArray(), times!.Values.ToArray());

        await store.Delete("caxias", Cancellation);
        Assert.Equal(StatusCode.NotFound, (await Assert.ThrowsAsync<RpcException>(() => store.Find(reference, Cancellation))).StatusCode);
        await using var db = await database.Open();
        Assert.Equal(0, await db.CityParts.CountAsync(Cancellation));
    }

    [Fact]
    public async Task A_refused_upload_leaves_nothing()
    {
        var (database, data) = (Open(), CityFolder.Read(Checkout.Caxias));
        data.Times![3, 3] = -1;
        await Assert.ThrowsAsync<InputException>(
            () => new CityStore(database).Put("caxias", data.ToParts([]).ToAsyncEnumerable(), Cancellation));
        await using var db = await database.Open();
        Assert.Equal((0, 0), (await db.CityParts.CountAsync(Cancellation), await db.CityVersions.CountAsync(Cancellation)));
    }

    [Fact]
    public async Task A_study_ends_once_and_pages_hold_only_their_citys_studies()
    {
        var store = new StudyStore(Open());
        foreach (var (city, id) in new[] { ("a", "1"), ("a", "2"), ("b", "1"), ("a", "3") })
        {
            await store.Add(new() { City = city, Id = id, State = V1.StudyState.Running });
        }

        await store.End(
            new() { City = "a", Id = "1", State = V1.StudyState.Succeeded, Result = new() { Solve = new() { Objective = 7 } } });
        await store.End(new() { City = "a", Id = "1", State = V1.StudyState.Cancelled });

        Assert.Equal(7, (await store.Find("a", "1"))!.Result.Solve.Objective);
        Assert.Equal(["2", "3"], (await store.Running("a")).Order());
        var first = await store.List(new() { City = "a", PageSize = 2 }, Cancellation);
        var second = await store.List(new() { City = "a", PageSize = 2, PageToken = first.NextPageToken }, Cancellation);
        Assert.Equal(["3", "2", "1"], first.Studies.Concat(second.Studies).Select(study => study.Id));
        Assert.Equal("", second.NextPageToken);
    }

    [Fact]
    public async Task The_first_answer_to_a_job_counts_and_a_proof_stays_in_its_city()
    {
        var store = new JobStore(Open());
        static V1.JobOutcome Outcome(V1.SolveStatus status, double objective) =>
            new() { Solution = new() { Status = status, Objective = objective } };
        await store.Keep(new("a", "s", "proven"), "p", Outcome(V1.SolveStatus.Optimal, 1), Cancellation);
        await store.Keep(new("a", "s", "cut"), "q", Outcome(V1.SolveStatus.Feasible, 2), Cancellation);

        Assert.Equal(
            2, (await store.Keep(new("a", "s", "cut"), "q", Outcome(V1.SolveStatus.Feasible, 3), Cancellation)).Solution.Objective);
        Assert.Equal(1, (await store.Find(new("a", "other", "x"), "p", Cancellation))!.Solution.Objective);
        Assert.Null(await store.Find(new("a", "other", "cut"), "q", Cancellation));
        Assert.Null(await store.Find(new("b", "s", "proven"), "p", Cancellation));
    }

    [Fact]
    public async Task Of_two_changes_to_one_version_of_the_membership_only_the_first_holds()
    {
        var table = new MembershipTable(Open(), Microsoft.Extensions.Options.Options.Create(new ClusterOptions { ClusterId = "test" }));
        var time = new DateTime(2030, 1, 2, 3, 4, 5, DateTimeKind.Utc);
        MembershipEntry Silo(int port) => new()
        {
            SiloAddress = SiloAddress.New(IPAddress.Loopback, port, 1),
            SiloName = "silo",
            HostName = "host",
            Status = SiloStatus.Active,
            StartTime = time,
            IAmAliveTime = time,
        };
        await table.InitializeMembershipTable(true);
        var empty = await table.ReadAll();
        Assert.True(await table.InsertRow(Silo(1), empty.Version.Next()));
        Assert.False(await table.InsertRow(Silo(2), empty.Version.Next()));

        var one = await table.ReadAll();
        Assert.False(await table.InsertRow(Silo(1), one.Version.Next()));
        var (entry, tag) = Assert.Single(one.Members);
        entry.AddSuspector(Silo(2).SiloAddress, time);
        Assert.True(await table.UpdateRow(entry, tag, one.Version.Next()));
        Assert.False(await table.UpdateRow(entry, tag, one.Version.Next()));
        await table.UpdateIAmAlive(new() { SiloAddress = entry.SiloAddress, IAmAliveTime = time.AddMinutes(1) });

        var read = Assert.Single((await table.ReadRow(entry.SiloAddress)).Members).Item1;
        Assert.Equal((SiloStatus.Active, "host", time.AddMinutes(1)), (read.Status, read.HostName, read.IAmAliveTime));
        Assert.Equal([Tuple.Create(Silo(2).SiloAddress, time)], read.SuspectTimes!);

        // A row's tag is its own: another's change and a heartbeat leave it good, and a stale one fails at the newest version too.
        var current = Assert.Single((await table.ReadAll()).Members).Item2;
        await table.UpdateIAmAlive(Silo(3));
        Assert.True(await table.InsertRow(Silo(2), (await table.ReadAll()).Version.Next()));
        var next = (await table.ReadAll()).Version.Next();
        Assert.False(await table.UpdateRow(entry, tag, next));
        Assert.False(await table.UpdateRow(Silo(3), current, next));
        Assert.True(await table.UpdateRow(entry, current, next));
    }

    [Fact]
    public async Task Reminders_are_read_round_the_ring_and_removed_by_their_tag()
    {
        var table = new ReminderTable(Open());
        var grains = Enumerable.Range(0, 20).Select(index => GrainId.Create("study", $"city/{index}")).ToList();
        var tags = new List<string?>();
        foreach (var grain in grains.Append(grains[0]))
        {
            tags.Add(await table.UpsertRow(new() { GrainId = grain, ReminderName = "resume", Period = TimeSpan.FromSeconds(10) }));
        }

        var (low, high) =
            (grains.Min(grain => grain.GetUniformHashCode()), grains.Select(grain => grain.GetUniformHashCode()).Order().ElementAt(7));
        Assert.Equal((7, 13, 20), (
            (await table.ReadRows(low, high)).Reminders.Count,
            (await table.ReadRows(high, low)).Reminders.Count,
            (await table.ReadRows(0, 0)).Reminders.Count));
        Assert.False(await table.RemoveRow(grains[0], "resume", tags[0]!));
        Assert.True(await table.RemoveRow(grains[0], "resume", tags[^1]!));
        Assert.Null(await table.ReadRow(grains[0], "resume"));
    }

    protected abstract Task<Dictionary<string, string?>> NewSettings();

    private Database Open()
    {
        opened.Add(new(settings));
        return opened[^1];
    }
}
