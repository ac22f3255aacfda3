using Alcance.Coordinator.Studies;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

internal sealed class EvaluateProcedure(EvaluateSpec spec) : IProcedure
{
    public Task Check(Checks checks)
    {
        checks.Layout(Layout(checks.City));
        return checks.Conditions(spec.Conditions);
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        study.Stage("Evaluating");
        var congested = await study.Evaluate(new() { Layout = { Layout(study.City) }, Conditions = spec.Conditions, Alone = true });
        return new() { Evaluate = congested.Evaluation ?? throw new Domain.OverloadedException(congested.Overloaded) };
    }

    private IEnumerable<Placement> Layout(Domain.City city) => spec.Layout.Count > 0
        ? spec.Layout
        : city.Today() ?? throw new Domain.InputException(
            "There is no layout to evaluate: give --layout FILE, or add current.csv to the city.", "layout");
}
