using System.Data.Common;
using Alcance.Domain;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace Alcance.Storage;

/// <summary>Brings a database up to date, one process at a time, under a lock that ends with its holder.</summary>
internal static class Migrator
{
    private const long AdvisoryLock = 0x416C63616E6365;
    private const int PoolSize = 10;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2), Rollout = TimeSpan.FromDays(1);
    private static bool rehearsed;

    public static string SqliteConnectionString(string file) =>
        new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 60 }.ToString();

    public static async Task<DbContextOptions<AlcanceDb>> Sqlite(string file, DiskWatch disk)
    {
        var options = Options().AddInterceptors(disk).UseSqlite(SqliteConnectionString(file)).Options;
        Rehearse();
        try
        {
            await using var turn = await Eventually<FileStream, IOException>(
                () => Task.FromResult(new FileStream(file + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)),
                _ => true);
            await using var db = new AlcanceDb(options);
            var isNew = !File.Exists(file);

            // EF Core's own lock is a row, which a killed process would leave behind for ever.
            if (!isNew) await db.Database.ExecuteSqlRawAsync("DROP TABLE IF EXISTS \"__EFMigrationsLock\"");
            await LetShrink(file);
            await Migrate(db, isNew);
            return options;
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{file} cannot be opened as Alcance's database. {error.Message}", "data");
        }
    }

    public static string PostgresConnectionString(string given, string? password)
    {
        // No session keeps any state. Npgsql sends its reset with the next query, and PgBouncer would part the two between servers.
        var settings = new NpgsqlConnectionStringBuilder(given) { GssEncryptionMode = GssEncryptionMode.Disable, NoResetOnClose = true };
        if (!string.IsNullOrEmpty(password)) settings.Password = password;
        if (!settings.ShouldSerialize("Maximum Pool Size") && settings.MaxPoolSize == 100) settings.MaxPoolSize = PoolSize;
        return settings.ConnectionString;
    }

    public static async Task<DbContextOptions<AlcanceDb>> Postgres(string connectionString, string? password, DiskWatch disk)
    {
        try
        {
            var settings = PostgresConnectionString(connectionString, password);
            var options = Options().AddInterceptors(disk).UseNpgsql(settings).Options;
            await using var turn = new NpgsqlConnection(new NpgsqlConnectionStringBuilder(settings) { Pooling = false }.ConnectionString);
            await Eventually<bool, DbException>(
                async () =>
                {
                    await turn.OpenAsync();
                    return true;
                },
                error => error.IsTransient);

            // Behind PgBouncer a session is anybody's, so the lock is a transaction's. Those who wait hold none of its connections.
            for (; ; await Task.Delay(200))
            {
                await using var held = await turn.BeginTransactionAsync();
                await using var ask = new NpgsqlCommand($"SELECT pg_try_advisory_xact_lock({AdvisoryLock})", turn, held);
                if (await ask.ExecuteScalarAsync() is not true) continue;
                await using var db = new AlcanceDb(options);
                await Migrate(db, isNew: false);
                return options;
            }
        }
        catch (Exception error) when (error is DbException or ArgumentException)
        {
            throw new InputException($"The database of ALCANCE_STORAGE__POSTGRES cannot be opened. {error.Message}");
        }
    }

    public static DbContextOptionsBuilder<AlcanceDb> Options() =>
        new DbContextOptionsBuilder<AlcanceDb>().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking);

    /// <summary>EF Core's model, first query and first change are much of a command's start, so another core compiles them.</summary>
    public static void Rehearse()
    {
        if (!Interlocked.Exchange(ref rehearsed, true)) Task.Factory.StartNew(WarmUp, TaskCreationOptions.LongRunning);
    }

    private static void WarmUp()
    {
        using var db = new AlcanceDb(Options().AddInterceptors(new DiskWatch()).UseSqlite(SqliteConnectionString(":memory:")).Options);
        var cluster = db.Add(new ClusterRow { Cluster = "" }).Entity.Cluster;
        db.Silos.Where(row => row.Cluster == cluster).OrderBy(row => row.Alive).Take(1).ToQueryString();
    }

    public static async Task Migrate(AlcanceDb db, bool isNew)
    {
        List<string> applied = isNew ? [] : [.. await db.Database.GetAppliedMigrationsAsync()];
        if (applied.Except(db.Database.GetMigrations()).FirstOrDefault() is { } unknown)
        {
            throw new InputException(
                $"The database was written by a newer Alcance (format {unknown}). Upgrade, or restore a backup.", "data");
        }

        if (applied.Count < db.Database.GetMigrations().Count()) await db.Database.MigrateAsync();

        // During a rolling upgrade, pods of the release before still read the database.
        var from = (DateTime.UtcNow + (applied.Count > 0 && db.Database.IsNpgsql() ? Rollout : -Rollout)).Ticks;
        await db.Database.ExecuteSqlAsync($"INSERT INTO marks VALUES ({MarkRow.Sharing}, {from}) ON CONFLICT DO NOTHING");
    }

    /// <summary>A file can give space back only if it was made so. One from an earlier release is rewritten, where there is room.</summary>
    private static async Task LetShrink(string file)
    {
        await using var connection = new SqliteConnection($"{SqliteConnectionString(file)};Pooling=false");
        await connection.OpenAsync();
        await using var mode = new SqliteCommand("PRAGMA auto_vacuum", connection);
        if (await mode.ExecuteScalarAsync() is not 0L) return;
        if (new DriveInfo(Path.GetDirectoryName(file)!).AvailableFreeSpace < 3 * new FileInfo(file).Length) return;
        await using var rewrite = new SqliteCommand(
            "PRAGMA auto_vacuum = INCREMENTAL; VACUUM; PRAGMA journal_mode = WAL; PRAGMA wal_checkpoint(TRUNCATE)", connection);
        await rewrite.ExecuteNonQueryAsync();
    }

    private static async Task<T> Eventually<T, TError>(Func<Task<T>> attempt, Func<TError, bool> passes) where TError : Exception
    {
        for (var until = DateTime.UtcNow + Patience; ; await Task.Delay(200))
        {
            try
            {
                return await attempt();
            }
            catch (TError error) when (passes(error) && DateTime.UtcNow < until)
            {
                // The holder, or the server, needs a moment more.
            }
        }
    }
}
