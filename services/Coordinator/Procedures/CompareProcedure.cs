using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

internal sealed class CompareProcedure(CompareSpec spec) : IProcedure
{
    private const int MostLayouts = 50;

    private readonly Conditions conditions = spec.Conditions ?? new();

    /// <summary>Checks conditions that are used in full only where the city has a call rate.</summary>
    public static Task CheckWherePossible(Checks checks, Conditions conditions)
    {
        var congested = new Conditions(conditions);
        congested.ClearWeight();
        congested.ClearStandard();
        congested.ClearSeed();
        conditions.ToDomain().Check();
        return conditions.HaveCallRate(checks.City) || congested.CalculateSize() > 0 ? checks.Conditions(conditions) : Task.CompletedTask;
    }

    public Task Check(Checks checks)
    {
        if (spec.Layouts.Count == 0) throw new Domain.InputException("There are no layouts to compare.", "layouts");
        Domain.SizeLimits.Check(spec.Layouts.Count, MostLayouts, "layouts to compare", "layouts");
        foreach (var (index, named) in spec.Layouts.Index()) checks.Layout(named.Layout, $"layouts[{index}].layout");
        return CheckWherePossible(checks, conditions);
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        study.Stage("Comparing");
        var current = study.City.Today() is { } today ? study.Assess(today, conditions) : null;
        var layouts = await Task.WhenAll(
            spec.Layouts.Select(async named => new AssessedLayout(await study.Assess(named.Layout, conditions)) { Name = named.Name }));
        var result = new CompareResult { Layouts = { layouts }, Current = current is null ? null : await current };
        if (!conditions.HaveCallRate(study.City)) result.Notes.Add(Specs.NoCallRate);
        return new() { Compare = result };
    }
}
