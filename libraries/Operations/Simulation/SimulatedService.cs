using System.Runtime.CompilerServices;

namespace Alcance.Operations;

/// <summary>A model of operations made ready to play: all that stays the same from one replication to the next.</summary>
internal sealed class SimulatedService
{
    /// <summary>What a diversion under <see cref="DivertWithin"/> must save.</summary>
    public const double LeastSavedMinutes = 1;

    /// <param name="city">Its model has every default filled in.</param>
    public SimulatedService(City city, TravelMap map, Staffing staffing)
    {
        (City, Model, Map) = (city, city.Operations!, map);
        (Staffing, DutyChanges) = (staffing, DutyChange.Of(staffing, city));
        var made = new Dictionary<PhaseTime, Distribution>(ReferenceEqualityComparer.Instance);
        Distribution Time(Phase phase, JobKind job)
        {
            var time = Model.Time(phase, job)!;
            return made.TryGetValue(time, out var known) ? known : made[time] = new(time);
        }

        Priorities = [.. Model.Priorities.Select((_, priority) => new PriorityRules(Model, priority, city.Fleet.Count, map, Time))];
        Return = DriveCurve.For(Model.Drives, Trip.Return, null, map.Geography.Pace);
        ReturnByHour = Model.Hourly(HourlyPart.Drive, null);
        var usual = Model.Time(Phase.Handover)!.Mean;
        HandoverFactors = [.. Model.Hospitals.Select(hospital => usual > 0 ? hospital.HandoverMinutes / usual ?? 1 : 1)];
    }

    public City City { get; }
    public OperationsModel Model { get; }
    public TravelMap Map { get; }
    public Staffing Staffing { get; private set; }
    public DutyChange[] DutyChanges { get; private set; }
    public PriorityRules[] Priorities { get; }
    public DriveCurve Return { get; }
    public double[] ReturnByHour { get; }

    /// <summary>Each hospital's mean handover over that of all.</summary>
    public double[] HandoverFactors { get; }

    public double AddedHandoverMinutes { get; init; }

    public double? DivertWithin { get; init; }

    /// <summary>Null where every unit goes back to its own base.</summary>
    public RelocatorFactory? Relocation { get; init; }

    /// <summary>The minutes from a call until it is ready for a unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Handling(in Incident call, RandomDraws luck)
    {
        var rules = Priorities[call.Priority];
        return (float)(rules.Handling.At(luck[Draw.Handling]) * rules.HandlingByHour[Week.HourOf(call.Minute)]);
    }

    /// <summary>The same service with other units on duty. It shares all else, which is slow to make.</summary>
    public SimulatedService With(Staffing staffing)
    {
        var copy = (SimulatedService)MemberwiseClone();
        (copy.Staffing, copy.DutyChanges) = (staffing, DutyChange.Of(staffing, City));
        return copy;
    }
}
