using Alcance.Contracts;
using Alcance.Storage;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Coordinator.Planning;

internal sealed class ScenarioStore(Database database)
{
    private const int MostInCity = 500;

    public async Task Save(SavedScenario scenario)
    {
        var (city, id, saved, content) = (scenario.City, scenario.Id, DateTime.UtcNow.Ticks, scenario.ToByteArray());
        await using var db = await database.Open();
        if (await db.Scenarios.CountAsync(row => row.City == city && row.Id != id) >= MostInCity)
        {
            throw Failures.Refusal(
                StatusCode.ResourceExhausted, $"The city {city} has {MostInCity} scenarios, which is the limit. Delete one.");
        }

        if (await db.TryInsert(new ScenarioRow { City = city, Id = id, Saved = saved, Content = content })) return;
        await db.Scenarios.Where(row => row.City == city && row.Id == id)
            .ExecuteUpdateAsync(row => row.SetProperty(r => r.Saved, saved).SetProperty(r => r.Content, content));
    }

    public async Task<SavedScenario> Get(string city, string id)
    {
        await using var db = await database.Open();
        var row = await db.Scenarios.FirstOrDefaultAsync(row => row.City == city && row.Id == id);
        return SavedScenario.Parser.ParseFrom(row?.Content ?? throw Missing(city, id));
    }

    public async Task<List<SavedScenario>> List(string city)
    {
        await using var db = await database.Open();
        var rows = await db.Scenarios.Where(row => row.City == city).OrderByDescending(row => row.Saved).ToListAsync();
        return rows.ConvertAll(row => SavedScenario.Parser.ParseFrom(row.Content));
    }

    public async Task Delete(string city, string id)
    {
        await using var db = await database.Open();
        if (await db.Scenarios.Where(row => row.City == city && row.Id == id).ExecuteDeleteAsync() == 0) throw Missing(city, id);
    }

    private static RpcException Missing(string city, string id) =>
        Failures.Refusal(StatusCode.NotFound, $"The city {city} has no scenario {id}.");
}
