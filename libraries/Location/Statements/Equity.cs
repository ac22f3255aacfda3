namespace Alcance.Location;

/// <summary>The floor on each district's coverage and the cap on the worst time, for every model and in every period.</summary>
internal static class Equity
{
    public static void State(Setting setting, Statement statement)
    {
        var types = statement.Limits.Types;
        for (var first = 0; first < statement.Limits.Groups; first += types)
        {
            if (setting.Problem.MaxMinutes is { } minutes) statement.RequireEveryZoneWithin(minutes, first, types);
            if (setting.Problem.DistrictFloor is > 0 and { } share) StateFloors(setting, statement, share, first);
        }
    }

    /// <summary>The weight that meets a share of a total, less a hair so that rounding cannot fail an exact match.</summary>
    public static double Least(double share, double total) => share * total * (1 - 1e-10);

    private static void StateFloors(Setting setting, Statement statement, double share, int firstGroup)
    {
        var zones = setting.City.Zones;
        foreach (var district in Enumerable.Range(0, zones.Count).Where(z => zones[z].District is not null).GroupBy(z => zones[z].District))
        {
            Term[] terms =
            [
                .. from zone in district
                   from type in Enumerable.Range(0, statement.Limits.Types)
                   let weight = setting.WeightsByGroup[type][zone]
                   where weight > 0
                   select new Term(weight, new Need(statement.Within(setting.StandardOf(type), zone, firstGroup + type))),
            ];
            statement.Floors.Add(new(terms, Least(share, terms.Sum(term => term.Weight))));
        }
    }
}
