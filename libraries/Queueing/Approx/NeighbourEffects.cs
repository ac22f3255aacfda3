using System.Numerics;
using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>Neighbours take each other's overflow, so they are full together more often than units drawn at random are.</summary>
/// <remarks>
/// The stations' numbers of busy units are linearised about their means. Station u has the variance σ_u, returns to its mean at the rate
/// γ_u, and gets J_uv more calls for each more unit that is busy at v. Their covariances then satisfy
/// (γ_u + γ_v) C_uv = Σ_w J_uw C_wv + Σ_w J_vw C_wu, with C_uu = σ_u. The part that all pairs share is in Larson's correction already.
/// </remarks>
internal sealed class NeighbourEffects
{
    /// <summary>Stations further down a list than this are left to Larson's correction.</summary>
    private const int Depth = 20;

    /// <summary>An effect is followed through so many stations.</summary>
    private const int Hops = 8;

    /// <summary>A linear effect could else make the odds negative.</summary>
    private const double LeastEffect = -0.5, LeastFactor = 0.2;

    private readonly Pool pool;
    private readonly int count;
    private readonly double[] full, open, variance, calls;

    /// <summary>How much the chance that a station is full rises with each more busy unit.</summary>
    private readonly double[] fullPerUnit;

    /// <summary>At [u × stations + v], J_uv.</summary>
    private readonly double[] overflow;

    private NeighbourEffects(Pool pool, double[] loads, double[] answers)
    {
        (this.pool, count) = (pool, pool.Stations.Length);
        (full, open, variance) = (new double[count], new double[count], new double[count]);
        (calls, fullPerUnit) = (new double[count], new double[count]);
        for (var station = 0; station < count; station++) Describe(station, loads[station]);
        overflow = Overflow(answers);
    }

    /// <summary>For each entry of <see cref="Pool.Order"/>, the factor on its odds of being full when those before it are.</summary>
    /// <param name="loads">Each station's offered load.</param>
    /// <param name="answers">As in <see cref="LossSolution"/>, from a solution without these effects.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Factors(Pool pool, double[] loads, double[] answers)
    {
        var (count, effects) = (pool.Stations.Length, new NeighbourEffects(pool, loads, answers).Effects());
        var factors = GC.AllocateUninitializedArray<double>(pool.Order.Length);
        Array.Fill(factors, 1);
        foreach (var stream in pool.Streams)
        {
            var list = pool.Preferences(stream)[..Math.Min(Depth, stream.Count)];
            for (var rank = 0; rank < list.Length && answers[stream.Start + rank] > 0; rank++)
            {
                var (factor, row) = (1.0, list[rank] * count);
                foreach (var passed in list[..(rank + 1)]) factor += effects[row + passed];
                factors[stream.Start + rank] = double.MaxNative(LeastFactor, factor);
            }
        }

        return factors;
    }

    /// <summary>The moments of an Erlang loss system, by adding one unit at a time, so that none is had by subtraction.</summary>
    private void Describe(int station, double load)
    {
        var (units, free, spread) = (pool.Stations[station].Units, 0.0, 0.0);
        (double Full, double Open) loss = (1, 0);
        for (var unit = 1; unit <= units; unit++)
        {
            loss = Erlang.WithOneMore(loss.Full, unit, load);
            (spread, free) = (loss.Open * (spread + loss.Full * (free + 1) * (free + 1)), loss.Open * (free + 1));
        }

        (full[station], open[station], variance[station]) = (loss.Full, loss.Open, Math.Max(spread, 1e-100));
        calls[station] = Math.Max(pool.Throughputs[station] / units * load * loss.Open, 1e-100);
        fullPerUnit[station] = loss.Full * free / variance[station];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Overflow(double[] answers)
    {
        var (passing, flows) = (new double[count * count], new double[count]);
        foreach (var stream in pool.Streams)
        {
            var list = pool.Preferences(stream);
            for (var rank = 0; rank < list.Length; rank++)
            {
                var (flow, row) = (stream.Rate * answers[stream.Start + rank], list[rank] * count);
                flows[list[rank]] += flow;
                if (rank >= Depth || flow == 0) continue;
                foreach (var passed in list[..rank]) passing[row + passed] += flow;
            }
        }

        for (var u = 0; u < count; u++)
        {
            for (var v = 0; v < count; v++)
            {
                ref var entry = ref passing[u * count + v];
                entry = entry > 0 && full[v] > 1e-50 ? calls[u] * entry / flows[u] * fullPerUnit[v] / full[v] : 0;
            }
        }

        return passing;
    }

    /// <summary>At [u × stations + v], C_uv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Covariances()
    {
        var (covariances, driven) = (new double[count * count], new double[count * count]);
        for (var u = 0; u < count; u++) covariances[u * count + u] = variance[u];
        for (var hop = 0; hop < Hops; hop++)
        {
            Array.Clear(driven);
            for (var at = 0; at < overflow.Length; at++)
            {
                if (overflow[at] == 0) continue;
                Add(driven.AsSpan(at / count * count, count), overflow[at], covariances.AsSpan(at % count * count, count));
            }

            for (var u = 0; u < count; u++)
            {
                for (var v = 0; v < u; v++)
                {
                    var settling = calls[u] / variance[u] + calls[v] / variance[v];
                    covariances[u * count + v] = covariances[v * count + u] = (driven[u * count + v] + driven[v * count + u]) / settling;
                }
            }
        }

        return covariances;
    }

    /// <summary>At [u × stations + v], by how much a full v raises the odds that u is full, as a share of them.</summary>
    /// <remarks>At [u, u] is the effect of bursts of overflow, which fill several units more often than steady calls do.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Effects()
    {
        var effects = Covariances();
        double shared = 0, pairs = 0;
        for (var u = 0; u < count; u++)
        {
            for (var v = 0; v < u; v++) (shared, pairs) = (shared + effects[u * count + v], pairs + variance[u] * variance[v]);
        }

        for (var u = 0; u < count; u++)
        {
            var bursts = 0.0;
            for (var v = 0; v < count; v++)
            {
                var (own, both) = (effects[u * count + v] - shared / pairs * variance[u] * variance[v], full[u] * full[v] * open[u]);
                bursts += overflow[u * count + v] * own;
                effects[u * count + v] = both < 1e-100 ? 0 : Math.Max(LeastEffect, fullPerUnit[u] * fullPerUnit[v] * own / both);
            }

            effects[u * count + u] = Math.Max(0, bursts) / calls[u] * (1 - 1.0 / pool.Stations[u].Units);
        }

        return effects;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var at = 0;
        for (; at + Vector<double>.Count <= source.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(target[at..]) + factor * new Vector<double>(source[at..])).CopyTo(target[at..]);
        }

        for (; at < source.Length; at++) target[at] += factor * source[at];
    }
}
