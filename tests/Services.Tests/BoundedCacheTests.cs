using Alcance.ServiceDefaults;

namespace Alcance.Services.Tests;

public sealed class BoundedCacheTests
{
    [Fact]
    public async Task It_loads_once_forgets_the_least_recently_used_and_keeps_no_failure()
    {
        var (cache, loads) = (new BoundedCache<string, int>(5_000, bytes => bytes), new List<string>());
        Task<int> Get(string key, int bytes = 2_000) => cache.Get(
            key,
            () =>
            {
                loads.Add(key);
                return bytes > 0 ? Task.FromResult(bytes) : throw new IOException();
            },
            TestContext.Current.CancellationToken);

        await Task.WhenAll(Get("a"), Get("a"));
        foreach (var key in new[] { "b", "a", "c", "a", "b" }) await Get(key);
        await Assert.ThrowsAsync<IOException>(() => Get("huge", 0));
        await Get("huge", 9_000);
        await Get("huge", 9_000);
        Assert.Equal(["a", "b", "c", "b", "huge", "huge"], loads);
    }
}
