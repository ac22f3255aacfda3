namespace Alcance.Planning;

/// <param name="TableSeconds">The search for the tables alone.</param>
public sealed record ComplianceResult(IReadOnlyList<PostingTable> Tables, double TableSeconds) : StudyResult
{
    internal override bool Idealises => false;
}

/// <summary>Where 1, 2, … N free units should stand.</summary>
/// <param name="Layout">The units, and the bases that they may stand at; by default today's, or else the fleet and every site.</param>
public sealed record ComplianceStudy(Layout? Layout = null) : Study<ComplianceResult>
{
    private const string HeuristicNote =
        "A table is found by a heuristic, and counts a unit at its post at once. Its bound holds for any table on these sites. "
        + "To see what it gives once units must drive, run evaluate `policy` compliance with the same options.";

    public Conditions Conditions { get; init; } = new();

    private Conditions UnderTable => Conditions with { Policy = Conditions.Policy with { Name = RelocationPolicy.Compliance } };

    internal override Task Check(StudyContext study)
    {
        OptionSet.Refuse(Conditions, option => !option.IsHonouredBy(HonouredBy.ComplianceTables), "has no bearing on a compliance table.");
        if (Layout is not null) StudyContext.CheckLayout(Layout);
        return study.Jobs.Check(UnderTable, null);
    }

    internal override async Task<ComplianceResult> Run(StudyContext study)
    {
        study.Jobs.Report("Building the tables");
        var layout = Layout ?? study.City.Current;
        study.Use(layout?.Bases ?? [], Conditions.Policy);
        var (tables, seconds) = await study.Jobs.Tabulate(layout, UnderTable);
        double Standard(PostingTable table) => Conditions.StandardMinutes
            ?? (table.Type is { } type ? study.City.Fleet[type].StandardMinutes : study.City.Fleet.Max(each => each.StandardMinutes));
        return new([.. tables.Select(table => table with { StandardMinutes = Standard(table) })], seconds) { Notes = [HeuristicNote] };
    }
}
