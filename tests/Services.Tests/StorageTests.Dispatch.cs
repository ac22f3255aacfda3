using Alcance.Coordinator.Dispatch;
using Grpc.Core;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Services.Tests;

public abstract partial class StorageTests
{
    [Fact]
    public async Task A_log_loads_the_same_after_compaction_which_keeps_calls_and_refuses_a_second_writer()
    {
        var database = Open();
        var (log, now) = (new EventLog(database), DateTime.UtcNow);
        var stored = new StoredFacts(log, "a", 0, new());
        V1.Event At(int second, V1.Event happened) => new(happened) { Time = EventTimes.Text(now.AddSeconds(second)) };
        await stored.Write([At(0, new() { Settings = new() { Units = { new V1.RosterUnit { Id = "u" } } } })]);
        var received = EventTimes.Text(now.AddSeconds(3));
        await stored.Write([At(3, new() { Call = new() { Id = "c", Zone = "z", ReceiveTime = received, ServiceMinutes = 40 } })]);
        await stored.Write([At(1, new() { Call = new() { Id = "c", Zone = "z", ReceiveTime = EventTimes.Text(now) } })]);
        await stored.Write([At(1, new() { Status = new() { Unit = "u", Code = "busy" } })]);
        await stored.Write([At(2, new() { Status = new() { Unit = "u", Site = "s" } })]);

        await using var db = await database.Open();
        await db.EventBatches.ExecuteUpdateAsync(row => row.SetProperty(r => r.Stored, 0), Cancellation);
        await log.Compact("a", stored.Sequence, stored.Facts.Essence());
        await stored.Write([At(4, new() { Status = new() { Unit = "u", Zone = "z" } })]);
        Assert.Equal([2, 3, 5, 6], (await log.After("a", 0, 10, Cancellation)).Select(batch => batch.Sequence));

        var (sequence, facts) = await log.Load("a");
        var (unit, call) = (Assert.Single(facts.Units(now)), Assert.Single((await log.Calls("a", Cancellation)).All));
        Assert.Equal((6, "busy", "s", "z"), (sequence, unit.Status, unit.Site, unit.Zone));
        Assert.Equal((received, 40), (EventTimes.Text(call.Received), call.ServiceMinutes));

        var twin = new StoredFacts(log, "a", 5, new());
        await Assert.ThrowsAsync<RpcException>(() => twin.Write([At(5, new() { Status = new() { Unit = "u" } })]));
        Assert.True(twin.IsBroken);
    }
}
