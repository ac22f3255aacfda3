using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>The calls of a log, with no more of each than a replay needs.</summary>
internal static class HistoryTable
{
    public static RecordedCall[] Read(InputFile file, City city, ReadOptions options)
    {
        using var table = new Table(file, options, "minute", "zone");
        var (minute, zone) = (table.Require("minute", Holds.Measure), table.Require("zone"));
        var (type, service) = (table.Find("type"), table.Find("service_minutes", Holds.Measure));
        table.CheckUnused();

        var (zones, types) = (Ids.OfZones(city.Zones), Ids.OfTypes(city.Fleet));
        List<RecordedCall> calls = [];
        var ordered = true;
        while (table.Next())
        {
            table.CheckRoom(calls.Count, SizeLimits.RecordedCalls, "calls");
            var position = table.Cell(type).IsEmpty ? -1 : types.Read(table, type!);
            calls.Add(new(table.Number(minute), zones.Read(table, zone), position, table.OptionalNumber(service) ?? double.NaN));
            ordered &= calls.Count == 1 || calls[^2].Minute <= calls[^1].Minute;
        }

        return ordered ? [.. calls] : [.. calls.OrderBy(call => call.Minute)];
    }

    public static void Write(Stream stream, City city) => Csv.Write(
        stream,
        ["minute", "zone", "type", "service_minutes"],
        city.History.Select(object?[] (call) =>
            [call.Minute, city.Zones[call.Zone].Id, call.Type < 0 ? null : city.Fleet[call.Type].Name, call.ServiceMinutes]));
}
