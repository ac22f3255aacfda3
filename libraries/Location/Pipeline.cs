namespace Alcance.Location;

/// <summary>Picks the method for a statement.</summary>
internal static class Pipeline
{
    public static void Solve(Incumbents found, Effort effort)
    {
        found.Prove(found.Statement.Ceiling());
        Scip.Solve(found, effort);
    }
}
