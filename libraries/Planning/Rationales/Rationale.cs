namespace Alcance.Planning;

/// <summary>The figure that a recommendation is chosen by. Each has the name of its JSON key.</summary>
public enum GoalFigure { ExpectedCoverage, InTime, MeanMinutes, P90Minutes, Survival }

public enum StepKind { Move, Add, Build }

/// <summary>One figure, today and after a change.</summary>
public sealed record FigureChange(double Today, double After)
{
    /// <summary>A 95 % interval for the difference; null where the figures are computed and not simulated.</summary>
    public (double Low, double High)? Interval { get; init; }

    /// <summary>For a district or a zone.</summary>
    public string? Name { get; init; }

    public double Difference => After - Today;

    /// <summary>For a share: it falls by more than counts as harmless, and by more than chance explains.</summary>
    public bool Harms => Difference < -HarmLimits.Harmless - 1e-9 && !(Interval?.High >= 0);

    internal double Margin => (Interval?.High - Interval?.Low) / 2 ?? 1e-6;

    /// <summary>Positive where the figure gets better.</summary>
    internal double Gain(GoalFigure figure) => figure.Merit(Difference);

    internal bool ClearlyGains(GoalFigure figure) => Gain(figure) > Margin;
}

/// <summary>What an option does, beside today's service.</summary>
public sealed record Effect(FigureChange Goal, FigureChange P90Minutes)
{
    /// <summary>The share of calls that the most advanced type reaches within the standard; null where there is one type.</summary>
    public FigureChange? AdvancedReach { get; init; }

    /// <summary>From the greatest loss to the greatest gain.</summary>
    public IReadOnlyList<FigureChange> Districts { get; init; } = [];

    /// <summary>Those that gain or lose more than counts as harmless, in the same order. The model of operations gives none.</summary>
    public IReadOnlyList<FigureChange> Zones { get; init; } = [];

    /// <summary>Some district loses or, in a city with none, some zone.</summary>
    public bool Harms => (Districts.Count > 0 ? Districts : Zones).Any(place => place.Harms);
}

/// <summary>One change to a layout or a roster.</summary>
/// <param name="Total">The figure with this step and all before it.</param>
public sealed record PlanStep(StepKind Kind, FigureChange Total)
{
    public IReadOnlyList<Move> Moves { get; init; } = [];
    public IReadOnlyList<Duty> Withdrawn { get; init; } = [];
    public IReadOnlyList<Duty> Added { get; init; } = [];

    /// <summary>What it adds to the figure.</summary>
    public double Gain { get; init; }

    /// <summary>For a week.</summary>
    public double AddedHours { get; init; }

    /// <summary>The sites' costs and a year of the hours; null where a cost that it needs is not given.</summary>
    public double? Cost { get; init; }

    /// <summary>For each point, or minute, that is gained; null where nothing clearly is.</summary>
    public double? CostPerPoint { get; init; }
}

/// <summary>Factors on the calls and on every drive.</summary>
public readonly record struct Stress(double Demand = 1, double Travel = 1)
{
    public static Stress None { get; } = new(1, 1);
}

/// <summary>An option beside today's service, when both meet some conditions.</summary>
/// <param name="Goal">Null where either is overloaded.</param>
/// <param name="Wins">It is clearly the better, or it alone carries the load.</param>
public sealed record StressTest(Stress Stress, FigureChange? Goal, bool Wins);

/// <summary>The case for a recommendation: who gains and who loses, its steps, and how sure it is.</summary>
/// <param name="Tolerance">Options this near the best figure counted as being as good.</param>
public sealed record Rationale(GoalFigure Figure, Effect Effect, double Tolerance)
{
    /// <summary>In order. The recommendation can stop after any of them.</summary>
    public IReadOnlyList<PlanStep> Steps { get; init; } = [];

    /// <summary>Single changes to today's service, the cheapest for each point first.</summary>
    public IReadOnlyList<PlanStep> Investments { get; init; } = [];

    public IReadOnlyList<StressTest> StressTests { get; init; } = [];

    /// <summary>That of the best option that harms no district; null where none was found.</summary>
    public Effect? Harmless { get; init; }

    /// <summary>That option is searched for last, so it can turn out to beat the recommendation by more than the tolerance.</summary>
    internal IEnumerable<string> Notes =>
        Harmless is { } other && Figure.Merit(Effect.Goal.After) < Figure.Bar(Figure.Merit(other.Goal.After), Tolerance)
            ? ["The option that harms nobody also does better than the recommendation. Consider it first."]
            : [];
}
