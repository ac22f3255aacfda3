namespace Alcance.Planning;

/// <summary>How options are compared by a goal's figure.</summary>
internal static class GoalFigures
{
    /// <summary>The value, signed so that more is better.</summary>
    public static double Merit(this GoalFigure figure, double value) =>
        figure is GoalFigure.MeanMinutes or GoalFigure.P90Minutes ? -value : value;

    /// <summary>The least merit that counts as being as good as the best.</summary>
    public static double Bar(this GoalFigure figure, double best, double tolerance) =>
        Preference.Bar(best, tolerance, isShare: figure is GoalFigure.InTime or GoalFigure.ExpectedCoverage);
}
