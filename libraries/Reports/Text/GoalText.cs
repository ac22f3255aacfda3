namespace Alcance.Reports.Text;

/// <summary>The figure that a recommendation was chosen by, in words and numbers.</summary>
internal sealed class GoalText(Findings findings, Rationale rationale, Language say)
{
    public bool InMinutes => IsMinutes(rationale);

    public Format Format => InMinutes ? Format.Minutes : Format.Percent;
    public Format ChangeFormat => InMinutes ? Format.MinutesChange : Format.Points;

    public string Name => rationale.Figure switch
    {
        "expectedCoverage" => Terms.ExpectedCoverage(findings, say),
        "meanMinutes" => say["Mean response", "Resposta média", "Respuesta media"],
        "p90Minutes" => say["90th percentile", "Percentil 90", "Percentil 90"],
        "survival" => say["Survival", "Sobrevivência", "Supervivencia"],
        _ => say["Reached in time", "Atendidos a tempo", "Atendidas a tiempo"],
    };

    /// <summary>The recommendation is clearly worse than today's service, as it can be under a limit that today's breaks.</summary>
    public static bool Loses(Rationale rationale) => rationale.Effect.Goal is var goal && IsMinutes(rationale)
        ? (goal.HasLow ? goal.Low : goal.After - goal.Today) > rationale.Tolerance * goal.Today
        : (goal.HasHigh ? goal.High : goal.After - goal.Today) < -rationale.Tolerance - 1e-9;

    /// <summary>"+4.1 points (+3.9 to +4.3)".</summary>
    public string Difference(FigureChange change) =>
        say.Show(change.After - change.Today, ChangeFormat) + (Range(change) is { } range ? $" ({range})" : "");

    public string? Range(FigureChange change) => change.HasLow
        ? $"{Bare(change.Low)} {say["to", "a", "a"]} {Bare(change.High)}"
        : null;

    private string Bare(double change) => say.Show(change, ChangeFormat).Split('\u00a0')[0];

    private static bool IsMinutes(Rationale rationale) => rationale.Figure.EndsWith("Minutes", StringComparison.Ordinal);
}
