using Alcance.Contracts;
using Alcance.Coordinator.Dispatch;
using Alcance.Coordinator.Planning;
using Alcance.Coordinator.Studies;
using Alcance.Coordinator.Upkeep;
using Alcance.Files;
using Alcance.Instances;
using Alcance.Storage;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;

namespace Alcance.Services.Tests;

public abstract partial class StorageTests
{
    /// <summary>Its matrix is 1.6 MB.</summary>
    private static readonly Lazy<CityData> Large = new(() =>
    {
        using var folder = SyntheticCity.Write(zones: 500, sites: 400, units: 5, sparseness: 10);
        var data = CityFolder.Read(folder.Folder);
        return new(data.City, Matrix.From(500, 400, (zone, site) => 1 + (zone * 31 + site * 17) % 29));
    });

    [Fact]
    public async Task Versions_share_a_matrix_until_the_last_of_them_is_deleted_and_its_space_comes_back()
    {
        var (database, data) = (Open(), Large.Value);
        var store = new CityStore(database);
        await using var db = await database.Open();
        async Task<long> Stored() => await db.SharedParts.SumAsync(row => (long)row.Content.Length, Cancellation)
            + await db.CityParts.SumAsync(row => (long)row.Content.Length, Cancellation);
        List<V1.CityRef> versions = [];
        for (var days = 1; days <= 4; days++)
        {
            versions.Add(await PutWith(store, "a", data with { City = data.City with { PeriodDays = days } }));
        }

        Assert.InRange(await Stored(), 1_600_000, 1_900_000);

        var newest = await Assert.ThrowsAsync<RpcException>(() => store.Delete(versions[3], Cancellation));
        Assert.Equal(StatusCode.FailedPrecondition, newest.StatusCode);
        foreach (var version in versions[..3]) await store.Delete(version, Cancellation);
        Assert.Equal(data.Times!.Values.ToArray(), (await store.Data(versions[3], Cancellation)).Times!.Values.ToArray());

        await PutWith(store, "a", new(data.City));
        await store.Delete(versions[3], Cancellation);
        Assert.InRange(await Stored(), 1, 100_000);
        Assert.InRange(Directory.GetFiles(Folder.Folder).Sum(file => new FileInfo(file).Length), 0, 400_000);
    }

    [Fact]
    public async Task A_sweep_never_takes_a_part_from_an_upload_and_takes_what_a_killed_one_left()
    {
        var database = Open();
        var store = new CityStore(database);
        await using var db = await database.Open();
        for (var round = 0; round < 8; round++)
        {
            var putting = Task.Run(() => PutWith(store, "a", Large.Value), Cancellation);
            while (!putting.IsCompleted) await PartStore.Sweep(db, CityStore.Abandoned);
            Assert.Equal(200_000, (await store.Data(await putting, Cancellation)).Times!.Values.Length);
            await db.CityVersions.ExecuteDeleteAsync(Cancellation);
            if (round < 7) await db.CityParts.ExecuteDeleteAsync(Cancellation);
        }

        await PartStore.Sweep(db, DateTime.UtcNow);
        Assert.Equal((0, 0), (await db.CityParts.CountAsync(Cancellation), await db.SharedParts.CountAsync(Cancellation)));
    }

    [Fact]
    public async Task A_backup_comes_back_whole_in_either_kind_of_database()
    {
        var database = Open();
        var version = await PutWith(new(database), "a", Large.Value);
        await new StudyStore(database).Add(new() { City = "a", Id = "s", State = V1.StudyState.Running });
        await new ScenarioStore(database).Save(new() { City = "a", Id = "mine", Name = "Mine" });
        await new EventLog(database).Append("a", 1, [new() { Settings = new() { Version = version.Version } }]);
        await new ChangeLog(database).Add("a", "local", "upload", version.Version);
        var file = Folder.At("backup");

        await Backups.Write(settings, file, Cancellation);

        Assert.Contains("is there already", (await Assert.ThrowsAsync<InputException>(
            () => Backups.Write(settings, file, Cancellation))).Message);
        Assert.Contains("not empty", (await Assert.ThrowsAsync<InputException>(
            () => Backups.Restore(settings, file, Cancellation))).Message);
        var own = settings["Storage:Postgres"] is null ? null : await NewSettings();
        foreach (var target in new[] { own, new() { ["Storage:Folder"] = Folder.At("restored") } }.OfType<Dictionary<string, string?>>())
        {
            var empty = new ConfigurationBuilder().AddInMemoryCollection(target).Build();
            await Assert.ThrowsAsync<InputException>(() => Backups.Restore(empty, Checkout.At("README.md"), Cancellation));
            await Backups.Restore(empty, file, Cancellation);
            using var restored = new Database(empty);
            Assert.Equal(
                Large.Value.Times!.Values.ToArray(), (await new CityStore(restored).Data(version, Cancellation)).Times!.Values.ToArray());
            Assert.Equal(["s"], await new StudyStore(restored).Running("a"));
            Assert.Equal("Mine", (await new ScenarioStore(restored).Get("a", "mine")).Name);
            Assert.Equal(version.Version, (await new EventLog(restored).Load("a")).Facts.Settings!.Version);
            Assert.Single((await new ChangeLog(restored).List(new() { City = "a" }, Cancellation)).Changes);
        }

        // A table that is added must be added to the backup too.
        await using var db = await database.Open();
        Assert.Equal(13, db.Model.GetEntityTypes().Count());
    }

    private static async Task<V1.CityRef> PutWith(CityStore store, string city, CityData data) =>
        new() { City = city, Version = (await store.Put(city, data.ToParts([]).ToAsyncEnumerable(), [], Cancellation)).Version };
}
