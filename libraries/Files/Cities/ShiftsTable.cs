using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>The units on duty in each shift. Shifts follow each other in the order of their first rows.</summary>
internal static class ShiftsTable
{
    public static List<Shift> Read(InputFile file, InputFile callsFile, City city, ReadOptions options)
    {
        var sets = CallSetsTable.Read(callsFile, "shift", SizeLimits.Shifts, city, options);
        using var table = new Table(file, options, "shift", "units");
        var (name, typeColumn, units) = (table.Require("shift"), table.Require("type"), table.Require("units", Holds.Count));
        table.CheckUnused();

        var (names, types) = (new Ids(sets.Select(set => set.Name), "shift", callsFile.Label), Ids.OfTypes(city.Fleet));
        var onDuty = new OrderedDictionary<int, int?[]>();
        while (table.Next())
        {
            var (shift, type) = (names.Read(table, name), types.Read(table, typeColumn));
            onDuty.TryAdd(shift, new int?[types.Count]);
            if (onDuty[shift][type] is not null) throw table.Fault($"{table.Quoted(typeColumn)} comes twice in {table.Quoted(name)}.");
            onDuty[shift][type] = table.Whole(units, SizeLimits.Units);
            table.CheckRoom((onDuty[shift].Sum() ?? 0) - 1, SizeLimits.Units, "units in a shift");
        }

        return sets.Where((_, shift) => !onDuty.ContainsKey(shift)).FirstOrDefault() is { } unmanned
            ? throw new InputException($"{table.Name} has no row for the shift {Names.Quote(unmanned.Name)} of {callsFile.Label}.")
            : [.. onDuty.Select(shift => new Shift(sets[shift.Key], [.. shift.Value.Select(count => count ?? 0)]))];
    }

    public static void Write(Stream stream, City city) => Csv.Write(
        stream,
        ["shift", "type", "units"],
        city.Shifts.SelectMany(shift => city.Fleet.Select((type, index) => new object[] { shift.Name, type.Name, shift.Units[index] })));
}
