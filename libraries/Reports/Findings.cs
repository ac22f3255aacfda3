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

/// <summary>Everything that a report tells: a finished plan, comparison or sweep, and the two layouts that it is about.</summary>
public sealed record Findings(Domain.City City, Study Study)
{
    /// <summary>Today's layout or, in a comparison for a city with none, the first one compared.</summary>
    public Side? Before { get; init; }

    /// <summary>Null where the study found no layout.</summary>
    public Side? After { get; init; }

    /// <summary>The study's front, each point with its measures.</summary>
    public IReadOnlyList<FrontPoint> Front { get; init; } = [];

    public Conditions Conditions { get; init; } = new();
    public MatrixDescription Times { get; init; } = new();

    /// <summary>The city's outlines.geojson and roads.geojson, where it has them.</summary>
    public IReadOnlyDictionary<string, byte[]> Maps { get; init; } = new Dictionary<string, byte[]>();

    /// <summary>The city's folder, for the command that reproduces the study.</summary>
    public string Folder { get; init; } = "DIR";

    internal string Along => Study.Result.Sweep?.Along ?? "bases";
    internal IEnumerable<Side> Sides => new[] { Before, After }.OfType<Side>();
    internal bool IsCongested => Sides.Any() && Sides.All(side => side.Evaluation is not null);

    internal IReadOnlyList<Domain.Move> Moves => Before is null || After is null
        ? []
        : Domain.Move.Between(City, Before.Assessed.Layout.ToDomain(City), After.Assessed.Layout.ToDomain(City));

    internal string NameOf(Side side, Language say) => side.Assessed.HasName ? side.Assessed.Name
        : ReferenceEquals(side, Before) ? say["Today", "Hoje"]
        : say["Proposal", "Proposta"];
}
