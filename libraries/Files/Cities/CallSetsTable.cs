using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>Named sets of calls, with a row for each set and zone. A zone that a set leaves out has no calls in it.</summary>
public static class CallSetsTable
{
    /// <summary>Writes the city's <c>call-sets.csv</c>.</summary>
    public static void Write(Stream stream, City city) => Write(stream, "set", city, city.CallSets);

    /// <param name="label">The column that names the set.</param>
    internal static List<CallSet> Read(InputFile file, string label, int limit, City city, ReadOptions options)
    {
        using var table = new Table(file, options, label, "zone");
        var (name, zoneColumn) = (table.Require(label), table.Require("zone"));
        var calls = new CallColumns(table, city.Fleet);
        if (!calls.HasTypes && calls.Total is null) table.Require("calls");
        table.CheckUnused();

        var zones = Ids.OfZones(city.Zones);
        var sets = new OrderedDictionary<string, (bool[] Seen, double[] Calls, double[][] ByType)>();
        while (table.Next())
        {
            if (!sets.TryGetValue(table.Text(name), out var set))
            {
                table.CheckRoom(sets.Count, limit, $"{label}s");
                double[][] ofTypes = calls.HasTypes ? [.. city.Fleet.Select(_ => new double[zones.Count])] : [];
                set = (new bool[zones.Count], new double[zones.Count], ofTypes);
                sets.Add(table.Text(name), set);
            }

            var zone = zones.Read(table, zoneColumn);
            if (set.Seen[zone]) throw table.Fault(zoneColumn, $"{table.Quoted(zoneColumn)} comes twice in {table.Quoted(name)}.");
            var (total, byType) = calls.Read();
            (set.Seen[zone], set.Calls[zone]) = (true, total ?? table.Number(calls.Total!));
            for (var type = 0; type < byType.Length; type++) set.ByType[type][zone] = byType[type];
        }

        return [.. sets.Select(set => new CallSet(set.Key, set.Value.Calls) { CallsByType = set.Value.ByType })];
    }

    internal static void Write(Stream stream, string label, City city, IReadOnlyList<CallSet> sets)
    {
        var byType = sets.All(set => set.CallsByType.Count > 0);
        object?[] Row(CallSet set, int zone) =>
            [set.Name, city.Zones[zone].Id, .. (byType ? set.CallsByType : [set.Calls]).Select(calls => (object)calls[zone])];

        // The first zone is always written, so that a set with no calls is not lost.
        Csv.Write(stream, [label, "zone", .. CallColumns.Header(city.Fleet, byType)], sets.SelectMany(set =>
            Enumerable.Range(0, city.Zones.Count).Where(zone => zone == 0 || set.Calls[zone] > 0).Select(zone => Row(set, zone))));
    }
}
