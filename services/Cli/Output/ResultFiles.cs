using System.Text;
using Alcance.Contracts;
using Alcance.Files;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Cli.Output;

/// <summary>A result as files. None has the name of a city folder's table, so the two can share a folder.</summary>
internal static class ResultFiles
{
    public static void Write(string folder, Domain.City city, IMessage answer, string language)
    {
        Folders.Create(folder);
        OutputFile.Write(Path.Combine(folder, "result.json"), stream => stream.Write(Encoding.UTF8.GetBytes(answer.ToJson() + "\n")));
        foreach (var (name, layout) in Layouts(answer).Where(named => named.Layout?.Any() == true))
        {
            LayoutFile.Write(Path.Combine(folder, name + ".csv"), city, layout!.ToDomain(city));
        }

        if (((answer as PlanResult)?.Front ?? (answer as SweepResult)?.Front) is { } front)
        {
            Csv.Write(
                Path.Combine(folder, "front.csv"),
                [
                    "value", "bases", "objective", "bound", "status", "lambda_from", "lambda_to",
                    "expected_coverage", "mean_response_minutes",
                ],
                front.Select(p => new object?[]
                {
                    p.Value, p.Bases, p.HasObjective ? p.Objective : null, p.HasBound ? p.Bound : null, Choice.Name(p.Status),
                    p.Lambdas.Count > 0 ? p.Lambdas[0] : null, p.Lambdas.Count > 0 ? p.Lambdas[^1] : null,
                    p.Evaluation?.ExpectedCoverage, p.Evaluation?.MeanResponseMinutes,
                }));
        }

        foreach (var (name, duties) in Rosters(answer).Where(named => named.Duties?.Count > 0))
        {
            OutputFile.Write(Path.Combine(folder, $"{name}.csv"), stream => RosterFile.Write(stream, city, duties!.ToRoster(city)!));
        }

        if (answer is ComplianceResult tables) ComplianceView.Write(folder, city, tables, language);
        if (answer is not ScenariosResult study) return;
        if (study.Scenarios.Any(s => s.Simulation is not null)) WhatIfs(Path.Combine(folder, "what-ifs.csv"), study);
        if (study.Scenarios.Any(s => s.Solution is not null))
        {
            Csv.Write(
                Path.Combine(folder, "scenarios.csv"),
                [
                    "scenario", "model", "status", "objective", "bases", "units", "cost",
                    "idle_coverage", "expected_coverage", "mean_response_minutes",
                ],
                study.Scenarios.Where(s => s.Solution is not null).Select(s => new object?[]
                {
                    s.Name, s.Model, Choice.Name(s.Solution.Status), s.Solution.HasObjective ? s.Solution.Objective : null,
                    s.Measures?.Bases, s.Measures?.Units,
                    s.Measures?.Cost, s.Measures?.Coverage, s.Evaluation?.ExpectedCoverage, s.Evaluation?.MeanResponseMinutes,
                }));
        }
    }

    private static void WhatIfs(string path, ScenariosResult study) => Csv.Write(
        path,
        ["scenario", "priority", "calls", "unreached", "in_time", "mean_minutes", "p90_minutes", "overloaded"],
        from scenario in study.Scenarios
        let figures = scenario.Simulation?.Figures
        where figures is not null
        from each in figures.Priorities.Prepend(figures.Overall)
        let known = each.HasInTime && !figures.HasOverloaded ? each : null
        select new object?[]
        {
            scenario.Name, each.Priority, each.Calls, known?.Unreached, known?.InTime, known?.MeanMinutes, known?.P90Minutes,
            figures.Overloaded,
        });

    private static IEnumerable<(string Name, IList<Duty>? Duties)> Rosters(IMessage answer) => answer switch
    {
        PlanResult plan => [("recommended-roster", plan.Operations?.Roster)],
        SizeResult size => [("recommended-roster", size.Operations?.Roster)],
        RosterResult result =>
        [
            ("recommended-roster", result.Recommended?.Roster),
            ("harmless-roster", result.Harmless?.Roster),
            .. result.Front.Select(point => ($"roster-{point.Figures.UnitHours:0}-hours", (IList<Duty>?)point.Roster)),
        ],
        _ => [],
    };

    private static IEnumerable<(string Name, IEnumerable<Placement>? Layout)> Layouts(IMessage answer) => answer switch
    {
        Solution solution =>
        [
            ("layout", solution.Layout),
            .. solution.Alternatives.Select((alternative, index) => ($"alternative-{index + 1}", alternative.Layout.AsEnumerable())),
            .. solution.Shifts.Select((shift, index) => ($"shift-{index + 1}-{Names.CityFrom(shift.Shift)}", shift.Layout.AsEnumerable())),
        ],
        SweepResult sweep => [.. sweep.Front.Select(point => ($"{sweep.Along}-{point.Value}", point.Layout.AsEnumerable()))],
        PlanResult plan =>
        [
            ("recommended", plan.Recommended?.Layout),
            ("harmless", plan.Harmless?.Layout),
            ("today", plan.Current?.Layout),
            .. plan.Front.Select(point => ($"bases-{point.Bases}", point.Layout.AsEnumerable())),
            .. plan.Moves.Select(option => ($"moves-{option.MaxMoves}", option.Layout.AsEnumerable())),
        ],
        ScenariosResult study =>
        [
            .. study.Scenarios.Select((s, index) => ($"scenario-{index + 1}-{Names.CityFrom(s.Name)}", s.Solution?.Layout.AsEnumerable())),
        ],
        BackTestReport test => [("recommended", test.Earlier.Recommended?.Layout)],
        SizeResult size => [("recommended", size.Recommended?.Layout)],
        _ => [],
    };
}
