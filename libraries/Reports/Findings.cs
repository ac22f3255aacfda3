using Alcance.Contracts;

namespace Alcance.Reports;

/// <summary>A layout that the report sets beside another.</summary>
/// <param name="NearestMinutes">For each zone, from its nearest base; negative where none reaches it.</param>
public sealed record Side(AssessedLayout Assessed, IReadOnlyList<double> NearestMinutes)
{
    private const double HoursInYear = 365 * 24;

    internal Evaluation? Evaluation => Assessed.Evaluation;
    internal Measures Measures => Assessed.Measures;
    internal double? CallsInTimeEachYear => (1 - Evaluation?.LateShare) * Evaluation?.CallsPerHour * HoursInYear;

    /// <summary>Null where the zone has no calls, or the layout was not evaluated under congestion.</summary>
    internal GroupEvaluation? InZone(int zone) => Evaluation?.Zones.ElementAtOrDefault(zone) is { CallShare: > 0 } found ? found : null;

    internal double? Nearest(int zone) => NearestMinutes[zone] >= 0 ? NearestMinutes[zone] : null;

    internal int UnitsAt(string site, string type) => Assessed.Layout.Where(p => p.Site == site && p.Type == type).Sum(p => p.Units);
}

/// <summary>Everything that a report tells: a finished study and, where it is about layouts, the two that it sets side by side.</summary>
public sealed record Findings(Domain.City City, Study Study)
{
    /// <summary>Today's layout or, in a comparison for a city with none, the first one compared.</summary>
    public Side? Before { get; init; }

    /// <summary>Null where the study found no layout.</summary>
    public Side? After { get; init; }

    /// <summary>The study's front, each point with its measures.</summary>
    public IReadOnlyList<FrontPoint> Front { get; init; } = [];

    /// <summary>Units of the fleet that a model of idle units left out, as they add nothing to it. They are no saving.</summary>
    public int SpareUnits { get; init; }

    public Conditions Conditions { get; init; } = new();
    public MatrixDescription Times { get; init; } = new();

    /// <summary>The city's outlines.geojson and roads.geojson, where it has them.</summary>
    public IReadOnlyDictionary<string, byte[]> Maps { get; init; } = new Dictionary<string, byte[]>();

    /// <summary>The city's folder, for the command that reproduces the study.</summary>
    public string Folder { get; init; } = "DIR";

    internal string Along => Study.Result.Sweep?.Along ?? "bases";
    internal IEnumerable<Side> Sides => new[] { Before, After }.OfType<Side>();
    internal bool IsOfLayouts => Study.Result is { Validate: null, Simulate: null, Roster: null };

    /// <summary>The layouts' zones are shown by the hypercube's figures. Beside a forecast they never are: they promise far more.</summary>
    internal bool IsCongested => !HasForecast && Sides.Any() && Sides.All(side => side.Evaluation is not null);

    /// <summary>The study has figures from the model of operations.</summary>
    internal bool HasForecast =>
        Study.Result is { Simulate: not null } or { Roster: not null }
            or { Plan.Operations: { Current: not null } or { Recommended: not null } };

    /// <summary>A log or a model of operations says what the service delivers, so the hypercube's figures are called idealised.</summary>
    internal bool IsIdealised => HasForecast || Validation is not null || City.Operations?.DescribesService == true;

    internal Validation? Validation => Study.Result.Validate ?? Study.Result.Simulate?.Validation ?? Study.Result.Plan?.Validation
        ?? Study.Result.Compare?.Validation ?? Study.Result.Sweep?.Validation ?? Study.Result.Roster?.Validation;

    internal Rationale? Rationale => Study.Result.Plan?.Rationale ?? Study.Result.Roster?.Rationale;

    /// <summary>The duties that are proposed, by a roster or by a plan in the model of operations.</summary>
    internal IReadOnlyList<Duty> Duties => Study.Result.Roster?.Recommended?.Roster ?? Study.Result.Plan?.Operations?.Roster ?? [];

    /// <summary>Today's bases or duties are a guess.</summary>
    internal bool TodayIsAssumed => Study.Result is { Plan.Operations.BasesAssumed: true } or { Roster.TodayAssumed: true };

    /// <summary>Where each part of the model of operations came from.</summary>
    internal IEnumerable<ModelSource> Sources => new[] { Study.Result.Simulate?.Sources, Study.Result.Roster?.Sources, Validation?.Sources }
        .FirstOrDefault(sources => sources?.Count > 0) ?? City.Operations?.Sources.Select(source => source.ToMessage()) ?? [];

    internal IReadOnlyList<Domain.Move> Moves => Before is null || After is null
        ? []
        : Domain.Move.Between(City, Before.Assessed.Layout.ToDomain(City), After.Assessed.Layout.ToDomain(City));

    /// <summary>Null where the figures are idealised: a count of calls reads as a forecast, whatever it is called.</summary>
    internal double? CallsInTimeEachYear(Side side) => IsIdealised ? null : side.CallsInTimeEachYear;

    internal string NameOf(Side side, Language say) => side.Assessed.HasName ? side.Assessed.Name
        : ReferenceEquals(side, Before) ? say["Today", "Hoje", "Hoy"]
        : Study.Result.Plan?.Operations is { KeepsToday: true, BasesAssumed: true } kept ? Text.Terms.Today(kept, say)
        : say["Proposal", "Proposta", "Propuesta"];
}
