using Alcance.Planning;
using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>The completed calls in a city's stored events, and when each came to be known as such.</summary>
internal sealed class CompletedCalls
{
    private readonly Dictionary<string, CallFacts> calls = [];
    private readonly Dictionary<string, (DateTime Known, DateTime Received)> completed = [];

    /// <summary>When the last batch was stored. It rises with each one, even if the silos' clocks differ.</summary>
    public DateTime Known { get; private set; } = DateTime.UnixEpoch;

    /// <remarks>A call keeps the time that it had when it was completed, so that no later report moves it to another period.</remarks>
    public IEnumerable<CompletedCall> All =>
        from call in completed
        let report = calls[call.Key].ToReport()
        select new CompletedCall(call.Value.Received, report.Zone, report.HasType ? report.Type : null, report.ServiceMinutes)
        {
            Known = call.Value.Known,
        };

    /// <summary>Takes the next batch, in the order of their sequences.</summary>
    public void Add(DateTime stored, IEnumerable<Event> batch)
    {
        Known = stored > Known ? stored : Known.AddTicks(1);
        var reports = batch.Where(happened => happened.Call is not null).ToList();
        foreach (var report in reports) calls[report.Call.Id] = CallFacts.With(calls.GetValueOrDefault(report.Call.Id), report);
        foreach (var id in reports.Where(report => report.Call.HasServiceMinutes).Select(report => report.Call.Id))
        {
            completed.TryAdd(id, (Known, EventTimes.Of(calls[id].Earliest.Call.ReceiveTime)));
        }
    }
}
