using Alcance.Domain;
using Alcance.Planning;
using Google.Protobuf;

namespace Alcance.Contracts;

/// <summary>Each kind of study: its spec as a study, and its result as a message.</summary>
public static class StudyMapping
{
    public static Study ToDomain(this V1.StudySpec? spec, City city) => spec?.Kind() switch
    {
        V1.SolveSpec solve => solve.ToDomain(city),
        V1.SweepSpec sweep => sweep.ToDomain(city),
        V1.EvaluateSpec evaluate => new EvaluateStudy(evaluate.Layout.IfAny(city)) { Conditions = evaluate.Conditions.ToDomain() },
        V1.PlanSpec plan => plan.ToDomain(city),
        V1.CompareSpec compare => new CompareStudy([.. compare.Layouts.Select((named, at) => Named(named, at, city))])
        {
            Conditions = compare.Conditions.ToDomain(),
        },
        V1.ScenariosSpec study => new ScenariosStudy([.. study.Scenarios.Select(scenario => scenario.ToDomain(city))]),
        V1.SizeSpec size => size.ToDomain(city),
        V1.ComplianceSpec tables => new ComplianceStudy(tables.Layout.IfAny(city)) { Conditions = tables.Conditions.ToDomain() },
        V1.ValidateSpec validate => new ValidateStudy { Length = new RunLength().With(validate) }.With(validate),
        V1.SimulateSpec simulate => simulate.ToDomain(city),
        V1.BackTestStudySpec test => new BackTestStudy((test.Plan ?? new()).ToDomain(city)).With(test),
        V1.RosterSpec roster =>
            new RosterStudy(new RosterProblem().With(roster.Problem)) { Length = roster.Length.ToDomain() }.With(roster),
        V1.TuneSpec tune => tune.ToDomain(city),
        _ => throw new InputException($"The study's spec must say what to do: {Options.Either(Kinds())}.", "spec"),
    };

    public static V1.StudyResult ToMessage(this StudyResult result, City city)
    {
        var message = new V1.StudyResult();
        IMessage answer = result switch
        {
            SolveResult solve => message.Solve = solve.ToSolution(city),
            SweepResult sweep => message.Sweep = new()
            {
                Front = { sweep.Front.Select(point => point.ToMessage(city)) },
                Along = Choice.Name(sweep.Along),
                Seconds = sweep.Seconds,
            },
            EvaluateResult evaluate => message.Evaluate = evaluate.Performance.ToMessage(city),
            PlanResult plan => message.Plan = plan.ToPlan(city),
            CompareResult compare => message.Compare = new()
            {
                Layouts = { compare.Layouts.Select(layout => layout.ToMessage(city)) },
                Current = compare.Current?.ToMessage(city),
            },
            ScenariosResult study => message.Scenarios = new()
            {
                Scenarios = { study.Scenarios.Select(scenario => scenario.ToMessage(city)) },
                Seconds = study.Seconds,
            },
            SizeResult size => message.Size = size.ToSize(city),
            ComplianceResult found => message.Compliance = new()
            {
                Tables = { found.Tables.Select(table => table.ToMessage(city)) },
                Seconds = found.TableSeconds,
            },
            ValidateResult validate => message.Validate = validate.ToValidation(),
            SimulateResult simulate => message.Simulate = simulate.ToSimulation(city),
            BackTestResult test => message.Backtest = new() { Earlier = test.Earlier.ToMessage(city), Later = test.Later.ToMessage(city) },
            RosterResult roster => message.Roster = roster.ToRoster(city),
            TuneResult tune => message.Tune = tune.ToTuning(),
            _ => throw new ArgumentException($"No message holds a {result.GetType().Name}.", nameof(result)),
        };
        ResultParts.SetShared(answer, result);
        return message;
    }

    public static SweepStudy ToDomain(this V1.SweepSpec spec, City city) =>
        new SweepStudy(spec.Problem.ToDomain(city)) { Conditions = spec.Conditions.ToDomain() }.With(spec);

    public static PlanStudy ToDomain(this V1.PlanSpec spec, City city) =>
        new PlanStudy(spec.Problem.ToDomain(city)) { Conditions = spec.Conditions.ToDomain(), Length = spec.Length.ToDomain() }.With(spec);

    private static List<string> Kinds() => [.. V1.StudySpec.Descriptor.Fields.InDeclarationOrder().Select(field => field.Name)];

    private static (string, Layout) Named(V1.NamedLayout named, int at, City city)
    {
        try
        {
            return (named.Name, named.Layout.ToDomain(city, $"layouts[{at}].layout"));
        }
        catch (InputException fault) when (named.Name.Length > 0)
        {
            throw new InputException($"The layout \"{named.Name}\" does not fit this version of the city. {fault.Message}", fault.Field);
        }
    }

    private static SolveStudy ToDomain(this V1.SolveSpec spec, City city) =>
        new SolveStudy(spec.Problem.ToDomain(city)) { Conditions = spec.Conditions.ToDomain() }.With(spec);

    private static SimulateStudy ToDomain(this V1.SimulateSpec spec, City city) =>
        new(spec.Changes.ToDomain(city)) { Length = spec.Length.ToDomain() };

    private static SizeStudy ToDomain(this V1.SizeSpec spec, City city)
    {
        var (study, problem) = (new SizeStudy { Conditions = spec.Conditions.ToDomain() }.With(spec), spec.Problem.ToDomain(city));
        return study with { Problem = string.IsNullOrEmpty(spec.Problem?.Model) ? problem with { Model = study.Problem.Model } : problem };
    }

    private static Scenario ToDomain(this V1.Scenario scenario, City city)
    {
        try
        {
            return new(scenario.Name)
            {
                Solve = (scenario.Solve ?? (scenario.Simulate is null ? new() : null))?.ToDomain(city),
                Layout = scenario.Layout.IfAny(city),
                WhatIf = scenario.Simulate?.ToDomain(city),
            };
        }
        catch (InputException fault)
        {
            throw ScenariosStudy.In(scenario.Name, fault);
        }
    }
}
