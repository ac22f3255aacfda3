using Alcance.Domain;

namespace Alcance.Contracts;

/// <summary>A city's live state and its forecast, between messages and the model of operations.</summary>
public sealed class LiveMapping(City city)
{
    private readonly AdviceMapping places = new(city);
    private readonly Dictionary<string, int> sites = Positions.Of(city.Sites, site => site.Id);
    private readonly Dictionary<string, int> priorities = Positions.Of(city.Operations?.Priorities ?? [], priority => priority.Name);
    private readonly Dictionary<string, int> hospitals = Positions.Of(city.Operations?.Hospitals ?? [], hospital => hospital.Id);

    /// <summary>Null for a name that this version of the city lacks, or for none.</summary>
    public int? Priority(string name) => priorities.TryGetValue(name, out var at) ? at : null;

    public List<LiveUnit> ToDomain(IReadOnlyList<V1.WorkingUnit> units)
    {
        SizeLimits.Check(units.Count, SizeLimits.Units, "units", "units");
        return [.. units.Select(ToDomain)];
    }

    public List<(int Zone, int? Priority)> ToDomain(IEnumerable<V1.WaitingCall> calls) =>
        [.. calls.Select(call => (places.Zone(call.Zone, "waiting.zone"), Priority(call.Priority)))];

    public static V1.Forecast ToMessage(Forecast forecast) => new()
    {
        Steps =
        {
            forecast.Steps.Select(step => new V1.ForecastStep
            {
                Minutes = step.Minutes,
                Coverage = step.Coverage,
                FreeUnits = step.FreeUnits,
                UnitsOnDuty = step.UnitsOnDuty,
            }),
        },
        NoFreeUnit = { forecast.NoFreeUnit },
        Uncovered = { forecast.Uncovered },
    };

    private LiveUnit ToDomain(V1.WorkingUnit unit) =>
        new(unit.Id, places.Type(unit.Type, "units.type"), sites.GetValueOrDefault(unit.Site))
        {
            Position = unit.HasLat ? new GeoPoint(unit.Lat, unit.Lon) : null,
            Zone = unit.HasZone ? places.Zone(unit.Zone, "units.zone") : null,
            IsOnDuty = unit.OnDuty,
            DutyMinutesLeft = unit.HasDutyMinutesLeft ? unit.DutyMinutesLeft : null,
            Job = unit.Job is not { } job ? null : new(job.Minutes)
            {
                Phase = Choice.Parse<JobPhase>(job.HasPhase, job.Phase, "units.job.phase"),
                CallMinutes = job.HasCallMinutes ? job.CallMinutes : null,
                Priority = Priority(job.Priority),
                Zone = job.HasZone ? places.Zone(job.Zone, "units.job.zone") : null,
                Hospital = hospitals.TryGetValue(job.Hospital, out var hospital) ? hospital : null,
            },
        };
}
