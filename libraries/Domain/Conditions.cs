namespace Alcance.Domain;

public enum EvaluationMethod { Exact, Approx, Simulation }

public enum DispatchRule { Pooled, ByType, Tiered }

/// <summary>Where a unit starts from when it takes a call that waited.</summary>
public enum QueuedOrigin { Base, Scene }

public enum ServiceDistribution { Exponential, Lognormal, Observed }

/// <summary>Where simulated calls come from: a steady rate, rates by weekday and hour, or the city's own log.</summary>
public enum ArrivalPattern { Steady, Weekly, Replay }

/// <summary>How a layout is run and measured under congestion. Null is "not given".</summary>
public sealed record Conditions
{
    public const int DefaultReplications = 10;

    /// <summary>By default exact where that is quick, else approx.</summary>
    public EvaluationMethod? Method { get; init; }

    /// <summary>Which column spreads the calls over the zones.</summary>
    public Weighting? Weight { get; init; }

    public double? CallsPerHour { get; init; }

    /// <summary>Calls that may wait; unlimited by default.</summary>
    public int? Queue { get; init; }

    /// <summary>By default by type where calls have types, else pooled.</summary>
    public DispatchRule? Dispatch { get; init; }

    public double? StandardMinutes { get; init; }
    public double? ServiceMinutes { get; init; }
    public QueuedOrigin? QueuedFrom { get; init; }

    /// <summary>Minutes from dispatch until the unit is moving. They count towards the response.</summary>
    public double? TurnoutMinutes { get; init; }

    /// <summary>The service time leaves travel out, and each call's own travel time is added to it.</summary>
    public bool AddTravel { get; init; }

    public ServiceDistribution? ServiceTimes { get; init; }

    /// <summary>The lognormal service time's standard deviation over its mean.</summary>
    public double? ServiceCv { get; init; }

    public ArrivalPattern? Arrivals { get; init; }
    public int? Replications { get; init; }

    /// <summary>Calls counted in each replication.</summary>
    public int? Calls { get; init; }

    public int? Seed { get; init; }
    public PolicyConditions Policy { get; init; } = new();

    /// <summary>Simulation was asked for, or no method was and an option needs it.</summary>
    public bool Simulates => Method is { } method ? method == EvaluationMethod.Simulation : SimulationFields().Any();

    /// <summary>The given fields that only a simulation honours.</summary>
    public IEnumerable<string> SimulationFields()
    {
        if (Policy.IsDynamic) yield return "policy";
        if (Policy.Returns == ReturnTrips.Driven) yield return "returns";
        if (ServiceTimes is not (null or ServiceDistribution.Exponential)) yield return "service_times";
        if (ServiceCv is not null) yield return "service_cv";
        if (Arrivals is not (null or ArrivalPattern.Steady)) yield return "arrivals";
        if (Replications is not null) yield return "replications";
        if (Calls is not null) yield return "calls";
    }

    public void Check()
    {
        Options.Positive(CallsPerHour, "calls_per_hour");
        Options.Between(Queue, 0, 1_000_000, "queue");
        Options.AtLeast(StandardMinutes, 0, "standard");
        Options.Positive(ServiceMinutes, "service_minutes");
        Options.Between(TurnoutMinutes, 0, 1_000, "turnout");
        Options.Between(ServiceCv, 0, 10, "service_cv");
        Options.Between(Replications, 2, 1_000, "replications");
        Options.Between(Calls, 100, 100_000_000, "calls");
        Policy.Check();
    }
}
