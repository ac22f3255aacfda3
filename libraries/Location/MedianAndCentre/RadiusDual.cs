namespace Alcance.Location;

/// <summary>The Lagrangian bound on the number of bases that reach every zone within a radius.</summary>
/// <remarks>At prices u, no cover has fewer than Σ u_i + Σ_j min(0, 1 − Σ_{i reached by j} u_i) sites.</remarks>
internal sealed class RadiusDual(int zones, bool[] locked) : VolumeAlgorithm(zones, locked.Length)
{
    /// <summary>Those of the radius last tried are a good start for the next.</summary>
    private readonly double[] prices = new double[zones];

    private int[][] zonesOf = [];

    /// <summary>Whether the prices prove that so many bases are too few.</summary>
    /// <param name="covers">For each zone, the sites that reach it.</param>
    public bool Refutes(ulong[][] covers, int bases, SearchResources resources)
    {
        zonesOf = Array.ConvertAll(Bits.Transpose(covers, locked.Length), Bits.Members);
        Array.Fill(Pace, 1);
        Array.Fill(Highest, 1);
        var enough = bases + 1e-6;
        var bound = Ascend(prices, enough, 1.05 * bases + 0.05, new(60, 0.02), resources);
        if (bound >= enough || bound < 0.97 * bases) return bound >= enough;
        return Ascend(prices, enough, 1.005 * bases, new(100, 0.05, Blend: 0.03, Refinements: 1), resources) >= enough;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double Evaluate(double[] prices)
    {
        var bound = 0.0;
        foreach (var price in prices) bound += price;
        Array.Fill(Slope, 1);
        for (var site = 0; site < zonesOf.Length; site++)
        {
            var cost = 1.0;
            foreach (var zone in zonesOf[site]) cost -= prices[zone];
            if ((Taken[site] = cost < 0 || locked[site] ? 1 : 0) == 0) continue;
            bound += cost;
            foreach (var zone in zonesOf[site]) Slope[zone]--;
        }

        return bound;
    }
}
