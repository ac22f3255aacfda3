using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

internal static class SettingsTable
{
    public static City Read(InputFile file, City city, ReadOptions options)
    {
        using var table = new Table(file, options, "key", "value");
        var (key, value) = (table.Require("key"), table.Require("value", Holds.Measure));
        table.CheckUnused();
        HashSet<string> seen = [];
        while (table.Next())
        {
            var setting = Names.Key(table.Text(key));
            if (!seen.Add(setting)) throw table.Fault(key, $"{table.Quoted(key)} comes twice.");
            city = setting switch
            {
                "name" or "perioddays" or "speedkmh" or "detour" when table.Cell(value).IsEmpty => city,
                "name" => city with { Name = table.Text(value) },
                "perioddays" => city with { PeriodDays = table.Positive(value) },
                "speedkmh" => city with { SpeedKmh = table.Positive(value) },
                "detour" => city with { Detour = table.Positive(value) },
                _ => throw table.Fault(key, $"{table.Quoted(key)} is not a setting. They are name, period_days, speed_kmh and detour."),
            };
        }

        return city;
    }

    public static void Write(Stream stream, City city)
    {
        List<object[]> rows = [["name", city.Name]];
        if (city.PeriodDays is { } days) rows.Add(["period_days", days]);
        if (city.SpeedKmh != City.DefaultSpeedKmh) rows.Add(["speed_kmh", city.SpeedKmh]);
        if (city.Detour != City.DefaultDetour) rows.Add(["detour", city.Detour]);
        Csv.Write(stream, ["key", "value"], rows);
    }
}
