using System.Security.Cryptography;
using Alcance.Storage;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Instances;

/// <summary>The parts of uploads. A large one is stored once for all of a city's versions that have it.</summary>
internal static class PartStore
{
    private const int LeastShared = 64 << 10;

    /// <summary>
    /// It is no message, so a release that cannot follow a reference fails, and does not read a city with a part missing.
    /// </summary>
    private static readonly byte[] SeeShared = [0xFF];

    public static async Task Add(AlcanceDb db, string city, CityPartRow part, CancellationToken cancellation)
    {
        var (content, now) = (part.Content, DateTime.UtcNow.Ticks);
        if (content.Length < LeastShared
            || !await db.Marks.AnyAsync(mark => mark.Name == MarkRow.Sharing && mark.Time <= now, cancellation))
        {
            await db.TryInsert(part, cancellation);
            return;
        }

        // The reference comes first and the count after it, so a sweep either sees the one or loses to the other.
        var key = $"{city}/{Convert.ToHexStringLower(SHA256.HashData(content))}";
        (part.Shared, part.Content) = (key, SeeShared);
        await db.TryInsert(part, cancellation);
        var stored = db.SharedParts.Where(row => row.Key == key);
        while (await stored.ExecuteUpdateAsync(row => row.SetProperty(r => r.Uses, r => r.Uses + 1), cancellation) == 0)
        {
            if (await db.TryInsert(new SharedPartRow { Key = key, Content = content }, cancellation)) return;
        }
    }

    /// <summary>One query for each part, so that a slow reader holds no connection. Null where the part has been deleted.</summary>
    public static Task<byte[]?> Content(AlcanceDb db, string upload, int position, CancellationToken cancellation) =>
        db.CityParts.Where(row => row.Upload == upload && row.Position == position)
            .Select(row => row.Shared == null ? row.Content : db.SharedParts.Where(s => s.Key == row.Shared).Select(s => s.Content).First())
            .FirstOrDefaultAsync(cancellation);

    /// <summary>Removes the uploads that began before a time and never became a version, and every shared part that none has.</summary>
    public static async Task Sweep(AlcanceDb db, DateTime before)
    {
        var oldest = $"{before.Ticks:D19}";
        var unused = await db.CityParts.Where(part => part.Position == 0 && !db.CityVersions.Any(version => version.Upload == part.Upload))
            .Select(part => part.Upload).ToListAsync();
        foreach (var id in unused.Where(id => string.CompareOrdinal(id, oldest) < 0)) await Remove(db, id);

        var loose = await db.SharedParts.Where(row => !db.CityParts.Any(part => part.Shared == row.Key))
            .Select(row => new { row.Key, row.Uses }).ToListAsync();
        foreach (var each in loose)
        {
            await db.SharedParts.Where(
                row => row.Key == each.Key && row.Uses == each.Uses && !db.CityParts.Any(part => part.Shared == row.Key))
                .ExecuteDeleteAsync();
        }

        await db.Shrink();
    }

    /// <summary>Unless a version has them: one may have been stored though its insert seemed to fail.</summary>
    public static Task Remove(AlcanceDb db, string upload) => db.CityParts
        .Where(part => part.Upload == upload && !db.CityVersions.Any(version => version.Upload == upload)).ExecuteDeleteAsync();
}
