namespace Alcance.Files.Logs;

internal static class CallCounts
{
    /// <summary>The city with its zones' calls counted from some recorded ones.</summary>
    public static City WithCalls(this City city, IEnumerable<RecordedCall> calls, bool byType)
    {
        var counts = city.Zones.Select(_ => new double[city.Fleet.Count]).ToArray();
        foreach (var call in calls) counts[call.Zone][byType ? call.Type : 0]++;
        return city with
        {
            Zones = [.. city.Zones.Zip(counts, (zone, own) => zone with { Calls = own.Sum(), CallsByType = byType ? own : [] })],
        };
    }
}
