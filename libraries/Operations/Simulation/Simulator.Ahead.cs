namespace Alcance.Operations;

/// <summary>A replication that begins from a live state, and is looked at as it goes.</summary>
internal sealed partial class Simulator
{
    /// <summary>Just after the duties that begin or end at the same minute.</summary>
    private const double Instant = 1e-6;

    private ForecastTally? tally;
    private (double Minutes, int Place)[] starts = [];

    /// <param name="starts">For each unit: the rest of its job and where that ends; or 0 and where it is free now.</param>
    public static void PlayFrom(
        SimulatedService service, (double Minutes, int Place)[] starts, CallStream stream, ForecastTally tally, CancellationToken token)
    {
        var simulator = new Simulator(service, stream, Window.Whole(0, 1), null) { tally = tally, starts = starts };
        foreach (var (unit, (minutes, place)) in simulator.units.Zip(starts).Where(unit => unit.Second.Minutes > 0))
        {
            (unit.IsBusy, unit.JobEnd) = (true, (place, 1));
            simulator.events.Add(new(tally.Start + minutes, EventKind.JobEnds, unit.Number, 0));
        }

        for (var step = 0; step <= ForecastTally.Steps; step++)
        {
            simulator.events.Add(new(tally.Start + ForecastTally.StepMinutes * step + Instant, EventKind.Look, step, 0));
        }

        tally.Begin();
        simulator.Run(token);
    }

    private void Look(int step)
    {
        // Coming on duty has put the free units at their bases, though some are still on their way there.
        foreach (var unit in step == 0 ? units : [])
        {
            var place = starts[unit.Number].Place;
            if (unit.FreeAt >= 0 && place != map.PlaceOfSite(unit.Home)) DriveTo(unit, unit.Home, place, behind: 0);
        }

        if (step > 0) tally!.Look(step - 1, units, now);
        NoteIfNoneIsFree();
    }

    private void NoteIfNoneIsFree()
    {
        if (!Array.Exists(units, unit => unit.FreeAt >= 0)) tally!.NoneIsFree(now);
    }
}
