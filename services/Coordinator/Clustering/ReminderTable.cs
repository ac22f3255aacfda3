using Alcance.Storage;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Clustering;

/// <summary>Orleans' reminders on the project's own schema.</summary>
internal sealed class ReminderTable(Database database) : IReminderTable
{
    public Task<ReminderTableData> ReadRows(GrainId grainId)
    {
        var grain = grainId.ToString();
        return Read(rows => rows.Where(row => row.Grain == grain));
    }

    /// <summary>The hashes above <paramref name="begin"/> and up to <paramref name="end"/>, round the ring.</summary>
    public Task<ReminderTableData> ReadRows(uint begin, uint end)
    {
        var (low, high) = ((long)begin, (long)end);
        return Read(rows => low < high
            ? rows.Where(row => row.GrainHash > low && row.GrainHash <= high)
            : rows.Where(row => row.GrainHash > low || row.GrainHash <= high));
    }

    public async Task<ReminderEntry?> ReadRow(GrainId grainId, string reminderName) =>
        (await ReadRows(grainId)).Reminders.FirstOrDefault(reminder => reminder.ReminderName == reminderName);

    public async Task<string?> UpsertRow(ReminderEntry entry)
    {
        var row = new ReminderRow
        {
            Grain = entry.GrainId.ToString(),
            Name = entry.ReminderName,
            GrainHash = entry.GrainId.GetUniformHashCode(),
            Start = entry.StartAt.Ticks,
            Period = entry.Period.Ticks,
            Tag = Guid.NewGuid().ToString("N"),
        };
        await using var db = await database.Open();
        if (!await db.TryInsert(row))
        {
            db.Update(row);
            await db.SaveChangesAsync();
        }

        return row.Tag;
    }

    public async Task<bool> RemoveRow(GrainId grainId, string reminderName, string eTag)
    {
        await using var db = await database.Open();
        var grain = grainId.ToString();
        return await db.Reminders.Where(row => row.Grain == grain && row.Name == reminderName && row.Tag == eTag).ExecuteDeleteAsync() > 0;
    }

    public async Task TestOnlyClearTable()
    {
        await using var db = await database.Open();
        await db.Reminders.ExecuteDeleteAsync();
    }

    private async Task<ReminderTableData> Read(Func<IQueryable<ReminderRow>, IQueryable<ReminderRow>> filter)
    {
        await using var db = await database.Open();
        return new((await filter(db.Reminders).ToListAsync()).Select(row => new ReminderEntry
        {
            GrainId = GrainId.Parse(row.Grain),
            ReminderName = row.Name,
            StartAt = new(row.Start, DateTimeKind.Utc),
            Period = new(row.Period),
            ETag = row.Tag,
        }));
    }
}
