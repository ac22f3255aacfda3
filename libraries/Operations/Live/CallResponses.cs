namespace Alcance.Operations;

/// <summary>How live units would do on a call, at one moment of the week.</summary>
/// <param name="minuteOfWeek">On the local clock. With none, every hour is taken to be alike.</param>
internal sealed class CallResponses(SimulatedService service, JobsUnderWay jobs, IReadOnlyList<LiveUnit> units, double? minuteOfWeek)
{
    /// <summary>A chance or a usual time is taken from this many draws, which are the same at every asking.</summary>
    private const int Samples = 101;

    private readonly List<LiveUnit> onDuty = [.. units.Where(unit => unit.IsOnDuty)];

    /// <summary>The best first. Other types than may answer are named only if none of those can come.</summary>
    public List<ExpectedResponse> Free(LiveCall call)
    {
        var free = onDuty.Where(unit => unit.Job is null).Select(unit => Expected(unit, call))
            .Where(each => double.IsFinite(each.ResponseMinutes)).ToList();
        if (free.Exists(each => each.MayAnswer)) free.RemoveAll(each => !each.MayAnswer);
        return [.. free.OrderBy(each => Counted(each.Unit, call)).ThenBy(each => each.ResponseMinutes)];
    }

    /// <summary>A busy unit that is near the end of its job, and would usually be there before the best free one.</summary>
    public ExpectedResponse? Sooner(LiveCall call, ExpectedResponse? best) => onDuty
        .Where(unit => unit.Job?.Phase is JobPhase.OnScene or JobPhase.AtHospital && !(unit.DutyMinutesLeft <= 0))
        .Where(unit => Handicap(unit, call) is not null).Select(unit => Expected(unit, call))
        .Where(each => each.ResponseMinutes < (best is { MayAnswer: true } ? best.ResponseMinutes : double.PositiveInfinity))
        .MinBy(each => each.ResponseMinutes);

    /// <summary>The simulator's rule for <see cref="WhatIf.DivertWithin"/>. A unit must have said where it is.</summary>
    public Diversion? Divert(LiveCall call, ExpectedResponse? best, double within)
    {
        if (call.Priority > 0) return null;
        var toBeat = (best is null ? double.PositiveInfinity : Counted(best.Unit, call)) - SimulatedService.LeastSavedMinutes;
        var nearer = onDuty
            .Where(unit => unit.Job is { Phase: JobPhase.ToScene, Priority: > 0, Zone: not null })
            .Where(unit => (unit.Position is not null || unit.Zone is not null) && Counted(unit, call) < toBeat)
            .OrderBy(unit => Counted(unit, call));
        foreach (var unit in nearer)
        {
            var left = new LiveCall(unit.Job!.Zone!.Value, unit.Job.Priority!.Value, unit.Job.CallMinutes ?? unit.Job.Minutes);
            var (rules, free) = (service.Priorities[left.Priority], Free(left));
            if (free is not [{ MayAnswer: true } other, ..] || free.Count <= rules.Reserve) continue;
            var minutes = left.WaitedMinutes + Drive(other.Unit, left) * Factor(rules.DriveByHour);
            if (minutes <= within * Standard(left)) return new(Expected(unit with { Job = null }, call), other);
        }

        return null;
    }

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    private double Factor(double[] byHour) => minuteOfWeek is { } minute ? byHour[Week.HourOf(minute)] : byHour.Average();

    private double Standard(LiveCall call) => service.Model.Priorities[call.Priority].StandardMinutes;

    /// <summary>Null for a type that may not answer.</summary>
    private double? Handicap(LiveUnit unit, LiveCall call) => service.Priorities[call.Priority].Answering
        .Where(each => each.Type == unit.Type).Select(each => (double?)each.HandicapMinutes).FirstOrDefault();

    private double Drive(LiveUnit unit, LiveCall call) =>
        service.Priorities[call.Priority].Response.Minutes(jobs.Kilometres(unit, call.Zone).Kilometres);

    /// <summary>What the simulator chooses a unit by.</summary>
    private double Counted(LiveUnit unit, LiveCall call) => Drive(unit, call) + Handicap(unit, call) ?? double.PositiveInfinity;

    private ExpectedResponse Expected(LiveUnit unit, LiveCall call)
    {
        var rules = service.Priorities[call.Priority];
        var waited = call.WaitedMinutes ?? rules.Handling.Mean * Factor(rules.HandlingByHour);
        var (slowness, turnouts) = (Factor(rules.DriveByHour), Factor(rules.TurnoutByHour));
        var (job, minutes, drives, freeIn) = (rules.First[unit.Type], new double[Samples], new double[Samples], new double[Samples]);
        var (here, isAtBase) = unit.Job is null ? jobs.Kilometres(unit, call.Zone) : (0, false);
        for (var sample = 0; sample < Samples; sample++)
        {
            var luck = RandomDraws.For(0, sample);
            var (rest, place) = unit.Job is null ? (0, -1) : jobs.Rest(unit, minuteOfWeek, luck.Of(1));
            var turnout = (isAtBase ? job.Turnout : job.TurnoutOnRoad).At(luck[Draw.Turnout]) * turnouts;

            // The drive varies most, so its draws are spread evenly.
            var spread = job.DriveSpread.At((sample + 0.5) / Samples);
            var drive = rules.Response.Minutes(place < 0 ? here : service.Map.From(place)[call.Zone], spread);
            (minutes[sample], drives[sample], freeIn[sample]) = (waited + rest + turnout + drive * slowness, drive * slowness, rest);
        }

        var inTime = (double)minutes.Count(each => each <= Standard(call)) / Samples;
        return new(unit, Median(minutes), inTime, Handicap(unit, call) is not null)
        {
            DriveMinutes = Median(drives),
            FreeInMinutes = Median(freeIn),
        };
    }
}
