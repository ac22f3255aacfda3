using Alcance.V1;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Coordinator.Dispatch;

internal static class SettingsCheck
{
    private const int MostCodes = 200;

    /// <summary>The settings with their defaults filled in. The Evaluator checks the rules.</summary>
    public static DispatchSettings Settle(DispatchSettings? given, string version, Domain.City city)
    {
        var (settings, ids) = (new DispatchSettings(given ?? new()) { Version = version }, new KnownIds(city));
        if (settings.Units.Count == 0) settings.Units.Add(Roster(city));
        Domain.SizeLimits.Check(settings.Units.Count, Domain.SizeLimits.Units, "units", "units");
        Domain.SizeLimits.Check(settings.StatusCodes.Count, MostCodes, "status codes", "status_codes");
        var seen = new HashSet<string>();
        foreach (var (index, unit) in settings.Units.Index())
        {
            if (unit.Id.Length is 0 or > EventCheck.LongestId || !seen.Add(unit.Id))
            {
                throw new InputException(
                    $"Each unit needs an id of its own, of up to {EventCheck.LongestId} characters.", $"units[{index}].id");
            }

            unit.Type = ids.Type(unit.Type, $"units[{index}].type");
            ids.Site(unit.Home, $"units[{index}].home");
        }

        foreach (var (theirs, ours) in settings.StatusCodes.Where(code => !EventCheck.IsOwnCode(code.Value)))
        {
            throw new InputException(
                $"The code \"{theirs}\" stands for \"{ours}\"; it must be available, busy, out-of-service or a phase.",
                "status_codes");
        }

        if (settings is { HasStaleSeconds: true, StaleSeconds: not (>= 1 and <= 604_800) })
        {
            throw new InputException("staleSeconds must be from 1 to 604800.", "stale_seconds");
        }

        if (settings is { HasAlertBelow: true, AlertBelow: not (> 0 and <= 1) })
        {
            throw new InputException("alertBelow must be a share above 0, up to 1.", "alert_below");
        }

        if (settings is { HasDivertWithin: true, DivertWithin: not (>= 0.1 and <= 10) })
        {
            throw new InputException("divertWithin must be from 0.1 to 10.", "divert_within");
        }

        if (settings.HasTimeZone && !WorkingState.IsTimeZone(settings.TimeZone))
        {
            throw new InputException("timeZone must be a name of the tz database, such as America/Sao_Paulo.", "time_zone");
        }

        return settings;
    }

    /// <summary>The settings with the rules that their tune study recommends.</summary>
    public static DispatchSettings Tuned(DispatchSettings given, Study? study)
    {
        var tuned = study?.Result?.Tune?.Recommended
            ?? throw new InputException("tuning must be the id of a tune study of this city that recommends rules.", "tuning");
        var settings = new DispatchSettings(given) { Rules = tuned.Rules, DivertWithin = tuned.DivertWithin };
        if (!tuned.HasDivertWithin) settings.ClearDivertWithin();
        if ((given.Rules?.Equals(tuned.Rules) == false) || (given.HasDivertWithin && given.DivertWithin != tuned.DivertWithin))
        {
            throw new InputException("Give tuning, or your own rules and divertWithin, but not both.", "tuning");
        }

        return settings;
    }

    private static IEnumerable<RosterUnit> Roster(Domain.City city)
    {
        var current = city.Current
            ?? throw new InputException("The city has no current.csv, so list its units, each with an id, a type and a home.", "units");
        RosterUnit Unit(string type, string home, int index) => new() { Id = $"{type}-{index + 1}", Type = type, Home = home };
        return current.Placements
            .GroupBy(placed => city.Fleet[placed.Type].Name, placed => Enumerable.Repeat(city.Sites[placed.Site].Id, placed.Units))
            .SelectMany(type => type.SelectMany(homes => homes).Select((home, index) => Unit(type.Key, home, index)));
    }
}
