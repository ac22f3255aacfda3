namespace Alcance.Relocation;

/// <summary>Refuses rules for advice that are bad input.</summary>
internal static class AdviceChecks
{
    public static void Check(City city, RelocationRules rules)
    {
        Require(rules.Busy, rules.Busy is >= 0 and < 1, "0 or more, and less than 1", "rules.busy");
        Require(rules.MinGain, rules.MinGain is >= 0 and <= 1, "a share of calls, from 0 to 1", "rules.min_gain");
        Require(rules.MaxDriveMinutes, rules.MaxDriveMinutes is >= 0 and < double.PositiveInfinity, "0 or more", "rules.max_drive_minutes");
        Require(rules.MaxMoveUps, rules.MaxMoveUps >= 0, "0 or more", "rules.max_move_ups");
        Require(rules.DriveDiscount, rules.DriveDiscount is >= 0 and < 1, "0 or more, and less than 1", "rules.drive_discount");
        Require(rules.Reach, rules.Reach is >= 0.1 and <= 10, "from 0.1 to 10", "rules.reach");
        if (rules.Busy is null && !city.HasCallRate)
        {
            throw new InputException(
                "The city has no call rate, so its busy fraction is unknown. Give rules.busy (half the share of time that a unit is "
                    + "busy does well), or give the city calls in zones.csv and period_days in settings.csv.",
                "rules.busy");
        }
    }

    /// <summary>The sites named; by default a layout's bases, or else every existing site.</summary>
    /// <param name="name">What the user calls the field.</param>
    public static int[] Bases(City city, IReadOnlyList<string> ids, Layout? layout, string name, string field)
    {
        if (ids.Count == 0)
        {
            return layout is { Units: > 0 } ? [.. layout.Bases] : [.. city.Sites.Index().Where(s => !s.Item.IsNew).Select(s => s.Index)];
        }

        var sites = city.Sites.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        int Find(string id) =>
            sites.TryGetValue(id, out var site) ? site : throw new InputException($"{name}: the city has no site \"{id}\".", field);
        return [.. ids.Select(Find).Distinct().Order()];
    }

    private static void Require(double? value, bool holds, string wanted, string field)
    {
        if (value is not null && !holds) throw new InputException($"{field} is {value}; it must be {wanted}.", field);
    }
}
