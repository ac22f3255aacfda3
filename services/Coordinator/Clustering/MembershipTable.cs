using Alcance.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using Orleans.Configuration;

namespace Alcance.Coordinator.Clustering;

/// <summary>Orleans' membership on the project's own schema.</summary>
/// <remarks>
/// Every change advances the cluster's version in the same transaction, so a row that was read at that version is as it was.
/// </remarks>
internal sealed class MembershipTable(Database database, IOptions<ClusterOptions> options) : IMembershipTable
{
    private readonly string cluster = options.Value.ClusterId;

    public async Task InitializeMembershipTable(bool tryInitTableVersion)
    {
        await using var db = await database.Open();
        await db.TryInsert(new ClusterRow { Cluster = cluster });
    }

    public async Task<MembershipTableData> ReadAll()
    {
        await using var db = await database.Open();
        var id = cluster;
        while (true)
        {
            // The silos belong to a version only if it is the same before and after they are read.
            var version = await Version(db);
            var silos = await db.Silos.Where(row => row.Cluster == id).ToListAsync();
            var tag = version.ToString();
            if (version == await Version(db))
            {
                return new([.. silos.Select(row => Tuple.Create(ToEntry(row), TagOf(row)))], new TableVersion(version, tag));
            }
        }
    }

    public async Task<MembershipTableData> ReadRow(SiloAddress key)
    {
        var all = await ReadAll();
        return new([.. all.Members.Where(member => member.Item1.SiloAddress.Equals(key))], all.Version);
    }

    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion) => Change(entry, tableVersion, EntityState.Added);

    public async Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion)
    {
        await using var db = await database.Open();
        return await Own(db, entry).FirstOrDefaultAsync() is { } stored && TagOf(stored) == etag
            && await Change(entry, tableVersion, EntityState.Modified);
    }

    /// <remarks>A silo whose row has been cleared away has nothing to update.</remarks>
    public async Task UpdateIAmAlive(MembershipEntry entry)
    {
        await using var db = await database.Open();
        var alive = entry.IAmAliveTime.Ticks;
        await Own(db, entry).ExecuteUpdateAsync(row => row.SetProperty(r => r.Alive, alive));
    }

    public async Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate)
    {
        await using var db = await database.Open();
        var (id, before) = (cluster, beforeDate.UtcTicks);

        // A silo that was a cluster of its own has nobody left to clear up after it.
        await db.Silos.Where(row => row.Alive < before && (row.Cluster != id || row.Status != (int)SiloStatus.Active)).ExecuteDeleteAsync();
    }

    public async Task DeleteMembershipTableEntries(string clusterId)
    {
        await using var db = await database.Open();
        await db.Silos.Where(row => row.Cluster == clusterId).ExecuteDeleteAsync();
    }

    /// <summary>All that a change can alter. A heartbeat leaves it as it is.</summary>
    private static string TagOf(SiloRow row) => $"{row.Status} {row.Started} {row.Suspects}";

    private IQueryable<SiloRow> Own(AlcanceDb db, MembershipEntry entry)
    {
        var (id, address) = (cluster, entry.SiloAddress.ToParsableString());
        return db.Silos.Where(row => row.Cluster == id && row.Address == address);
    }

    private async Task<int> Version(AlcanceDb db)
    {
        var id = cluster;
        return await db.Clusters.Where(row => row.Cluster == id).Select(row => row.Version).SingleAsync();
    }

    private async Task<bool> Change(MembershipEntry entry, TableVersion next, EntityState change)
    {
        await using var db = await database.Open();
        var version = db.Attach(new ClusterRow { Cluster = cluster, Version = int.Parse(next.VersionEtag) });
        version.Entity.Version = next.Version;
        db.Entry(ToRow(entry)).State = change;
        try
        {
            await db.SaveChangesAsync();
            return true;
        }
        catch (DbUpdateException error) when (error is DbUpdateConcurrencyException || AlcanceDb.IsDuplicate(error))
        {
            return false;
        }
    }

    private SiloRow ToRow(MembershipEntry entry) => new()
    {
        Cluster = cluster,
        Address = entry.SiloAddress.ToParsableString(),
        Name = entry.SiloName,
        Host = entry.HostName,
        Status = (int)entry.Status,
        Suspects = string.Join(
            ' ', entry.SuspectTimes?.Select(suspect => $"{suspect.Item1.ToParsableString()},{suspect.Item2.Ticks}") ?? []),
        Started = entry.StartTime.Ticks,
        Alive = entry.IAmAliveTime.Ticks,
    };

    private static MembershipEntry ToEntry(SiloRow row) => new()
    {
        SiloAddress = SiloAddress.FromParsableString(row.Address),
        SiloName = row.Name,
        HostName = row.Host,
        Status = (SiloStatus)row.Status,
        SuspectTimes = [.. row.Suspects.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(ToSuspicion)],
        StartTime = new(row.Started, DateTimeKind.Utc),
        IAmAliveTime = new(row.Alive, DateTimeKind.Utc),
    };

    private static Tuple<SiloAddress, DateTime> ToSuspicion(string stored)
    {
        var parts = stored.Split(',');
        return Tuple.Create(SiloAddress.FromParsableString(parts[0]), new DateTime(long.Parse(parts[1]), DateTimeKind.Utc));
    }
}
