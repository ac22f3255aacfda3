namespace Alcance.Planning;

public enum PolicyKind { Default, Tuned, Diverting }

/// <summary>What a policy does for the calls of one priority, beside every unit returning to its own base.</summary>
/// <param name="Priority">Null for all calls.</param>
public sealed record PolicyOutcome(string? Priority, FigureChange InTime, FigureChange MeanMinutes)
{
    /// <summary>The share of the late arrivals that it saves; null where there were none.</summary>
    public double? FewerLate => InTime.Today < 1 ? InTime.Difference / (1 - InTime.Today) : null;
}

/// <summary>The move-up policy under some rules, and any rule for diverting.</summary>
public sealed record DispatchPolicy(RelocationRules Rules, double? DivertWithin = null);

/// <param name="Outcomes">The most urgent priority first, and all calls last.</param>
public sealed record PolicyTrial(PolicyKind Kind, DispatchPolicy Policy, IReadOnlyList<PolicyOutcome> Outcomes);

/// <param name="Trials">Played on calls that the search did not see.</param>
public sealed record TuneResult(IReadOnlyList<PolicyTrial> Trials, bool InOperations) : StudyResult
{
    /// <summary>Null where no policy was found that gains and leaves no priority worse.</summary>
    public PolicyTrial? Recommended { get; init; }

    internal override bool Forecasts => InOperations;
    internal override bool Idealises => !InOperations;
}
