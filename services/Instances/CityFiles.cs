using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using Alcance.Contracts;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Instances;

/// <summary>Stored versions as the files of a folder, and how one set of such files differs from another.</summary>
internal static class CityFiles
{
    public static async Task<Domain.CityData> Data(this CityStore store, CityRef city, CancellationToken cancellation)
    {
        Task<Domain.Matrix?> Given(MatrixKind kind) => store.Read(city, (int)kind, cancellation).Select(part => part.Matrix).ToMatrix();
        return new(
            await store.Read(city, Upload.CityKind, cancellation).ToCity(),
            await Given(MatrixKind.Times),
            await Given(MatrixKind.Distances),
            await Given(MatrixKind.ZoneTimes))
        {
            Log = await store.Read(city, Upload.LogKind, cancellation).Select(part => part.Log).ToLog(),
        };
    }

    public static Task<List<V1.File>> Maps(this CityStore store, CityRef city, CancellationToken cancellation) =>
        store.Read(city, Upload.MapKind, cancellation).Select(part => part.Map).ToListAsync(cancellation).AsTask();

    /// <summary>Every file of a version. A large one is several pieces of the same name, one after another.</summary>
    public static async IAsyncEnumerable<V1.File> Pieces(
        this CityStore store, CityRef city, bool mapsOnly, [EnumeratorCancellation] CancellationToken cancellation)
    {
        if (!mapsOnly)
        {
            var tables = CityFolder.ToFiles(await store.Data(city, cancellation));
            foreach (var piece in tables.SelectMany(file => CityParts.ToPieces(file.Key, file.Value))) yield return piece;
            await foreach (var part in store.Read(city, Upload.ImportFileKind, cancellation)) yield return part.Map;
        }

        await foreach (var part in store.Read(city, Upload.MapKind, cancellation)) yield return part.Map;
    }

    public static async IAsyncEnumerable<V1.File> Zipped(string name, IAsyncEnumerable<V1.File> pieces)
    {
        using var bytes = new MemoryStream();
        await using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            await foreach (var file in pieces.GroupBy(piece => piece.Name))
            {
                await using var entry = await zip.CreateEntry(file.Key, CompressionLevel.Fastest).OpenAsync();
                foreach (var piece in file) piece.Content.WriteTo(entry);
            }
        }

        foreach (var piece in CityParts.ToPieces(name, bytes.GetBuffer().AsMemory(0, (int)bytes.Length))) yield return piece;
    }

    /// <summary>How a city would differ from the newest version. An import's own tables only describe a log, and are left out.</summary>
    /// <param name="maps">The city's maps, whole or in pieces.</param>
    public static async Task<CityChanges> ChangesTo(
        this CityStore store, string city, Domain.CityData data, IEnumerable<V1.File> maps, CancellationToken cancellation)
    {
        var newest = new CityRef { City = city, Version = (await store.Find(new() { City = city }, cancellation)).Version };
        var (before, after) = (Of(await store.Data(newest, cancellation), await store.Maps(newest, cancellation)), Of(data, maps));
        var changes = before.Keys.Union(after.Keys)
            .Select(name => Change(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)));
        return new() { Files = { changes.OfType<FileChange>() }, Warnings = { data.Warnings ?? [] } };
    }

    private static Dictionary<string, byte[]> Of(Domain.CityData data, IEnumerable<V1.File> maps)
    {
        var whole = maps.Where(map => CityParts.MapFiles.Contains(map.Name)).GroupBy(map => map.Name)
            .Select(pieces => KeyValuePair.Create(pieces.Key, pieces.SelectMany(piece => piece.Content).ToArray()));
        return CityFolder.ToFiles(data).Concat(whole).ToDictionary();
    }

    private static FileChange? Change(string name, byte[]? before, byte[]? after)
    {
        if (before is not null && after is not null && before.AsSpan().SequenceEqual(after)) return null;
        var change = new FileChange { Name = name, WasThere = before is not null, Stays = after is not null };
        if (CityParts.MapFiles.Contains(name)) return change;

        var (old, now) = (Rows(before), Rows(after));
        var keyed = new[] { old, now }.All(rows => rows.DistinctBy(row => row.Key).Count() == rows.Count);
        var same = Shared(old.Select(row => row.Whole), now.Select(row => row.Whole));
        var matched = keyed ? Shared(old.Select(row => row.Key), now.Select(row => row.Key)) : same;
        (change.RowsAdded, change.RowsRemoved, change.RowsChanged) = (now.Count - matched, old.Count - matched, matched - same);
        return change;
    }

    /// <summary>Hashes of each row's first cell and of all of it, below the header. A line break within quotes ends no row.</summary>
    private static List<(ulong Key, ulong Whole)> Rows(ReadOnlySpan<byte> table)
    {
        List<(ulong, ulong)> rows = [];
        var (start, comma, quoted) = (0, -1, false);
        for (var at = 0; at < table.Length; at++)
        {
            if (table[at] == '"') quoted = !quoted;
            if (table[at] == ',' && !quoted && comma < start) comma = at;
            if (table[at] != '\n' || quoted) continue;
            var key = table[start..(comma < start ? at : comma)];
            if (start > 0) rows.Add((XxHash3.HashToUInt64(key), XxHash3.HashToUInt64(table[start..at])));
            start = at + 1;
        }

        return rows;
    }

    private static int Shared(IEnumerable<ulong> first, IEnumerable<ulong> second)
    {
        var counts = first.CountBy(hash => hash).ToDictionary();
        return second.CountBy(hash => hash).Sum(each => Math.Min(each.Value, counts.GetValueOrDefault(each.Key)));
    }
}
