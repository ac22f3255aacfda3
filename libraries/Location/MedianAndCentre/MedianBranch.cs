namespace Alcance.Location;

/// <summary>A part of the p-median's search that is still to do.</summary>
/// <param name="Prices">Only a start for its bound, so they need no more precision.</param>
/// <param name="Bound">No wanted layout in it costs less.</param>
internal sealed record MedianBranch(SiteDecision[] Decisions, float[] Prices, double Bound)
{
    public int Bytes => Decisions.Length + 4 * Prices.Length + 100;
}
