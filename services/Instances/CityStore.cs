using System.Runtime.CompilerServices;
using Alcance.Contracts;
using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Instances;

/// <summary>Immutable versions of cities, addressed by their content.</summary>
public sealed class CityStore(Database database)
{
    /// <summary>An upload that began before this, and is no version, never will be.</summary>
    internal static DateTime Abandoned => DateTime.UtcNow.AddDays(-1);

    public Task<CityVersion> Put(string city, IAsyncEnumerable<CityPart> parts, CancellationToken cancellation) =>
        Put(city, parts, null, cancellation);

    /// <param name="warnings">Those of whoever read the city's files. Null has the city checked as it arrives.</param>
    public async Task<CityVersion> Put(
        string city, IAsyncEnumerable<CityPart> parts, IReadOnlyList<string>? warnings, CancellationToken cancellation)
    {
        using var upload = new Upload(Names.City(city), warnings);
        return await Put(upload, parts, cancellation);
    }

    /// <remarks>
    /// Parts are stored one by one and the version last, so a large upload holds no lock and a broken one is never seen.
    /// </remarks>
    internal async Task<CityVersion> Put(Upload upload, IAsyncEnumerable<CityPart> parts, CancellationToken cancellation)
    {
        await using var db = await database.Open();
        var id = $"{DateTime.UtcNow.Ticks:D19}-{Guid.NewGuid():N}";
        var kept = false;
        try
        {
            var position = 0;
            await foreach (var part in parts.WithCancellation(cancellation))
            {
                var row = new CityPartRow { Upload = id, Position = position++, Kind = upload.Accept(part), Content = part.ToByteArray() };
                await PartStore.Add(db, upload.Name, row, cancellation);
            }

            var version = upload.Finish();
            var (city, now, summary) = (version.City, DateTime.UtcNow.Ticks, version.ToByteArray());
            kept = await db.TryInsert(
                new CityVersionRow { City = city, Version = version.Version, Upload = id, Uploaded = now, Summary = summary },
                CancellationToken.None);
            if (!kept)
            {
                var found = await db.CityVersions.Where(row => row.City == city && row.Version == version.Version)
                    .ExecuteUpdateAsync(row => row.SetProperty(r => r.Uploaded, now).SetProperty(r => r.Summary, summary), cancellation);

                // The same content was there a moment ago, and has just been deleted.
                if (found == 0) throw ServiceDefaults.Outage.Failure.ToException();
            }

            return version;
        }
        finally
        {
            if (!kept) await Discard(db, id);
        }
    }

    public async Task<CityVersion> Find(CityRef? city, CancellationToken cancellation) =>
        CityVersion.Parser.ParseFrom((await Row(city, cancellation)).Summary);

    public async Task<IEnumerable<CityVersion>> List(CancellationToken cancellation)
    {
        await using var db = await database.Open();
        var newest = await db.CityVersions
            .Where(row => !db.CityVersions.Any(other => other.City == row.City && other.Uploaded > row.Uploaded))
            .Select(row => row.Summary)
            .ToListAsync(cancellation);
        return newest.Select(summary => CityVersion.Parser.ParseFrom(summary))
            .DistinctBy(version => version.City).OrderBy(version => version.City, StringComparer.Ordinal);
    }

    /// <summary>The newest first.</summary>
    public async Task<IEnumerable<CityVersion>> Versions(string city, CancellationToken cancellation)
    {
        await Row(new() { City = city }, cancellation);
        await using var db = await database.Open();
        var rows = db.CityVersions.Where(row => row.City == city).OrderByDescending(row => row.Uploaded).Select(row => row.Summary);
        return (await rows.ToListAsync(cancellation)).Select(summary => CityVersion.Parser.ParseFrom(summary));
    }

    /// <summary>Makes a version the newest, as uploading its content again would.</summary>
    public async Task<CityVersion> Restore(CityRef city, CancellationToken cancellation)
    {
        var (version, now) = (await Find(city, cancellation), DateTime.UtcNow);
        version.UploadTime = now.ToString("O");
        var (ticks, summary) = (now.Ticks, version.ToByteArray());
        await using var db = await database.Open();
        await db.CityVersions.Where(row => row.City == version.City && row.Version == version.Version)
            .ExecuteUpdateAsync(row => row.SetProperty(r => r.Uploaded, ticks).SetProperty(r => r.Summary, summary), cancellation);
        return version;
    }

    public async IAsyncEnumerable<CityPart> Read(CityRef? city, int kind, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var upload = (await Row(city, cancellation)).Upload;
        await using var db = await database.Open();
        var positions = await db.CityParts.Where(row => row.Upload == upload && row.Kind == kind)
            .OrderBy(row => row.Position).Select(row => row.Position).ToListAsync(cancellation);

        // A version that is deleted meanwhile must not seem to have no such parts.
        if (positions.Count == 0) await Row(city, cancellation);
        foreach (var position in positions)
        {
            yield return CityPart.Parser.ParseFrom(await PartStore.Content(db, upload, position, cancellation)
                ?? throw Failures.Refusal(StatusCode.NotFound, "The version was deleted while it was being read."));
        }
    }

    /// <summary>Any but the newest, which is the city itself.</summary>
    public async Task Delete(CityRef version, CancellationToken cancellation)
    {
        var own = await Row(version, cancellation);
        await using var db = await database.Open();
        var deleted = await db.CityVersions
            .Where(row => row.Upload == own.Upload && db.CityVersions.Any(other => other.City == row.City && other.Uploaded > row.Uploaded))
            .ExecuteDeleteAsync(cancellation);
        if (deleted == 0)
        {
            throw Failures.Refusal(StatusCode.FailedPrecondition, "This is the newest version. Restore another first, or delete the city.");
        }

        await Discard(db, own.Upload);
    }

    public async Task Delete(string city, CancellationToken cancellation)
    {
        await Row(new() { City = city }, cancellation);
        await using var db = await database.Open();
        await using var transaction = await db.Database.BeginTransactionAsync(cancellation);
        var versions = db.CityVersions.Where(row => row.City == city);
        await db.CityParts.Where(part => versions.Any(version => version.Upload == part.Upload)).ExecuteDeleteAsync(cancellation);
        await versions.ExecuteDeleteAsync(cancellation);
        await transaction.CommitAsync(cancellation);
        await PartStore.Sweep(db, Abandoned);
    }

    private static async Task Discard(AlcanceDb db, string upload)
    {
        await PartStore.Remove(db, upload);
        await PartStore.Sweep(db, Abandoned);
    }

    private async Task<CityVersionRow> Row(CityRef? city, CancellationToken cancellation)
    {
        var (name, version) = (Names.City(city?.City ?? ""), city?.Version ?? "");
        if (version != "") Names.Id(version, "version");
        await using var db = await database.Open();
        return await db.CityVersions.Where(row => row.City == name && (version == "" || row.Version == version))
                .OrderByDescending(row => row.Uploaded).FirstOrDefaultAsync(cancellation)
            ?? throw Failures.Refusal(
                StatusCode.NotFound, version == "" ? $"There is no city {name}." : $"The city {name} has no version {version}.");
    }
}
