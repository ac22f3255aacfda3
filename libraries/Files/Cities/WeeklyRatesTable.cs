using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

/// <summary>The relative call rate in each of the week's 168 hours.</summary>
internal static class WeeklyRatesTable
{
    public static readonly string[] Weekdays = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

    private static readonly string[] Beginnings =
        ["mon seg lun", "tue ter mar", "wed qua mie", "thu qui jue", "fri sex vie", "sat sab", "sun dom"];

    public static double[] Read(InputFile file, ReadOptions options)
    {
        using var table = new Table(file, options, "weekday", "hour");
        var (weekday, hour, rate) = (table.Require("weekday"), table.Require("hour", Holds.Count), table.Require("rate", Holds.Measure));
        table.CheckUnused();
        var rates = new double[City.HoursInWeek];
        Array.Fill(rates, double.NaN);
        while (table.Next())
        {
            var key = Names.Key(table.Cell(weekday));
            var day = key.Length < 3 ? -1 : Array.FindIndex(Beginnings, names => names.Contains(key[..3], StringComparison.Ordinal));
            if (day < 0) throw table.Fault(weekday, $"{table.Quoted(weekday)} is not the name of a day, such as Monday.");
            var at = 24 * day + table.Whole(hour, 23);
            if (!double.IsNaN(rates[at])) throw table.Fault($"hour {at % 24} of {Weekdays[day]} comes twice.");
            rates[at] = table.Number(rate);
        }

        if (Array.FindIndex(rates, double.IsNaN) is >= 0 and var gap)
        {
            throw new InputException($"{table.Name} has no row for hour {gap % 24} of {Weekdays[gap / 24]}. Give all 168 hours.");
        }

        return rates.Sum() > 0 ? rates : throw new InputException($"{table.Name}: every rate is 0.");
    }

    public static void Write(Stream stream, IReadOnlyList<double> rates) =>
        Csv.Write(stream, ["weekday", "hour", "rate"], rates.Select((rate, hour) => new object[] { Weekdays[hour / 24], hour % 24, rate }));
}
