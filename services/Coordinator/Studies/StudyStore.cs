using System.Runtime.CompilerServices;
using Alcance.Contracts;
using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Studies;

internal sealed class StudyStore(Database database)
{
    public async Task Add(Study study)
    {
        await using var db = await database.Open();
        await db.TryInsert(new StudyRow
        {
            City = study.City,
            Id = study.Id,
            Created = DateTime.UtcNow.Ticks,
            Running = true,
            Summary = study.ToByteArray(),
        });
    }

    public async Task<Study?> Find(string city, string id)
    {
        await using var db = await database.Open();
        if (await db.Studies.FirstOrDefaultAsync(row => row.City == city && row.Id == id) is not { } row) return null;
        var study = Study.Parser.ParseFrom(row.Summary);
        study.Result = row.Result is null ? null : StudyResult.Parser.ParseFrom(row.Result);
        return study;
    }

    public async Task<List<string>> Running(string city)
    {
        await using var db = await database.Open();
        return await db.Studies.Where(row => row.City == city && row.Running).Select(row => row.Id).ToListAsync();
    }

    /// <summary>Stores how a study ended, unless it has ended already.</summary>
    public async Task End(Study study)
    {
        var result = study.Result?.ToByteArray();
        await Update(study.City, study.Id, (stored, rows) =>
        {
            var summary = new Study(study) { Result = null, Title = stored.Title }.ToByteArray();
            return stored.State != StudyState.Running ? Task.FromResult(1) : rows.ExecuteUpdateAsync(row => row
                .SetProperty(r => r.Running, false).SetProperty(r => r.Summary, summary).SetProperty(r => r.Result, result));
        });
    }

    public Task Rename(string city, string id, string title) => Update(city, id, (stored, rows) =>
    {
        var summary = new Study(stored) { Title = title }.ToByteArray();
        return rows.ExecuteUpdateAsync(row => row.SetProperty(r => r.Summary, summary));
    });

    public async Task<ListStudiesResponse> List(ListStudiesRequest request, CancellationToken cancellation)
    {
        var (size, before) = Paging.Of(request.PageSize, request.PageToken);
        await using var db = await database.Open();
        var city = Names.City(request.City);
        var rows = await db.Studies.Where(row => row.City == city && row.Created < before).OrderByDescending(row => row.Created)
            .Select(row => new { row.Created, row.Summary }).Take(size + 1).ToListAsync(cancellation);
        return new()
        {
            Studies = { rows.Take(size).Select(row => Study.Parser.ParseFrom(row.Summary)) },
            NextPageToken = rows.Count > size ? rows[size - 1].Created.ToString() : "",
        };
    }

    /// <summary>The newest first, without their results.</summary>
    public async IAsyncEnumerable<Study> All(string city, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var page = new ListStudiesResponse();
        do
        {
            page = await List(new() { City = city, PageToken = page.NextPageToken }, cancellation);
            foreach (var study in page.Studies) yield return study;
        }
        while (page.NextPageToken != "");
    }

    /// <summary>Removes a study with its jobs. False where it is running, or is not there.</summary>
    public async Task<bool> DeleteEnded(string city, string id)
    {
        await using var db = await database.Open();
        await using (var both = await db.Database.BeginTransactionAsync())
        {
            if (await db.Studies.Where(row => row.City == city && row.Id == id && !row.Running).ExecuteDeleteAsync() == 0) return false;
            await db.Jobs.Where(row => row.City == city && row.Study == id).ExecuteDeleteAsync();
            await both.CommitAsync();
        }

        await db.Shrink();
        return true;
    }

    public async Task DeleteAll(string city)
    {
        await using var db = await database.Open();
        await db.Studies.Where(row => row.City == city).ExecuteDeleteAsync();
        await db.Jobs.Where(row => row.City == city).ExecuteDeleteAsync();
        await db.Scenarios.Where(row => row.City == city).ExecuteDeleteAsync();
    }

    /// <summary>Writes only over the summary that was read, and else reads again: a study may end while it is renamed.</summary>
    private async Task Update(string city, string id, Func<Study, IQueryable<StudyRow>, Task<int>> write)
    {
        await using var db = await database.Open();
        var own = db.Studies.Where(row => row.City == city && row.Id == id);
        while (await own.Select(row => row.Summary).FirstOrDefaultAsync() is { } read)
        {
            if (await write(Study.Parser.ParseFrom(read), own.Where(row => row.Summary == read)) > 0) return;
        }
    }
}
