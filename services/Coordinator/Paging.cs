namespace Alcance.Coordinator;

/// <summary>Lists that go back in time a page at a time.</summary>
internal static class Paging
{
    /// <returns>The page's size, and the ticks that its rows come before.</returns>
    public static (int Size, long Before) Of(int pageSize, string pageToken)
    {
        Domain.Options.AtLeast(pageSize, 0, "page_size");
        var before = long.MaxValue;
        return pageToken == "" || long.TryParse(pageToken, out before)
            ? (pageSize == 0 ? 100 : Math.Min(pageSize, 1_000), before)
            : throw new Domain.InputException("page_token must be the next_page_token of an earlier answer.", "page_token");
    }
}
