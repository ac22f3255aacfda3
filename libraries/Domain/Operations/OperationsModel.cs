namespace Alcance.Domain;

/// <summary>How a service works from hour to hour. Any part may be empty, and then has a stated default.</summary>
public sealed record OperationsModel
{
    /// <summary>The most urgent first.</summary>
    public IReadOnlyList<Priority> Priorities { get; init; } = [];

    public IReadOnlyList<Hospital> Hospitals { get; init; } = [];

    /// <summary>Today's.</summary>
    public Roster? Roster { get; init; }

    public IReadOnlyList<PhaseTime> Times { get; init; } = [];
    public IReadOnlyList<OperatingRule> Rules { get; init; } = [];
    public IReadOnlyList<DrivePoint> Drives { get; init; } = [];
    public IReadOnlyList<RouteSample> Routes { get; init; } = [];
    public IReadOnlyList<HourFactor> Hours { get; init; } = [];
    public IReadOnlyList<PlaceFactor> Places { get; init; } = [];

    /// <summary>Where each part came from.</summary>
    public IReadOnlyList<ModelSource> Sources { get; init; } = [];

    /// <summary>Why a file that has the name of one of these tables was not read. Nothing is simulated until it is mended.</summary>
    public string? Unread { get; init; }

    /// <summary>It says enough of the service for a plan to be judged by it.</summary>
    public bool DescribesService => Unread is null && (Priorities.Count > 0 || Roster is not null);

    /// <summary>The planner gave today's layout, and the duties that the log shows were spread over its bases.</summary>
    public bool FollowsLayout =>
        (SourceOf(ModelPart.Bases)?.Evidence, SourceOf(ModelPart.Roster)?.Evidence) is (Evidence.Given, Evidence.Fitted);

    public ModelSource? SourceOf(ModelPart part) => Sources.FirstOrDefault(source => source.Part == part);
}

public enum ModelPart
{
    Priorities, Demand, Roster, Bases, Hospitals, WhoAnswers, Backups, StandDowns, Handling, Turnout, Drives, Routes, Scene, Transport,
    HospitalChoice, Handover, OutOfService, Breaks, Diverting,
}

/// <summary>Given by the planner, fitted to the log, or assumed for want of either.</summary>
public enum Evidence { Given, Fitted, Assumed }

/// <param name="Rows">The rows of the log that a fit rests on.</param>
/// <param name="Detail">What was found or assumed, in words.</param>
public sealed record ModelSource(ModelPart Part, Evidence Evidence, int Rows, string Detail)
{
    /// <summary>What a reader of any result must know because of it.</summary>
    public string? Warning { get; init; }
}
