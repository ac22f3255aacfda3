using Alcance.Domain;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;

namespace Alcance.Storage;

/// <summary>PostgreSQL where <c>Storage:Postgres</c> is set, and otherwise SQLite in <c>Storage:Folder</c>.</summary>
/// <remarks>It begins to migrate as soon as it is made, so that the rest of a process starts meanwhile.</remarks>
public sealed class Database : IDisposable
{
    public const string FileName = "alcance.db";

    private const long LeastFreeBytes = 1 << 20;

    private readonly DiskWatch disk = new();
    private readonly string? sqliteFile;
    private readonly Task<DbContextOptions<AlcanceDb>> ready;

    public Database(IConfiguration settings)
    {
        sqliteFile = FolderOf(settings) is { } folder ? Path.Combine(Create(folder), FileName) : null;
        ready = Task.Run(() => sqliteFile is null
            ? Migrator.Postgres(settings["Storage:Postgres"]!, settings["Storage:Password"], disk)
            : Migrator.Sqlite(sqliteFile, disk));
    }

    public static string DefaultFolder =>
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "alcance");

    /// <summary>Ends once the schema is up to date.</summary>
    public Task Ready => ready;

    /// <summary>A write has lately failed for want of space or, for SQLite, is about to.</summary>
    public bool IsFull => disk.WasLatelyFull
        || (sqliteFile is not null && new DriveInfo(Path.GetDirectoryName(sqliteFile)!).AvailableFreeSpace < LeastFreeBytes);

    /// <summary>Does on another core what EF Core does once in a process, for a program that is about to open a new database.</summary>
    public static void Anticipate() => Migrator.Rehearse();

    public async Task<AlcanceDb> Open() => new(await ready);

    /// <summary>Null where the data is in PostgreSQL.</summary>
    internal static string? FolderOf(IConfiguration settings) => settings["Storage:Postgres"] is { Length: > 0 } ? null
        : settings["Storage:Folder"] is { Length: > 0 } given ? given : DefaultFolder;

    internal static string Create(string folder)
    {
        try
        {
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: data cannot be kept there. {error.Message}", "data");
        }
    }

    public void Dispose()
    {
        if (sqliteFile is null) return;
        using var connection = new SqliteConnection(Migrator.SqliteConnectionString(sqliteFile));
        SqliteConnection.ClearPool(connection);
    }
}
