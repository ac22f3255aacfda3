using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Dispatch;

/// <summary>Each city's live events, in numbered batches, and a snapshot that spares reading them all.</summary>
internal sealed class EventLog(Database database)
{
    /// <summary>How long statuses and positions are kept, and so how far back a subscriber can resume.</summary>
    public static readonly TimeSpan Retention = TimeSpan.FromDays(2);

    /// <summary>False where another activation has written this sequence.</summary>
    public async Task<bool> Append(string city, long sequence, IReadOnlyList<Event> events)
    {
        await using var db = await database.Open();
        var kept = events.Select(happened => happened.KindCase)
            .Any(kind => kind is Event.KindOneofCase.Call or Event.KindOneofCase.Advice or Event.KindOneofCase.Response);
        var now = DateTime.UtcNow.Ticks;
        var batch = new EventBatchRow { City = city, Sequence = sequence, Stored = now, Kept = kept, Events = Bytes(events) };
        return await db.TryInsert(batch);
    }

    public async Task<List<(long Sequence, RepeatedField<Event> Events)>> After(
        string city, long sequence, int most, CancellationToken cancellation = default)
    {
        await using var db = await database.Open();
        var rows = await db.EventBatches.Where(row => row.City == city && row.Sequence > sequence)
            .OrderBy(row => row.Sequence).Take(most).ToListAsync(cancellation);
        return [.. rows.Select(row => (row.Sequence, Events(row.Events)))];
    }

    public async Task<(long Sequence, LiveFacts Facts)> Load(string city)
    {
        await using var db = await database.Open();
        var snapshot = await db.DispatchSnapshots.FirstOrDefaultAsync(row => row.City == city);
        var (sequence, facts) = (snapshot?.Sequence ?? 0, new LiveFacts());
        foreach (var batch in (await After(city, sequence, int.MaxValue)).Prepend((sequence, Events(snapshot?.Events ?? []))))
        {
            foreach (var happened in batch.Item2) facts.Apply(happened);
            sequence = batch.Item1;
        }

        return (sequence, facts);
    }

    /// <summary>Stores a snapshot, and clears out the old batches that it stands for.</summary>
    public async Task Compact(string city, long sequence, IEnumerable<Event> essence)
    {
        var (events, old) = (Bytes(essence), (DateTime.UtcNow - Retention).Ticks);
        await using var db = await database.Open();
        var updated = await db.DispatchSnapshots.Where(row => row.City == city && row.Sequence < sequence)
            .ExecuteUpdateAsync(row => row.SetProperty(r => r.Sequence, sequence).SetProperty(r => r.Events, events));
        if (updated == 0) await db.TryInsert(new DispatchSnapshotRow { City = city, Sequence = sequence, Events = events });
        await db.EventBatches.Where(row => row.City == city && !row.Kept && row.Stored < old && row.Sequence < sequence)
            .ExecuteDeleteAsync();
    }

    public async Task<CompletedCalls> Calls(string city, CancellationToken cancellation)
    {
        await using var db = await database.Open();
        var calls = new CompletedCalls();
        await foreach (var batch in db.EventBatches.Where(row => row.City == city && row.Kept).OrderBy(row => row.Sequence)
            .Select(row => new { row.Stored, row.Events }).AsAsyncEnumerable().WithCancellation(cancellation))
        {
            calls.Add(new(batch.Stored, DateTimeKind.Utc), Events(batch.Events));
        }

        return calls;
    }

    public async Task Delete(string city)
    {
        await using var db = await database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync();
        await db.EventBatches.Where(row => row.City == city).ExecuteDeleteAsync();
        await db.DispatchSnapshots.Where(row => row.City == city).ExecuteDeleteAsync();
        await transaction.CommitAsync();
    }

    private static byte[] Bytes(IEnumerable<Event> events) => new EventBatch { Events = { events } }.ToByteArray();

    private static RepeatedField<Event> Events(byte[] bytes) => EventBatch.Parser.ParseFrom(bytes).Events;
}
