using static Alcance.Domain.HonouredBy;
using Group = Alcance.Domain.OptionGroup;

namespace Alcance.Domain;

/// <summary>Changes to a service, to be played on the same calls as the service itself. Null or empty is no change.</summary>
public sealed record WhatIf
{
    public const double MostDemand = 10;

    [Option("demand", Group.Changes, "Factor on the calls", "Multiply the calls: 1.15 is 15 % more.",
        By = Operations, Value = "FACTOR", Least = 0.01, Most = MostDemand)]
    public double? Demand { get; init; }

    [Option("district_demand", Group.Changes, "Factors on districts' calls", "Multiply some districts' calls.",
        By = Operations, Value = "NORTH=1.2", Least = 0, Most = MostDemand)]
    public IReadOnlyDictionary<string, double> DistrictDemand { get; init; } = new Dictionary<string, double>();

    /// <summary>Ids or names.</summary>
    [Option("close_hospital", Group.Changes, "Closed hospitals", "Take no patients there.", By = Operations, Value = "ID")]
    public IReadOnlyList<string> ClosedHospitals { get; init; } = [];

    [Option("add_handover", Group.Changes, "Added handover", "Make every handover longer or, if negative, shorter.",
        By = Operations, Value = "MIN", Least = -600, Most = 600)]
    public double? AddedHandoverMinutes { get; init; }

    [Option("travel", Group.Changes, "Factor on drives", "Multiply the time of every drive: 1.1 is 10 % slower.",
        By = Operations, Value = "FACTOR", Least = 0.1, Most = 10)]
    public double? Travel { get; init; }

    /// <summary>Whoever has the road map gives the times without them.</summary>
    [Option("close_road", Group.Changes, "Closed roads",
        "Close a road or bridge, by its name, number or way id. Needs the city's road map.", By = Operations, Value = "NAME")]
    public IReadOnlyList<string> ClosedRoads { get; init; } = [];

    /// <summary>For some priorities, by name, positions in the fleet.</summary>
    [Option("answers", Group.Changes, "Who answers", "The types that may answer a priority, the preferred one first.",
        By = Operations, Value = "1=ALS+BLS")]
    public IReadOnlyDictionary<string, IReadOnlyList<int>> Answers { get; init; } = new Dictionary<string, IReadOnlyList<int>>();

    [Option("reserve", Group.Changes, "Units kept back", "A priority's calls wait while no more than so many units are free.",
        By = Operations, Value = "3=2", Least = 0, Most = 1_000)]
    public IReadOnlyDictionary<string, int> Reserve { get; init; } = new Dictionary<string, int>();

    [Option("divert", Group.Changes, "Divert to save", "Divert a unit to a more urgent call where that saves so many minutes.",
        By = Operations, Value = "MIN", Least = 0, Most = 1_000)]
    public double? DivertMinutes { get; init; }

    [Option("divert_within", Group.Changes, "Divert where the other call can wait",
        "Divert a unit to a most urgent call where a free one would usually reach the call that it leaves within so many times its "
        + "standard.", By = Operations, Value = "FACTOR", Least = 0.1, Most = 10)]
    public double? DivertWithin { get; init; }

    /// <summary>In place of today's.</summary>
    public Roster? Roster { get; init; }

    /// <summary>The duties keep their hours, and are moved to these bases.</summary>
    public Layout? Layout { get; init; }

    public IReadOnlyList<Duty> AddedDuties { get; init; } = [];

    /// <summary>Where free units go.</summary>
    public PolicyConditions Policy { get; init; } = new();

    /// <summary>Whether the service would differ from today's at all.</summary>
    public bool ChangesAnything =>
        OptionSet.Given(this).Any() || Roster is not null || Layout is not null || AddedDuties.Count > 0 || Policy.IsDynamic;

    public void Check()
    {
        OptionSet.Check(this);
        Policy.Check();
    }
}

/// <summary>How much is simulated. Null is "not given".</summary>
public sealed record RunLength
{
    public const int DefaultReplications = 10;
    public const int MostReplications = 100;
    public const int MostDays = 3_650;

    [Option("days", Group.Method, "Days", "Days simulated in each replication; by default whole weeks with 50,000 calls.",
        By = Operations, Least = 1, Most = MostDays)]
    public int? Days { get; init; }

    [Option("replications", Group.Method, "Replications", "Independent runs, which give the intervals.",
        By = Operations, Default = DefaultReplications, Least = 2, Most = MostReplications)]
    public int? Replications { get; init; }

    [Option("seed", Group.Method, "Seed", "The same seed gives the same figures.", By = Operations)]
    public int? Seed { get; init; }

    public void Check() => OptionSet.Check(this);
}
