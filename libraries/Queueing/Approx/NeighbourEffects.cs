using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Neighbours take each other's overflow, so they are full together more often than units drawn at random are.</summary>
/// <remarks>
/// Let β be the chance that a station is full, μ the rate at which it then frees a unit, and s(u, v) the share of u's calls that
/// passed a full v. To first order, the balance of the event "u and v are full" raises its chance by
/// [μ_u β_u s(u, v) (1 − β_v) + μ_v β_v s(v, u) (1 − β_u)] / [μ_u / (1 − β_u) + μ_v / (1 − β_v)].
/// Larson's correction holds part of that already, the more so the fewer the stations. So with n stations it is weighted by
/// 1 − 1 / √n, an empirical rule from comparing random layouts with the exact method.
/// </remarks>
internal static class NeighbourEffects
{
    /// <summary>Stations further down a list than this are left to Larson's correction.</summary>
    private const int Depth = 8;

    /// <summary>For each entry of <see cref="Pool.Order"/>, the factor on its odds of being full when those before it are.</summary>
    /// <param name="answers">As in <see cref="LossSolution"/>, from a solution without these effects.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Factors(Pool pool, double[] answers, double[] full, double[] open)
    {
        var count = pool.Stations.Length;
        var effects = Effects(pool, Passing(pool, answers), full, open);
        var factors = GC.AllocateUninitializedArray<double>(pool.Order.Length);
        Array.Fill(factors, 1);
        foreach (var stream in pool.Streams)
        {
            var list = pool.Preferences(stream)[..Math.Min(Depth, stream.Count)];
            for (var rank = 1; rank < list.Length; rank++)
            {
                var (factor, row) = (1.0, list[rank] * count);
                foreach (var passed in list[..rank]) factor += effects[row + passed];
                factors[stream.Start + rank] = factor;
            }
        }

        return factors;
    }

    /// <summary>At [u × stations + v], s(u, v).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Passing(Pool pool, double[] answers)
    {
        var count = pool.Stations.Length;
        var (shares, flows) = (new double[count * count], new double[count]);
        foreach (var stream in pool.Streams)
        {
            var list = pool.Preferences(stream);
            for (var rank = 0; rank < list.Length; rank++)
            {
                var (flow, row) = (stream.Rate * answers[stream.Start + rank], list[rank] * count);
                flows[list[rank]] += flow;
                if (rank >= Depth) continue;
                foreach (var passed in list[..rank]) shares[row + passed] += flow;
            }
        }

        for (var station = 0; station < count; station++)
        {
            foreach (ref var share in shares.AsSpan(station * count, count)) share = share > 0 ? share / flows[station] : 0;
        }

        return shares;
    }

    /// <summary>At [u × stations + v], by how much a full v raises the odds that u is full, as a share of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Effects(Pool pool, double[] passing, double[] full, double[] open)
    {
        var (count, rates) = (pool.Stations.Length, pool.Throughputs);
        var (effects, weight) = (new double[count * count], 1 - 1 / Math.Sqrt(count));
        for (var u = 0; u < count; u++)
        {
            for (var v = 0; v < u; v++)
            {
                if (full[u] * full[v] < 1e-100) continue;
                var intoU = rates[u] * passing[u * count + v] * open[v] / full[v];
                var intoV = rates[v] * passing[v * count + u] * open[u] / full[u];
                var lift = weight * (intoU + intoV) / (rates[u] / open[u] + rates[v] / open[v]);
                (effects[u * count + v], effects[v * count + u]) = (lift / open[u], lift / open[v]);
            }
        }

        return effects;
    }
}
