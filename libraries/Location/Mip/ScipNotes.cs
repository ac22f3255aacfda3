namespace Alcance.Location;

/// <summary>What a user is told when SCIP cannot be loaded, or cannot be believed.</summary>
internal static class ScipNotes
{
    public const string Disproved = "The solver SCIP gave a bound that the layout disproves, so that bound is not used.";

    public const string Missing = "SCIP could not be loaded, so this layout was found without it and may not be the best. " + Remedy;

    private const string Remedy = "On Windows, install Microsoft's Visual C++ Redistributable.";

    public static NoAnswerException NoAnswer() => new("This needs SCIP, which could not be loaded. " + Remedy);
}
