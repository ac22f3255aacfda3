namespace Alcance.Domain;

public enum TravelMeasure { Time, Distance }

/// <summary>What the robust model maximises over the sets of calls.</summary>
public enum RobustGoal { Worst, Mean }

/// <summary>What the search under congestion improves.</summary>
public enum CongestionGoal { Coverage, MeanResponse, P90Response }

/// <summary>A location model and its options, as the user gave them. Null or empty is "not given".</summary>
public sealed record Problem(string Model)
{
    public const string DefaultModel = "fleet-ic";
    public const string HypercubeModel = "hypercube";

    public Weighting? Weight { get; init; }
    public int? Units { get; init; }
    public double? StandardMinutes { get; init; }
    public double? ServiceMinutes { get; init; }
    public TravelMeasure? Minimise { get; init; }

    public double? Busy { get; init; }
    public double? Reliability { get; init; }
    public IReadOnlyDictionary<string, int> Backups { get; init; } = new Dictionary<string, int>();
    public double? FirstCoverWeight { get; init; }
    public double? OuterStandardMinutes { get; init; }
    public double? InnerShare { get; init; }
    public RobustGoal? Robust { get; init; }
    public CongestionGoal? Goal { get; init; }

    /// <summary>Units that may change site from one shift to the next.</summary>
    public int? MaxShiftMoves { get; init; }

    public int? Bases { get; init; }
    public int? MaxPerSite { get; init; }
    public int? Capacity { get; init; }
    public IReadOnlyList<string> Lock { get; init; } = [];
    public IReadOnlyList<string> Forbid { get; init; } = [];
    public bool CurrentSitesOnly { get; init; }
    public int? MaxMoves { get; init; }
    public IReadOnlyDictionary<string, int> Add { get; init; } = new Dictionary<string, int>();
    public bool NewSites { get; init; }
    public double? Budget { get; init; }

    /// <summary>The least share of each district's weight that must be covered.</summary>
    public double? DistrictFloor { get; init; }

    /// <summary>The longest time allowed from any zone's nearest base.</summary>
    public double? MaxMinutes { get; init; }

    /// <summary>The most calls, over the city's period, that one base may take.</summary>
    public double? MaxCallsPerBase { get; init; }

    public int? Alternatives { get; init; }
    public double? TimeLimitSeconds { get; init; }
    public double? Gap { get; init; }
    public int? Seed { get; init; }

    /// <summary>What each base takes from a maximised objective, in its units. A λ of the sweep comes to this.</summary>
    public double? BasePrice { get; init; }

    /// <summary>Layouts to start from. One that breaks a constraint is repaired or passed over.</summary>
    public IReadOnlyList<Layout> Starts { get; init; } = [];

    /// <summary>For <c>malp2</c>: the busy fraction of a unit at each site, in place of the local estimate.</summary>
    public IReadOnlyList<double> SiteBusy { get; init; } = [];

    /// <summary>The fields that were given, of those that not every model can honour.</summary>
    public IEnumerable<string> GivenFields() => new (string Field, bool Given)[]
    {
        ("weight", Weight is not null), ("units", Units is not null), ("standard", StandardMinutes is not null),
        ("service_minutes", ServiceMinutes is not null), ("minimise", Minimise is not null), ("busy", Busy is not null),
        ("reliability", Reliability is not null), ("backups", Backups.Count > 0), ("first_cover_weight", FirstCoverWeight is not null),
        ("outer_standard", OuterStandardMinutes is not null), ("inner_share", InnerShare is not null), ("robust", Robust is not null),
        ("goal", Goal is not null), ("max_shift_moves", MaxShiftMoves is not null), ("max_moves", MaxMoves is not null),
        ("add", Add.Count > 0), ("district_floor", DistrictFloor is not null), ("max_minutes", MaxMinutes is not null),
        ("max_calls_per_base", MaxCallsPerBase is not null), ("alternatives", Alternatives is not null), ("gap", Gap is not null),
        ("base_price", BasePrice is not null), ("busy_from", SiteBusy.Count > 0),
    }.Where(option => option.Given).Select(option => option.Field);

    /// <summary>Refuses any given option that is not among those that the model honours.</summary>
    public void RefuseAllBut(IEnumerable<string> honoured)
    {
        if (GivenFields().Except(honoured).FirstOrDefault() is { } field)
        {
            throw new InputException(
                $"The model {Model} cannot honour {Options.Flag(field)}. Leave it out, or choose another model.", field);
        }
    }

    /// <summary>Refuses values that no city could make sense of.</summary>
    public void Check()
    {
        Options.Between(Units, 1, SizeLimits.Units, "units");
        Options.AtLeast(StandardMinutes, 0, "standard");
        Options.Positive(ServiceMinutes, "service_minutes");
        if (Busy != 0) Options.Fraction(Busy, "busy");
        Options.Fraction(Reliability, "reliability");
        foreach (var units in Backups.Values) Options.Between(units, 1, SizeLimits.Units, "backups");
        Options.Between(FirstCoverWeight, 0, 1, "first_cover_weight");
        Options.AtLeast(OuterStandardMinutes, 0, "outer_standard");
        Options.Between(InnerShare, 0, 1, "inner_share");
        Options.AtLeast(MaxShiftMoves, 0, "max_shift_moves");
        Options.AtLeast(Bases, 1, "bases");
        Options.AtLeast(MaxPerSite, 1, "max_per_site");
        Options.AtLeast(Capacity, 1, "capacity");
        Options.AtLeast(MaxMoves, 0, "max_moves");
        foreach (var units in Add.Values) Options.Between(units, 0, SizeLimits.Units, "add");
        Options.AtLeast(Budget, 0, "budget");
        Options.Between(DistrictFloor, 0, 1, "district_floor");
        Options.AtLeast(MaxMinutes, 0, "max_minutes");
        Options.Positive(MaxCallsPerBase, "max_calls_per_base");
        Options.Between(Alternatives, 1, SizeLimits.Alternatives, "alternatives");
        Options.Between(TimeLimitSeconds, 0.001, 604_800, "time_limit");
        Options.Between(Gap, 0, 1, "gap");
        Options.AtLeast(BasePrice, 0, "base_price");
        foreach (var busy in SiteBusy) Options.Between(busy, 0, 1, "site_busy");
    }
}
