using Alcance.Coordinator.Studies;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

internal sealed class ComplianceProcedure(ComplianceSpec spec) : IProcedure
{
    private const string HeuristicNote =
        "A table is found by a heuristic, and counts a unit at its post at once. Its bound holds for any table on these sites. "
        + "To see what it gives once units must drive, run evaluate --policy compliance with the same options.";

    private static readonly string[] Honoured =
    [
        "weight", "calls_per_hour", "queue", "dispatch", "standard", "service_minutes", "turnout", "standby_sites", "all_sites", "busy",
        "level_moves",
    ];

    private Conditions Conditions => new(spec.Conditions ?? new()) { Policy = "compliance" };

    public Task Check(Checks checks)
    {
        var others = spec.Conditions?.Clone() ?? new();
        foreach (var field in Honoured) Conditions.Descriptor.FindFieldByName(field).Accessor.Clear(others);
        others.RefuseAny("has no bearing on a compliance table.");
        if (spec.Layout.Count > 0) checks.Layout(spec.Layout);
        return checks.Conditions(Conditions);
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        study.Stage("Building the tables");
        var layout = spec.Layout.Count > 0 ? spec.Layout : study.City.Today() ?? [];
        var outcome = await study.Run(new() { Tabulate = new() { City = study.Reference, Layout = { layout }, Conditions = Conditions } });
        return new() { Compliance = new(outcome.Compliance) { Notes = { HeuristicNote } } };
    }
}
