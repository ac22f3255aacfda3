namespace Alcance.Domain;

/// <summary>A service's zones, candidate sites (new ones last) and fleet (the most advanced type first).</summary>
public sealed record City(string Name, IReadOnlyList<Zone> Zones, IReadOnlyList<Site> Sites, IReadOnlyList<UnitType> Fleet)
{
    public const int HoursInWeek = 168;
    public const double DefaultSpeedKmh = 30;
    public const double DefaultDetour = 1.3;

    /// <summary>The days over which the zones' calls were counted.</summary>
    public double? PeriodDays { get; init; }

    public double SpeedKmh { get; init; } = DefaultSpeedKmh;
    public double Detour { get; init; } = DefaultDetour;

    /// <summary>Today's layout.</summary>
    public Layout? Current { get; init; }

    /// <summary>The relative call rate in each hour of the week from Monday 00:00, or empty.</summary>
    public IReadOnlyList<double> WeeklyRates { get; init; } = [];

    public IReadOnlyList<CallSet> CallSets { get; init; } = [];
    public IReadOnlyList<Shift> Shifts { get; init; } = [];

    /// <summary>The log's calls in order of time, or empty.</summary>
    public IReadOnlyList<RecordedCall> History { get; init; } = [];

    /// <summary>The chance of <see cref="Survival"/> by the minutes of a response, or empty for the default curve.</summary>
    public IReadOnlyList<CurvePoint> SurvivalCurve { get; init; } = [];

    /// <summary>Null for a city with none of its tables.</summary>
    public OperationsModel? Operations { get; init; }

    /// <summary>What an import was unsure of in the log, and nobody has confirmed since. Every result repeats it as a warning.</summary>
    public IReadOnlyList<string> Guesses { get; init; } = [];

    /// <summary>Which calls of live dispatch it holds, in order of time.</summary>
    public IReadOnlyList<FedBackPeriod> FedBack { get; init; } = [];

    public int Units => Fleet.Sum(type => type.Units);
    public bool HasCalls => Zones[0].Calls is not null;
    public bool HasCallRate => HasCalls && PeriodDays is not null;
    public bool HasCallsByType => Zones[0].CallsByType.Count > 0;
    public bool HasPopulation => Zones[0].Population is not null;
    public bool HasDistricts => Zones.Any(zone => zone.District is not null);
    public bool HasCosts => Fleet.Any(type => type.CostPerHour is not null) || Sites.Any(site => site.Cost(1) > 0);

    /// <summary>Each zone's weight. By default that is its calls, else its population, else 1.</summary>
    public double[] Weights(Weighting? weighting = null) => weighting switch
    {
        Weighting.Calls when !HasCalls =>
            throw new InputException("`weight` calls needs a \"calls\" column in zones.csv.", "weight"),
        Weighting.Population when !HasPopulation =>
            throw new InputException("`weight` population needs a \"population\" column in zones.csv.", "weight"),
        Weighting.Population => [.. Zones.Select(zone => zone.Population ?? 0)],
        _ => [.. Zones.Select(zone => zone.Calls ?? zone.Population ?? 1)],
    };

    /// <summary>For each type, each zone's weight: the type's own calls, or else its share of the fleet.</summary>
    public double[][] WeightsByType(Weighting? weighting = null) =>
        HasCallsByType && weighting != Weighting.Population
            ? [.. Fleet.Select((_, type) => Zones.Select(zone => zone.CallsByType[type]).ToArray())]
            : SplitByFleet(Weights(weighting));

    /// <summary>For each type, each zone's calls in a set.</summary>
    public double[][] WeightsByType(CallSet set) =>
        set.CallsByType.Count > 0 ? [.. set.CallsByType.Select(calls => calls.ToArray())] : SplitByFleet(set.Calls);

    /// <summary>The whole city's call rate. It is never assumed.</summary>
    /// <param name="instead">The option that would do without it.</param>
    public double CallsPerHour(string instead)
    {
        if (!HasCalls)
        {
            throw new InputException($"This needs a call rate: add a \"calls\" column to zones.csv, or give {instead}.", "calls");
        }

        var days = PeriodDays ?? throw new InputException(
            $"This needs a call rate: set period_days in settings.csv to the days that the calls span, or give {instead}.", "period_days");
        return Weights().Sum() / 24 / days;
    }

    /// <summary>The city with its zones' calls counted from some recorded ones.</summary>
    public City WithCalls(IEnumerable<RecordedCall> calls, bool byType)
    {
        var counts = Zones.Select(_ => new double[Fleet.Count]).ToArray();
        foreach (var call in calls) counts[call.Zone][byType ? call.Type : 0]++;
        var zones = Zones.Zip(counts, (zone, own) => zone with { Calls = own.Sum(), CallsByType = byType ? own : [] });
        return this with { Zones = [.. zones] };
    }

    public int SiteIndex(string id, string field) =>
        Sites.Select(site => site.Id).ToList().IndexOf(id) is >= 0 and var index
            ? index
            : throw new InputException($"{Options.Name(field)}: the city has no site \"{id}\".", field);

    public int TypeIndex(string name, string field) =>
        Fleet.ToList().FindIndex(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index
            : throw new InputException(
                $"{Options.Name(field)}: the fleet has no type \"{name}\". It has {string.Join(", ", Fleet.Select(type => type.Name))}.",
                field);

    private double[][] SplitByFleet(IReadOnlyList<double> weights)
    {
        var units = Units;
        return [.. Fleet.Select(type => weights.Select(weight => weight * type.Units / units).ToArray())];
    }
}
