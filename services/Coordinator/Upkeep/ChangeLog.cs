using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Upkeep;

/// <summary>Who changed or deleted what. Nothing is ever removed from it.</summary>
internal sealed class ChangeLog(Database database)
{
    public async Task Add(string city, string who, string action, string subject)
    {
        var now = DateTime.UtcNow;
        var content = new Change { Time = now.ToString("O"), Who = who, Action = action, Subject = subject }.ToByteArray();
        await using var db = await database.Open();
        for (var made = now.Ticks; !await db.TryInsert(new ChangeRow { City = city, Made = made, Content = content });) made++;
    }

    public async Task<ListChangesResponse> List(ListChangesRequest request, CancellationToken cancellation)
    {
        var (size, before) = Paging.Of(request.PageSize, request.PageToken);
        await using var db = await database.Open();
        var rows = await db.Changes.Where(row => row.City == request.City && row.Made < before).OrderByDescending(row => row.Made)
            .Take(size + 1).ToListAsync(cancellation);
        return new()
        {
            Changes = { rows.Take(size).Select(row => Change.Parser.ParseFrom(row.Content)) },
            NextPageToken = rows.Count > size ? rows[size - 1].Made.ToString() : "",
        };
    }
}
