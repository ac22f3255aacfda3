namespace Alcance.ServiceDefaults;

/// <summary>Loads each value once however many ask at a time, and keeps the most recently used within a size.</summary>
/// <remarks>The newest value stays even where it alone is over the size, or a large city would be fetched for every solve.</remarks>
public sealed class BoundedCache<TKey, TValue>(long limitBytes, Func<TValue, long> bytesOf) where TKey : notnull
{
    private readonly Dictionary<TKey, Entry> entries = [];
    private long clock;

    public BoundedCache(IConfiguration settings, Func<TValue, long> bytesOf)
        : this(settings.GetValue("CacheMegabytes", 512L) << 20, bytesOf)
    {
    }

    /// <param name="load">Runs for all who wait, so it must not be tied to one caller's cancellation.</param>
    public Task<TValue> Get(TKey key, Func<Task<TValue>> load, CancellationToken cancellation)
    {
        lock (entries)
        {
            if (!entries.TryGetValue(key, out var entry))
            {
                entries[key] = entry = new();
                entry.Value = Task.Run(() => Load(key, entry, load), CancellationToken.None);
            }

            entry.LastUsed = ++clock;
            return entry.Value.WaitAsync(cancellation);
        }
    }

    private async Task<TValue> Load(TKey key, Entry entry, Func<Task<TValue>> load)
    {
        try
        {
            var value = await load();
            lock (entries)
            {
                entry.Bytes = Math.Max(1_024, bytesOf(value));
                var total = entries.Values.Sum(other => other.Bytes);
                foreach (var (oldKey, old) in entries.Where(other => other.Value != entry && other.Value.Bytes > 0)
                    .OrderBy(other => other.Value.LastUsed).ToList())
                {
                    if (total <= limitBytes) break;
                    total -= old.Bytes;
                    entries.Remove(oldKey);
                }
            }

            return value;
        }
        catch
        {
            lock (entries) entries.Remove(key);
            throw;
        }
    }

    private sealed class Entry
    {
        public Task<TValue> Value { get; set; } = null!;
        public long Bytes { get; set; }
        public long LastUsed { get; set; }
    }
}
