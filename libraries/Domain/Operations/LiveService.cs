namespace Alcance.Domain;

/// <summary>How far a busy unit has come with its job.</summary>
public enum JobPhase { ToScene, OnScene, ToHospital, AtHospital }

/// <summary>The job that a unit is on. Null is "not reported".</summary>
/// <param name="Minutes">Since its phase began or, with no phase, since it was dispatched.</param>
public sealed record LiveJob(double Minutes)
{
    public JobPhase? Phase { get; init; }
    public int? Priority { get; init; }

    /// <summary>Where the call is.</summary>
    public int? Zone { get; init; }

    public int? Hospital { get; init; }

    /// <summary>Since its call was received.</summary>
    public double? CallMinutes { get; init; }
}

/// <param name="WaitedMinutes">Since it was received; by default its usual handling.</param>
public sealed record LiveCall(int Zone, int Priority, double? WaitedMinutes = null);

/// <summary>A unit of live dispatch. With no position and no zone, it is at its site.</summary>
public sealed record LiveUnit(string Id, int Type, int Site)
{
    public GeoPoint? Position { get; init; }
    public int? Zone { get; init; }

    /// <summary>False for one that is off duty, out of service or silent. It may still have a later duty in the roster.</summary>
    public bool IsOnDuty { get; init; } = true;

    /// <summary>Null for a free unit.</summary>
    public LiveJob? Job { get; init; }

    /// <summary>By default what the roster has for a unit of this name.</summary>
    public double? DutyMinutesLeft { get; init; }
}

/// <summary>A unit for a call of some priority, as the model of operations expects it to do.</summary>
/// <param name="ResponseMinutes">The usual time from the call until it is on scene.</param>
/// <param name="ChanceInTime">That it is there within the priority's standard.</param>
public sealed record ExpectedResponse(LiveUnit Unit, double ResponseMinutes, double ChanceInTime, bool MayAnswer)
{
    public double DriveMinutes { get; init; }

    /// <summary>For a busy unit, the usual rest of its job; else 0.</summary>
    public double FreeInMinutes { get; init; }
}

/// <summary>A unit that is on its way to a less urgent call, and the free unit that would take that one.</summary>
public sealed record Diversion(ExpectedResponse Unit, ExpectedResponse Replacement);

/// <param name="Free">The best first. Other types than may answer the call are named only if none of those can come.</param>
/// <param name="Sooner">A busy unit that is near the end of its job, and would usually be there first.</param>
public sealed record CallOutlook(IReadOnlyList<ExpectedResponse> Free, ExpectedResponse? Sooner, Diversion? Diversion);

/// <param name="Coverage">The share of calls with a free unit within the standard, on average.</param>
public sealed record ForecastStep(double Minutes, double Coverage, double FreeUnits, double UnitsOnDuty);

/// <summary>The next hours of a service, if no unit is moved.</summary>
/// <param name="NoFreeUnit">For each hour, the chance that at some moment of it no unit is free.</param>
/// <param name="Uncovered">For each zone, the share of the first hour in which no free unit is within the standard.</param>
public sealed record Forecast(IReadOnlyList<ForecastStep> Steps, IReadOnlyList<double> NoFreeUnit, IReadOnlyList<double> Uncovered);
