namespace Alcance.Operations;

/// <summary>Who will be on duty in the next hours: the live units, with the roster's duties for those that it names.</summary>
internal static class LiveStaffing
{
    public static Staffing Of(IReadOnlyList<LiveUnit> units, Roster roster, double now)
    {
        var (rostered, end) = (Staffing.Of(roster, now, now + ForecastTally.Minutes), now + ForecastTally.Minutes);
        var duties = rostered.Spells.ToLookup(spell => rostered.Units[spell.Unit], StringComparer.OrdinalIgnoreCase);
        List<Spell> spells = [];
        foreach (var (number, unit) in units.Index())
        {
            // A unit that is on duty outside its rostered hours is taken to stay.
            var until = now + unit.DutyMinutesLeft ?? duties[unit.Id].Where(duty => duty.From <= now).Max(duty => (double?)duty.To);
            if (unit.IsOnDuty) spells.Add(new(number, unit.Type, unit.Site, now, Math.Max(now, until ?? end + Week.DayMinutes)));
            if (unit.IsOnDuty && until is null) continue;
            spells.AddRange(duties[unit.Id].Where(duty => duty.From > now).Select(duty => duty with { Unit = number, Type = unit.Type }));
        }

        return new([.. units.Select(unit => unit.Id)], [.. spells]);
    }
}
