namespace Alcance.Operations;

/// <summary>A city's model of operations, with every default filled in and its distances at hand. Many threads may share one.</summary>
public sealed class ServiceModel
{
    private static readonly ModelPart[] TravelParts = [ModelPart.Drives, ModelPart.Routes, ModelPart.HospitalChoice];

    internal ServiceModel(City city, Geography geography, IEnumerable<string> notes)
    {
        Map = TravelMap.Of(geography, city);
        City = Defaults.Complete(city, Map);
        Notes = [.. Model.Sources.Select(source => source.Warning).OfType<string>().Concat(notes).Distinct()];
    }

    public City City { get; }
    public OperationsModel Model => City.Operations!;

    /// <summary>What a reader of any of its figures must know.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>About how much memory it takes once every distance has been worked out.</summary>
    public long Bytes => sizeof(float) * (long)Map.Zones * (Map.Zones + Math.Min(City.Sites.Count, 1_000));

    internal TravelMap Map { get; }

    /// <summary>The city with its own districts or, where it has none, the areas around today's bases.</summary>
    internal City WithDistricts => field ??= BaseAreas.Of(City, Map);

    /// <summary>Whether <see cref="Of"/> may want the city's log. It does not where the city has its fit and no times.</summary>
    public static bool NeedsLog(Region region) =>
        region.City.Operations is not { } model || !IsFitted(model) || !new Geography(region.City, region).IsStraight;

    /// <summary>The model in the city's tables. Where those were not fitted, or not to its travel times, its log is fitted now.</summary>
    public static ServiceModel Of(Region region, IncidentLog? log, CancellationToken cancellation = default)
    {
        var (city, geography) = (region.City, new Geography(region.City, region));
        var model = city.Operations ?? new();
        if (model.Unread is { } fault) throw new InputException(fault);
        if (IsFitted(model) && geography.IsStraight) return new(city, geography, []);
        if (log is null)
        {
            const string Stale = "The model's drives were fitted to straight lines. Without the log they cannot be fitted to the city's "
                + "own times, so responses may be off.";
            if (!IsFitted(model)) return new(city, geography, []);
            return new(city with { Operations = model with { Routes = [] } }, geography, [Stale]);
        }

        if (ModelFit.Obstacle(log) is { } obstacle)
        {
            var note = $"The model rests on defaults, as the log could not be fitted: {obstacle}.";
            return new(LogPriorities.Ensure(city, log), geography, [note]);
        }

        var fitted = ModelFit.Of(city, log, geography, cancellation);
        const string Again = "The drives were fitted again, to the city's travel times, in place of model-drives.csv and model-routes.csv.";
        return IsFitted(model)
            ? new(city with { Operations = WithTravel(model, fitted.Operations!) }, geography, [Again])
            : new(fitted with { Operations = WithTyped(fitted.Operations!, model) }, geography, []);
    }

    internal static bool IsFitted(OperationsModel model) => model.SourceOf(ModelPart.Demand)?.Evidence == Evidence.Fitted;

    /// <summary>The planner may have edited any table, so only what depends on distances is taken from the new fit.</summary>
    private static OperationsModel WithTravel(OperationsModel model, OperationsModel fitted)
    {
        static bool IsSpread(PhaseTime time) => time.Phase is Phase.DriveSpread or Phase.TransportSpread;
        var sameHospitals = model.Hospitals.Count == fitted.Hospitals.Count
            && model.SourceOf(ModelPart.Hospitals) is null or { Evidence: Evidence.Given };
        bool IsTravel(OperatingRule rule) =>
            rule.Kind == RuleKind.RouteReach || (sameHospitals && rule.Kind is RuleKind.HospitalAttraction or RuleKind.HospitalDecay);
        return model with
        {
            Drives = fitted.Drives,
            Routes = fitted.Routes,
            Times = [.. model.Times.Where(time => !IsSpread(time)), .. fitted.Times.Where(IsSpread)],
            Rules = [.. model.Rules.Where(rule => !IsTravel(rule)), .. fitted.Rules.Where(IsTravel)],
            Hours = [.. model.Hours.Where(row => row.Part != HourlyPart.Drive), .. fitted.Hours.Where(row => row.Part == HourlyPart.Drive)],
            Sources =
            [
                .. model.Sources.Where(source => !TravelParts.Contains(source.Part)),
                .. fitted.Sources.Where(source => TravelParts.Contains(source.Part)),
            ],
        };
    }

    /// <summary>A phase, rule or factor that the planner typed holds over the fitted one.</summary>
    private static OperationsModel WithTyped(OperationsModel fitted, OperationsModel typed) => fitted with
    {
        Times = [.. fitted.Times.Where(time => !typed.Times.Any(own => own.Phase == time.Phase)), .. typed.Times],
        Rules = [.. fitted.Rules.Where(rule => !typed.Rules.Any(own => own.Kind == rule.Kind)), .. typed.Rules],
        Hours = [.. fitted.Hours.Where(row => !typed.Hours.Any(own => own.Part == row.Part)), .. typed.Hours],
        Drives = typed.Drives.Count > 0 ? typed.Drives : fitted.Drives,
        Places = typed.Places.Count > 0 ? typed.Places : fitted.Places,
    };
}
