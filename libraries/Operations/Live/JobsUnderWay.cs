using System.Numerics;

namespace Alcance.Operations;

/// <summary>Where live units are in the model's terms, and how their jobs may go on from what has been reported.</summary>
internal sealed class JobsUnderWay(SimulatedService service)
{
    /// <summary>A job is drawn until one has lasted as long as the real one, and at most this often.</summary>
    private const int MostDraws = 40;

    /// <summary>The rest of a phase that has outlasted every draw, on average.</summary>
    private const double OverdueMinutes = 10;

    private const float AtBaseKilometres = 0.3f;

    private readonly TravelMap map = service.Map;
    private readonly double[] priorities = Lottery.Running(service.Model.Priorities.Select(priority => priority.Share ?? 0));

    /// <summary>Its site, or the zone that it is in or nearest to.</summary>
    public int Place(LiveUnit unit)
    {
        if (unit.Position is null) return unit.Zone ?? map.PlaceOfSite(unit.Site);
        var (spot, site) = (map.Geography.Spot(unit.Position), map.Geography.Spot(service.City.Sites[unit.Site].Location));
        var zone = Vector3.Distance(spot, site) <= AtBaseKilometres ? -1 : map.Geography.Nearest(spot);
        return zone >= 0 ? zone : map.PlaceOfSite(unit.Site);
    }

    /// <summary>From its place, corrected by how much nearer or farther its position is.</summary>
    public (double Kilometres, bool IsAtBase) Kilometres(LiveUnit unit, int zone)
    {
        var (place, zones) = (Place(unit), map.Geography.Zones);
        if (place >= map.Zones || unit.Position is null) return (map.From(place)[zone], place >= map.Zones);
        var farther = Vector3.Distance(map.Geography.Spot(unit.Position), zones[zone]) - Vector3.Distance(zones[place], zones[zone]);
        return (Math.Max(0, map.From(place)[zone] + (float.IsNaN(farther) ? 0 : farther)), false);
    }

    /// <summary>One way in which a busy unit's job ends: after how many more minutes, and at which place.</summary>
    public (double Minutes, int Place) Rest(LiveUnit unit, double? minuteOfWeek, RandomDraws luck)
    {
        var (job, drawn) = (unit.Job!, (Phase: 0.0, After: 0.0, Place: 0));
        var scene = job.Zone ?? map.ZoneOf(Place(unit));
        for (var attempt = 0; attempt < MostDraws; attempt++)
        {
            drawn = Job(unit, scene, minuteOfWeek, luck.Of(attempt));
            if (drawn.Phase > job.Minutes) return (drawn.Phase - job.Minutes + drawn.After, drawn.Place);
        }

        return (drawn.After - OverdueMinutes * Math.Log(luck[Draw.Gap]), drawn.Place);
    }

    /// <summary>The whole of the reported phase, or of the job where none is reported; and all that follows it.</summary>
    private (double Phase, double After, int Place) Job(LiveUnit unit, int scene, double? minuteOfWeek, RandomDraws luck)
    {
        var job = unit.Job!;
        var rules = service.Priorities[job.Priority ?? Lottery.Pick(priorities, luck[Draw.Priority])];
        var profile = rules.First[unit.Type];
        double Factor(double[] byHour) => minuteOfWeek is { } minute ? byHour[Week.HourOf(minute)] : 1;
        static double Finite(float kilometres) => float.IsFinite(kilometres) ? kilometres : 0;
        var rest = profile.OutOfService.Mean > 0 ? profile.OutOfService.At(luck[Draw.OutOfService]) : 0;
        if (job.Phase is null or JobPhase.ToScene && luck[Draw.StoodDown] < profile.StoodDown)
        {
            return (profile.StandDown.At(luck[Draw.StandDown]), rest, scene);
        }

        var approach = profile.Turnout.At(luck[Draw.Turnout]) * Factor(rules.TurnoutByHour) + Factor(rules.DriveByHour)
            * rules.Response.Minutes(Finite(map.From(map.PlaceOfSite(unit.Site))[scene]), profile.DriveSpread.At(luck[Draw.Drive]));
        var transports = job.Phase >= JobPhase.ToHospital || job.Hospital is not null || luck[Draw.Transported] < profile.Transported;
        var hospital = !transports ? null
            : job.Hospital ?? (rules.HospitalChances(scene) is [.., > 0] chances ? Lottery.Pick(chances, luck[Draw.Hospital]) : (int?)null);
        var onScene = (hospital is null ? profile.Scene : profile.SceneBeforeTransport).At(luck[Draw.Scene]) * Factor(rules.SceneByHour);
        double[] phases = [approach, onScene, 0, 0];
        if (hospital is { } to)
        {
            var away = Finite(map.From(map.PlaceOfHospital(to))[scene]);
            phases[2] = rules.Transport.Minutes(away, profile.TransportSpread.At(luck[Draw.Transport])) * Factor(rules.DriveByHour);
            phases[3] = profile.Handover.At(luck[Draw.Handover]) * service.HandoverFactors[to] * Factor(rules.HandoverByHour);
        }

        var end = hospital is { } at ? map.PlaceOfHospital(at) : scene;
        return job.Phase is { } phase ? (phases[(int)phase], phases.Skip((int)phase + 1).Sum() + rest, end) : (phases.Sum(), rest, end);
    }
}
