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

    private readonly string? sqliteFile;
    private readonly Task<DbContextOptions<AlcanceDb>> ready;

    public Database(IConfiguration settings)
    {
        if (settings["Storage:Postgres"] is { Length: > 0 } postgres)
        {
            ready = Task.Run(() => Migrator.Postgres(postgres, settings["Storage:Password"]));
            return;
        }

        var folder = settings["Storage:Folder"] is { Length: > 0 } given ? given : DefaultFolder;
        try
        {
            sqliteFile = Path.Combine(Directory.CreateDirectory(folder).FullName, FileName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: data cannot be kept there. {error.Message}", "data");
        }

        ready = Task.Run(() => Migrator.Sqlite(sqliteFile));
    }

    public static string DefaultFolder =>
        Path.Combine(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "alcance");

    /// <summary>Ends once the schema is up to date.</summary>
    public Task Ready => ready;

    public async Task<AlcanceDb> Open() => new(await ready);

    public void Dispose()
    {
        if (sqliteFile is null) return;
        using var connection = new SqliteConnection(Migrator.SqliteConnectionString(sqliteFile));
        SqliteConnection.ClearPool(connection);
    }
}
