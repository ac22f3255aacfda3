using System.Data;
using System.Data.Common;
using Alcance.Domain;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;

namespace Alcance.Storage;

/// <summary>All that a server has stored, as one SQLite file. It can be restored into either kind of database.</summary>
public static class Backups
{
    /// <summary>What one moment holds, while the server runs on. The database is left in its own format.</summary>
    public static async Task Write(IConfiguration settings, string file, CancellationToken cancellation)
    {
        if (Path.Exists(file)) throw new InputException($"{file} is there already. Give a new name for the backup.", "file");
        var draft = $"{file}.{Guid.NewGuid():N}.part";
        try
        {
            var creation = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
            if (!OperatingSystem.IsWindows()) creation.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            await new FileStream(draft, creation).DisposeAsync();
            await (Database.FolderOf(settings) is { } folder
                ? FromSqlite(Path.Combine(folder, Database.FileName), draft, cancellation)
                : FromPostgres(settings, draft, cancellation));
            File.Move(draft, file);
        }
        catch (Exception error) when (error is DbException or DbUpdateException)
        {
            throw new IOException($"The backup was not made. {error.GetBaseException().Message}");
        }
        finally
        {
            if (File.Exists(draft)) File.Delete(draft);
        }
    }

    /// <summary>
    /// Into a database that holds no city. A backup of an earlier format is brought up to date, and the file is left alone.
    /// </summary>
    public static async Task Restore(IConfiguration settings, string file, CancellationToken cancellation)
    {
        if (!File.Exists(file)) throw new InputException($"There is no file {file}.", "file");
        using var claim = FolderClaim.Take(settings);
        var scratch = Directory.CreateTempSubdirectory("alcance-restore-");
        try
        {
            var copy = Path.Combine(scratch.FullName, Database.FileName);
            File.Copy(file, copy);
            await using var from = await Opened(copy, file, cancellation);
            using var database = new Database(settings);
            await using var to = await database.Open();
            await using var all = await to.Database.BeginTransactionAsync(cancellation);
            if (await to.CityVersions.AnyAsync(cancellation) || await to.Changes.AnyAsync(cancellation))
            {
                throw new InputException("The database is not empty. Restore into a new folder or database.", "data");
            }

            await Copy(from, to, cancellation);
            await all.CommitAsync(cancellation);
        }
        catch (Exception error) when (error is DbException or DbUpdateException)
        {
            throw new IOException($"Nothing was restored. {error.GetBaseException().Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static AlcanceDb Alone(string file) => new(Migrator.Options().UseSqlite(
        new SqliteConnectionStringBuilder(Migrator.SqliteConnectionString(file)) { Pooling = false }.ToString()).Options);

    private static async Task<AlcanceDb> Opened(string copy, string name, CancellationToken cancellation)
    {
        var db = Alone(copy);
        try
        {
            var check = await db.Database.SqlQueryRaw<string>("PRAGMA quick_check(1)").ToListAsync(cancellation);
            if (check is not ["ok"] || !(await db.Database.GetAppliedMigrationsAsync(cancellation)).Any()) throw NoBackup(name);
            await Migrator.Migrate(db, isNew: false);
            return db;
        }
        catch (Exception error)
        {
            await db.DisposeAsync();
            if (error is SqliteException) throw NoBackup(name);
            throw;
        }
    }

    private static InputException NoBackup(string name) => new($"{name} is damaged, or is no backup of Alcance.", "file");

    private static async Task FromSqlite(string source, string file, CancellationToken cancellation)
    {
        if (!File.Exists(source)) throw new InputException($"There is no database {source}. Give its folder with --data.", "data");
        await using var db = Alone(source);
        await db.Database.ExecuteSqlAsync($"VACUUM INTO {file}", cancellation);
    }

    private static async Task FromPostgres(IConfiguration settings, string file, CancellationToken cancellation)
    {
        var connection = Migrator.PostgresConnectionString(settings["Storage:Postgres"]!, settings["Storage:Password"]);
        await using var from = new AlcanceDb(Migrator.Options().UseNpgsql(connection).Options);
        if (!(await from.Database.GetAppliedMigrationsAsync(cancellation)).SequenceEqual(from.Database.GetMigrations()))
        {
            throw new InputException("The database is of another release. Back it up with that release, or with pg_dump.", "data");
        }

        await using var to = Alone(file);
        await Migrator.Migrate(to, isNew: true);
        await using var moment = await from.Database.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancellation);
        await using var all = await to.Database.BeginTransactionAsync(cancellation);
        await Copy(from, to, cancellation);
        await all.CommitAsync(cancellation);
    }

    /// <summary>Every table but the silos' membership and the marks, which are about one installation.</summary>
    private static async Task Copy(AlcanceDb from, AlcanceDb to, CancellationToken cancellation)
    {
        async Task Table<T>(DbSet<T> rows, int atOnce) where T : class
        {
            await foreach (var batch in rows.AsAsyncEnumerable().Chunk(atOnce).WithCancellation(cancellation))
            {
                to.AddRange(batch);
                await to.SaveChangesAsync(cancellation);
                to.ChangeTracker.Clear();
            }
        }

        await Table(from.CityVersions, 500);
        await Table(from.CityParts, 20);
        await Table(from.SharedParts, 20);
        await Table(from.Studies, 20);
        await Table(from.Jobs, 50);
        await Table(from.Scenarios, 500);
        await Table(from.EventBatches, 500);
        await Table(from.DispatchSnapshots, 20);
        await Table(from.Changes, 500);
        await Table(from.Reminders, 500);
    }
}
