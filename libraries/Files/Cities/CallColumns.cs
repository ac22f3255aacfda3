using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>A table's <c>calls</c>, or its <c>calls_TYPE</c> for every type of the fleet.</summary>
internal sealed class CallColumns
{
    private readonly Table table;
    private readonly Column[] byType;

    public CallColumns(Table table, IReadOnlyList<UnitType> fleet)
    {
        this.table = table;
        Total = table.Find("calls", Holds.Count);
        var found = fleet.Select(type => Find($"calls_{type.Name}")).ToList();
        byType = [.. found.OfType<Column>()];
        var unknown = table.Unused().Find(name => Names.Key(name).StartsWith("calls", StringComparison.Ordinal));
        if (unknown is not null && fleet.Count > 0 && (Total is null || byType.Length > 0))
        {
            throw table.HeaderFault(
                $"the column {Names.Quote(unknown)} names no type of fleet.csv, which has {Names.List(fleet.Select(type => type.Name))}.");
        }

        if (byType.Length > 0 && found.IndexOf(null) is >= 0 and var missing)
        {
            throw table.HeaderFault($"there is no column \"calls_{fleet[missing].Name}\". Give calls for every type, or \"calls\" alone.");
        }
    }

    public Column? Total { get; }
    public bool HasTypes => byType.Length > 0;

    public static IEnumerable<string> Header(IReadOnlyList<UnitType> fleet, bool byType) =>
        byType ? fleet.Select(type => $"calls_{type.Name}") : ["calls"];

    public (double? Calls, double[] ByType) Read()
    {
        var total = table.OptionalNumber(Total);
        if (!HasTypes) return (total, []);
        var counts = Array.ConvertAll(byType, table.Number);
        var sum = counts.Sum();
        return total is { } given && Math.Abs(given - sum) > 1e-6 * Math.Max(1, sum)
            ? throw table.Fault(Total!, $"{table.Quoted(Total!)} is not the sum of the calls by type, which is {sum}.")
            : (sum, counts);
    }

    // The exact name goes first, because types such as "A" and "A+" differ only in what a loose match ignores.
    private Column? Find(string name) =>
        table.Header.Count(header => header == name) == 1
            ? table.Use(table.Header.ToList().IndexOf(name), Holds.Count)
            : table.Find(name, Holds.Count);
}
