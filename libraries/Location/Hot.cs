namespace Alcance.Location;

internal static class Hot
{
    /// <summary>Most solves run in a fresh process, and end before tiered compilation would have reached their inner loops.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
}
