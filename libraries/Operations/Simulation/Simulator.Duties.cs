using System.Runtime.CompilerServices;

namespace Alcance.Operations;

/// <summary>Units coming on and going off duty, their breaks, and where a policy sends the free ones.</summary>
internal sealed partial class Simulator
{
    private void Make(in DutyChange change)
    {
        var spell = staffing.Spells[change.Spell];
        var unit = units[spell.Unit];
        switch (change.Kind)
        {
            case ChangeKind.Begin:
                Begin(unit, spell);
                break;
            case ChangeKind.Break when unit.Duties > 0 && unit.IsBusy:
                unit.BreakDue = change.BreakMinutes;
                break;
            case ChangeKind.Break when unit.Duties > 0:
                BeginBreak(unit, change.BreakMinutes);
                break;
            case ChangeKind.End when --unit.Duties == 0:
                Withdraw(unit);
                break;
        }
    }

    private void Begin(Vehicle unit, Spell spell)
    {
        var site = spell.Site!.Value;
        var continues = unit.Duties++ > 0 && unit.Home == site && unit.Type == spell.Type;
        if (!continues) Withdraw(unit);
        (unit.Home, unit.Type, unit.DutyEnds, unit.BreakDue) = (site, spell.Type, spell.CrewLeaves, 0);
        relocator?.BeginDuty(unit.Number);
        if (continues || unit.IsBusy) return;
        unit.Stand(map, map.PlaceOfSite(site));
        free.Add(unit);
        Count(unit, site);
    }

    private void BeginBreak(Vehicle unit, double minutes)
    {
        (unit.IsBusy, unit.BreakDue) = (true, 0);
        events.Add(new(now + minutes, EventKind.BreakEnds, unit.Number, 0));
        Withdraw(unit);
    }

    private void EndBreak(Vehicle unit)
    {
        unit.IsBusy = false;
        Redirect(unit, unit.Home);
        if (unit.Duties > 0) Offer(unit);
    }

    /// <summary>Frees a unit. If no call is waiting for it, the policy says where it goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(Vehicle unit)
    {
        free.Add(unit);
        if (waiting > 0) ServeQueues();
        if (relocator is null || unit.FreeAt < 0) return;
        var site = relocator.BaseFor(unit.Number, unit.Type) ?? unit.Home;
        if (site != unit.Home) Redirect(unit, site);
        Count(unit, site);
    }

    /// <summary>Takes a unit from among the free ones, if it is there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Withdraw(Vehicle unit)
    {
        if (unit.FreeAt >= 0)
        {
            free.Remove(unit);
            if (tally is not null) NoteIfNoneIsFree();
        }

        if (!unit.IsCounted) return;
        unit.IsCounted = false;
        relocator!.Remove(unit.Number);
        MoveUp(unit.Type);
    }

    private void Count(Vehicle unit, int site)
    {
        if (relocator is null) return;
        unit.IsCounted = true;
        relocator.Add(unit.Number, unit.Type, site);
        MoveUp(unit.Type);
    }

    private void MoveUp(int type)
    {
        foreach (var (unit, site) in relocator!.MoveUps(type)) Redirect(units[unit], site);
    }

    /// <summary>Sends a unit to a site from wherever it is, as if from the nearer end of its drive with some of the way behind.</summary>
    private void Redirect(Vehicle unit, int site)
    {
        var from = unit.NearerPlace(now);
        var (left, whole) = (unit.KilometresToSite(map, site, now), map.ToSite(from, site));
        if (from == map.PlaceOfSite(site) && !unit.IsMoving(now)) return;
        var minutes = service.Return.Minutes(left) * service.ReturnByHour[Week.HourOf(now)];
        if (left <= whole) DriveTo(unit, site, from, whole > 0 ? 1 - left / whole : 0);
        else unit.Drive(map, from, map.PlaceOfSite(site), whole, now, minutes);
    }
}
