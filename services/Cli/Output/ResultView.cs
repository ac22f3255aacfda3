using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;
using Google.Protobuf.Collections;
using static Alcance.Cli.Output.Figures;

namespace Alcance.Cli.Output;

/// <summary>Each kind of result, for a person at a terminal.</summary>
internal sealed class ResultView(Domain.City city)
{
    private readonly LayoutView layouts = new(city);

    public void Show(IMessage answer)
    {
        switch (answer)
        {
            case Solution solution: Show(solution); break;
            case SweepResult sweep: Front(sweep.Front, sweep.Along); break;
            case Evaluation evaluation: layouts.Evaluation(evaluation); break;
            case PlanResult { Operations: not null } plan: ShowJudged(plan); break;
            case PlanResult plan: Show(plan); break;
            case CompareResult compare: Show(compare); break;
            case ScenariosResult scenarios: Show(scenarios); break;
            case SizeResult size: Show(size); break;
            case ComplianceResult compliance: ComplianceView.Show(compliance); break;
            case TuneResult tuning: TuningView.Show(tuning); break;
            case BackTestReport test: Show(test); break;
            case Validation validation: ValidationView.Show(validation); break;
            case RosterResult roster: new RosterView(city).Show(roster); break;
            case SimulateResult simulation: OperationsView.Show(simulation); break;
        }

        if (answer is PlanResult { Rationale: { } rationale } planned)
        {
            new RationaleView(city, rationale).Show(planned.Harmless?.Measures.Moves.Select(layouts.Describe) ?? []);
        }

        var congested = answer is PlanResult { Operations: null } idealised ? idealised.Recommended?.Evaluation : null;
        foreach (var note in answer.Notes().Concat(congested?.Notes ?? []).Distinct())
        {
            Terminal.Line($"Note: {note}");
        }

        Terminal.Warnings(answer.Warnings());
    }

    private static AssessedLayout[] Today(AssessedLayout? current) => current is null ? [] : [new(current) { Name = "Today" }];

    private static void Front(RepeatedField<FrontPoint> front, string along)
    {
        if (front.Count == 0) return;
        var (weighted, congested) = (front.Any(p => p.Lambdas.Count > 0), front.Any(p => p.Measures is not null));
        (string Header, Func<FrontPoint, string> Cell, bool Shown)[] all =
        [
            ($">{char.ToUpperInvariant(along[0])}{along[1..]}", p => Amount(p.Value), true),
            (">Bases used", p => p.Bases > 0 ? $"{p.Bases}" : "", front.Any(p => along != "bases" || p.Bases != p.Value)),
            (">Objective", p => p.HasObjective ? Amount(p.Objective) : "", true),
            ("Status", p => Status(p.Status, p.HasGap, p.Gap), true),
            ("λ", p => Range(p.Lambdas), weighted),
            (">Expected coverage", p => p.Evaluation is { } e ? Percent(e.ExpectedCoverage) : "overloaded", congested),
            (">Mean response", p => p.Evaluation is { } e ? Minutes(e.MeanResponseMinutes) : "", congested),
            ("Sites", p => p.HasReason ? p.Reason : Sites(p.Layout), front.All(p => p.Bases <= 12)),
        ];
        var columns = all.Where(column => column.Shown).ToList();
        Terminal.Heading("The front");
        Terminal.Table(columns.Select(column => column.Header), front.Select(point => columns.Select(column => column.Cell(point))));
    }

    private static void Show(ScenariosResult study)
    {
        if (study.Scenarios.Where(s => s.Solution is not null).ToList() is [_, ..] solved) Show(solved);
        if (study.Scenarios.Where(s => s.Simulation is not null).ToList() is [_, ..] played) OperationsView.Show(played, study.Validation);
    }

    private static void Show(List<ScenarioResult> scenarios) => Terminal.Table(
        ["Scenario", "Model", ">Objective", "Status", ">Bases", ">Units", ">Cost", ">Idle coverage", ">Expected coverage", "Sites"],
        scenarios.Select(s => s.Measures is not { } m
            ? new[] { s.Name, s.Model, "", "infeasible", "", "", "", "", "", s.Solution.Reason }
            :
            [
                s.Name, s.Model, Amount(s.Solution.Objective),
                s.Solution.HasBound ? Status(s.Solution.Status, s.Solution.HasGap, s.Solution.Gap) : "given",
                $"{m.Bases}", $"{m.Units}", m.Cost > 0 ? $"{m.Cost:N2}" : "", Percent(m.Coverage),
                s.Overloaded ? "overloaded" : s.Evaluation is { } e ? Percent(e.ExpectedCoverage) : "", Sites(s.Solution.Layout),
            ]));

    private void Show(Solution solution)
    {
        if (solution.Status == SolveStatus.Infeasible)
        {
            Terminal.Line("Infeasible.");
            return;
        }

        var proof = solution.Status == SolveStatus.Optimal
            ? "proven optimal"
            : $"not proven: the bound is {Amount(solution.Bound)}, a {Status(solution.Status, true, solution.Gap)}";
        Terminal.Line($"Objective {Amount(solution.Objective)}, {proof} ({solution.Seconds:0.0#} s)");
        if (solution.Shifts.Count == 0) layouts.Bases("The layout", solution.Layout);
        foreach (var shift in solution.Shifts) layouts.Bases($"Shift {shift.Shift}", shift.Layout);
        if (solution.Evaluation is { } evaluation) layouts.SideBySide([new() { Name = "", Evaluation = evaluation }]);
        if (solution.Alternatives.Count == 0) return;

        var ranked = solution.Alternatives.Any(alternative => alternative.HasExpectedCoverage);
        Terminal.Heading(ranked ? "Alternatives, by expected coverage" : "Alternatives");
        Terminal.Table(
            [">", ">Objective", ranked ? ">Expected coverage" : "", "Sites"],
            solution.Alternatives.Select(string[] (a, index) =>
            [
                $"{index + 1}", Amount(a.Objective),
                a.HasExpectedCoverage ? $"{100 * a.ExpectedCoverage:F2} %" : ranked ? "overloaded" : "", Sites(a.Layout),
            ]));
    }

    /// <summary>The hypercube's figures promise more than the service can deliver, so they are left to the JSON and the report.</summary>
    private void ShowJudged(PlanResult plan)
    {
        OperationsView.Show(plan.Operations, plan.Validation);
        if (plan.Recommended is not { } recommended) return;

        layouts.Bases($"Recommended for {city.Name}, with the most units on duty", recommended.Layout);
        if (recommended.Measures.Moves.Count > 0) Terminal.Heading("From today");
        foreach (var move in recommended.Measures.Moves) Terminal.Line($"  {layouts.Describe(move)}");
        if (plan.Moves.Count == 0) return;

        Terminal.Heading("What a few moves buy");
        Terminal.Table(
            [">Moves", ">In time", ">Against today", "Which"],
            plan.Moves.Select(option => new[]
            {
                $"{option.MaxMoves}", option.Figures.HasOverloaded ? "overloaded" : FigureColumn.InTime.Of(option.Figures.Overall),
                FigureColumn.InTime.Difference(option.Difference?.Overall),
                string.Join('\n', option.Measures.Moves.Select(layouts.Describe).DefaultIfEmpty("no move was found that helps")),
            }));
    }

    private void Show(PlanResult plan)
    {
        Front(plan.Front, "bases");
        if (plan.Recommended is not { } recommended) return;

        layouts.Bases($"Recommended for {city.Name}", recommended.Layout);
        Terminal.Heading(plan.Current is null ? "What it gives" : "Today against recommended");
        layouts.SideBySide([.. Today(plan.Current), new(recommended) { Name = "Recommended" }]);
        if (plan.Moves.Count == 0) return;

        Terminal.Heading("What a few moves buy");
        Terminal.Table(
            [">Moves", ">Expected coverage", ">Mean response", "Which"],
            plan.Moves.Select(option => new[]
            {
                $"{option.MaxMoves}", Percent(option.Evaluation.ExpectedCoverage), Minutes(option.Evaluation.MeanResponseMinutes),
                string.Join('\n', option.Measures.Moves.Select(layouts.Describe).DefaultIfEmpty("no move was found that helps")),
            }));
    }

    private void Show(CompareResult compare)
    {
        var today = compare.Current is { } current && !compare.Layouts.Any(other => other.Layout.Equals(current.Layout)) ? current : null;
        layouts.SideBySide([.. Today(today), .. compare.Layouts], details: true);
        foreach (var layout in compare.Layouts.Where(layout => layout.Measures.Moves.Count > 0))
        {
            Terminal.Heading($"From today to {layout.Name}");
            foreach (var move in layout.Measures.Moves) Terminal.Line($"  {layouts.Describe(move)}");
        }
    }

    private void Show(BackTestReport report)
    {
        if (report.HasReason) return;
        layouts.Bases("Recommended bases", report.Earlier.Recommended.Layout);
        foreach (var (title, part) in new[] { ("Expected from the first", report.Earlier), ("Replayed over the last", report.Later) })
        {
            Terminal.Heading($"{title} {part.Days:0.#} days, with {part.Calls:N0} calls");
            layouts.SideBySide([.. Today(part.Current), new(part.Recommended) { Name = "Recommended" }]);
            if (part.Observed is not { } observed) continue;
            Terminal.Line("What the log itself shows for those days:");
            OperationsView.Priorities(observed);
        }
    }

    private void Show(SizeResult size)
    {
        var played = size.Tried.Any(tried => tried.HasInTime);
        string Share(FleetSize tried) => tried.HasInTime ? Percent(tried.InTime)
            : !tried.HasExpectedCoverage ? "no layout"
            : played ? "overloaded" : Percent(tried.ExpectedCoverage);
        Terminal.Table([">Units", played ? ">In time" : ">Expected coverage"], size.Tried.Select(t => new[] { $"{t.Units}", Share(t) }));
        if (size.Recommended is not { } recommended) return;
        layouts.Bases($"{size.Units} units reach the target", recommended.Layout);
        if (size.Operations is not { } operations)
        {
            layouts.SideBySide([new(recommended) { Name = "" }]);
            return;
        }

        Terminal.Heading($"What to expect, in the model of operations, of {operations.Figures.UnitHours:N0} unit hours a week");
        OperationsView.Priorities(operations.Figures);
        ValidationView.InBrief(size.Validation);
    }
}
