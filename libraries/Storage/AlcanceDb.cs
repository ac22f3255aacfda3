using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

/// <summary>One schema for SQLite and PostgreSQL. Instances uses the cities' tables, and the Coordinator the rest.</summary>
public sealed partial class AlcanceDb(DbContextOptions<AlcanceDb> options) : DbContext(options)
{
    public DbSet<CityVersionRow> CityVersions => Set<CityVersionRow>();
    public DbSet<CityPartRow> CityParts => Set<CityPartRow>();
    public DbSet<StudyRow> Studies => Set<StudyRow>();
    public DbSet<JobRow> Jobs => Set<JobRow>();
    public DbSet<ClusterRow> Clusters => Set<ClusterRow>();
    public DbSet<SiloRow> Silos => Set<SiloRow>();
    public DbSet<ReminderRow> Reminders => Set<ReminderRow>();

    /// <summary>Inserts a row, unless one with its key is there already.</summary>
    public async Task<bool> TryInsert(object row, CancellationToken cancellation = default)
    {
        Add(row);
        try
        {
            await SaveChangesAsync(cancellation);
            return true;
        }
        catch (DbUpdateException error) when (IsDuplicate(error))
        {
            return false;
        }
        finally
        {
            ChangeTracker.Clear();
        }
    }

    public static bool IsDuplicate(DbUpdateException error) => error.InnerException
        is Microsoft.Data.Sqlite.SqliteException { SqliteExtendedErrorCode: 1555 } or System.Data.Common.DbException { SqlState: "23505" };
}
