using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Alcance.Storage;

/// <summary>Remembers when a write last failed because the database's disk was full.</summary>
internal sealed class DiskWatch : DbCommandInterceptor, IDbTransactionInterceptor
{
    private const int SqliteFull = 13;
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(30);

    private long lastFull;

    public bool WasLatelyFull => DateTime.UtcNow.Ticks - Volatile.Read(ref lastFull) < Memory.Ticks;

    public override Task CommandFailedAsync(
        DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default) => Note(eventData.Exception);

    public Task TransactionFailedAsync(
        DbTransaction transaction, TransactionErrorEventData eventData, CancellationToken cancellationToken = default) =>
        Note(eventData.Exception);

    private static bool IsFull(Exception error) =>
        error is SqliteException { SqliteErrorCode: SqliteFull } or DbException { SqlState: "53100" };

    private Task Note(Exception error)
    {
        if (IsFull(error)) Volatile.Write(ref lastFull, DateTime.UtcNow.Ticks);
        return Task.CompletedTask;
    }
}
