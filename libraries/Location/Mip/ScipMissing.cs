namespace Alcance.Location;

/// <summary>What a user is told where OR-Tools' native library does not load.</summary>
internal static class ScipMissing
{
    public const string Note = "SCIP could not be loaded, so this layout was found without it and may not be the best. " + Remedy;

    private const string Remedy = "On Windows, install Microsoft's Visual C++ Redistributable.";

    public static NoAnswerException NoAnswer() => new("This needs SCIP, which could not be loaded. " + Remedy);
}
