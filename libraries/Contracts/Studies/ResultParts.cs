using Alcance.Domain;
using Alcance.Planning;
using Google.Protobuf;

namespace Alcance.Contracts;

/// <summary>The parts of studies' results, as messages.</summary>
public static class ResultParts
{
    public static V1.FrontPoint ToMessage(this FrontPoint point, City city)
    {
        var solution = point.Solution;
        var message = new V1.FrontPoint
        {
            Value = point.Value,
            Bases = point.Bases,
            Status = solution.Status.ToMessage(),
            Layout = { (point.Filled?.Layout ?? solution.Layout).ToMessage(city) },
            Lambdas = { point.Lambdas },
            Evaluation = point.Filled?.Performance?.ToMessage(city),
            Measures = point.Filled?.Measures.ToMessage(city),
        };
        if (solution.Objective is { } objective) message.Objective = objective;
        if (solution.Bound is { } bound) message.Bound = bound;
        if (solution.Gap is { } gap) message.Gap = gap;
        if (solution.Reason is { } reason) message.Reason = reason;
        if (point.Filled?.Overloaded == true) message.Overloaded = true;
        return message;
    }

    public static V1.CallSetsReport Report(this CallSetDraw draw, IReadOnlyList<CallSet> sets) =>
        new() { Sets = sets.Count, Seed = draw.Seed ?? CallSetDraw.DefaultSeed, Calls = { sets.Select(set => set.Calls.Sum()) } };

    /// <summary>Sets what every result has, in the fields of those names that this kind of message has.</summary>
    internal static T SetShared<T>(T answer, StudyResult result) where T : IMessage
    {
        void Set(string field, object? value)
        {
            if (value is not null) answer.Descriptor.FindFieldByName(field).Accessor.SetValue(answer, value);
        }

        answer.Notes().Clear();
        foreach (var note in result.Notes) answer.Notes().Add(note);
        Set("estimated_times", result.EstimatedTimes);
        Set("reason", result.Reason);
        Set("validation", result.Validation is { } validation ? SetShared(validation.ToValidation(), validation) : null);
        return answer;
    }

    internal static V1.AssessedLayout ToMessage(this AssessedLayout assessed, City city)
    {
        var message = new V1.AssessedLayout
        {
            Layout = { assessed.Layout.ToMessage(city) },
            Measures = assessed.Measures.ToMessage(city),
            Evaluation = assessed.Performance?.ToMessage(city),
            Overloaded = assessed.Overloaded,
        };
        if (assessed.Name is { } name) message.Name = name;
        return message;
    }

    internal static V1.Solution ToSolution(this SolveResult result, City city)
    {
        var message = result.Solution.ToMessage(city);
        message.Evaluation = result.Performance?.ToMessage(city);
        foreach (var (alternative, coverage) in message.Alternatives.Zip(result.AlternativeCoverage))
        {
            if (coverage is { } known) alternative.ExpectedCoverage = known;
        }

        return message;
    }

    internal static V1.PlanResult ToPlan(this PlanResult plan, City city) => new()
    {
        Front = { plan.Front.Select(point => point.ToMessage(city)) },
        Current = plan.Current?.ToMessage(city),
        Recommended = plan.Recommended?.ToMessage(city),
        Moves = { plan.Moves.Select(option => option.ToMessage(city)) },
        Operations = plan.Operations?.ToMessage(city),
        Rationale = plan.Rationale?.ToMessage(city),
        Harmless = plan.Harmless?.ToMessage(city),
        Seconds = plan.Seconds,
    };

    internal static V1.SizeResult ToSize(this SizeResult size, City city)
    {
        static V1.FleetSize Tried(FleetSize tried)
        {
            var fleet = new V1.FleetSize { Units = tried.Units };
            if (tried.ExpectedCoverage is { } coverage) fleet.ExpectedCoverage = coverage;
            if (tried.InTime is { } inTime) fleet.InTime = inTime;
            return fleet;
        }

        var message = new V1.SizeResult
        {
            Recommended = size.Recommended?.ToMessage(city),
            Tried = { size.Tried.Select(Tried) },
            Operations = size.Operations?.ToMessage(city),
            Seconds = size.Seconds,
        };
        if (size.Units is { } units) message.Units = units;
        return message;
    }

    internal static V1.ScenarioResult ToMessage(this ScenarioResult scenario, City city) => new()
    {
        Name = scenario.Name,
        Model = scenario.Model ?? "",
        Solution = scenario.Solved?.ToSolution(city),
        Measures = scenario.Assessed?.Measures.ToMessage(city),
        Evaluation = scenario.Assessed?.Performance?.ToMessage(city),
        Overloaded = scenario.Assessed?.Overloaded ?? false,
        Simulation = scenario.Simulated is { } simulated ? SetShared(simulated.ToSimulation(city), simulated) : null,
    };

    internal static V1.Validation ToValidation(this ValidateResult result)
    {
        var message = new V1.Validation
        {
            Observed = result.Observed.ToMessage(),
            Simulated = result.Simulated?.ToMessage(),
            Verdict = result.Verdict.ToMessage(),
            Checks = { result.Checks.Select(check => check.ToMessage()) },
            Sources = { result.Sources.Select(source => source.ToMessage()) },
        };
        if (result.Split is { } split) message.Split = split;
        return message;
    }

    internal static V1.SimulateResult ToSimulation(this SimulateResult result, City city) => new()
    {
        Roster = { result.Roster?.ToMessage(city) ?? [] },
        Figures = result.Pooled.Figures.ToMessage(),
        Baseline = result.Pooled.Baseline?.ToMessage(),
        Difference = result.Pooled.Difference?.ToMessage(),
        Sources = { result.Sources.Select(source => source.ToMessage()) },
        Seconds = result.Seconds,
    };

    internal static V1.BackTestPart ToMessage(this BackTestPart part, City city) => new()
    {
        Days = part.Days,
        Calls = part.Calls,
        Current = part.Current?.ToMessage(city),
        Recommended = part.Recommended?.ToMessage(city),
        Observed = part.Observed?.ToMessage(),
    };

    private static V1.MoveOption ToMessage(this MoveOption option, City city) => new()
    {
        MaxMoves = option.MaxMoves,
        Layout = { option.Assessed.Layout.ToMessage(city) },
        Evaluation = option.Assessed.Performance?.ToMessage(city),
        Measures = option.Assessed.Measures.ToMessage(city),
        Figures = option.Forecast?.Figures.ToMessage(),
        Difference = option.Forecast?.Difference?.ToMessage(),
    };

    private static V1.PlanOperations ToMessage(this PlanOperations operations, City city) => new()
    {
        Current = operations.Current.ToMessage(),
        Recommended = operations.Recommended?.ToMessage(),
        Difference = operations.Difference?.ToMessage(),
        Roster = { operations.Roster?.ToMessage(city) ?? [] },
        KeepsToday = operations.KeepsToday,
        BasesAssumed = operations.BasesAssumed,
    };
}
