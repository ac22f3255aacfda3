using System.Numerics;

namespace Alcance.Location;

/// <summary>How long an ascent goes on.</summary>
/// <param name="Steps">It has stalled when so many steps close less than a share of the distance to the target.</param>
/// <param name="Blend">The newest slope's part in the average. Less is slower, and gets nearer to the top.</param>
/// <param name="Refinements">After a stall it goes on so many times, with a smaller blend and more steps.</param>
internal readonly record struct Patience(int Steps, double Share, double Blend = 0.1, int Refinements = 0);

/// <summary>
/// Raises a Lagrangian bound by the volume algorithm (Barahona and Anbil, 2000): steps along an average of recent slopes.
/// </summary>
/// <remarks>The same average of the relaxed problem's solutions estimates the solution of the linear relaxation.</remarks>
internal abstract class VolumeAlgorithm(int size, int columns)
{
    private const int Finer = 3;
    private const int FailuresToShorten = 10;

    private readonly double[] trial = new double[size];
    private readonly double[] heading = new double[size];

    /// <summary>The average of <see cref="Taken"/> over recent steps.</summary>
    public double[] Average { get; } = new double[columns];

    /// <summary>The relaxed problem's solution at the prices last evaluated.</summary>
    protected double[] Taken { get; } = new double[columns];

    /// <summary>How the bound changes with each price, at the prices last evaluated.</summary>
    protected double[] Slope { get; } = new double[size];

    /// <summary>How far each price moves beside the others, and the range that it stays in.</summary>
    protected double[] Pace { get; } = new double[size];

    protected double[] Lowest { get; } = new double[size];
    protected double[] Highest { get; } = new double[size];

    /// <summary>Improves the prices in place, and ends with them evaluated.</summary>
    /// <param name="enough">A bound that ends the ascent.</param>
    /// <param name="target">A guess at the best bound. It sets the length of the steps, and ends an ascent that has no top.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected double Ascend(double[] prices, double enough, double target, Patience patience, SearchResources resources)
    {
        for (var index = 0; index < size; index++) prices[index] = Math.Clamp(prices[index], Lowest[index], Highest[index]);
        var best = Evaluate(prices);
        Slope.CopyTo(heading, 0);
        Taken.CopyTo(Average, 0);
        var (stride, failures, mark, fresh, check) = (0.3, 0, best, true, patience.Steps);
        for (var step = 1; best < Math.Min(enough, target) && (step % 8 != 0 || !resources.IsSpent()); step++)
        {
            if (!Step(prices, stride * (target - best))) break;
            var (bound, blend) = (Evaluate(trial), Math.Max(patience.Blend, 1.0 / (step + 9)));
            fresh = bound > best;
            if (fresh)
            {
                trial.CopyTo(prices, 0);
                (best, failures) = (bound, 0);
                if (Agrees()) stride = Math.Min(2, stride * 1.1);
            }
            else if (++failures % FailuresToShorten == 0)
            {
                stride *= 0.66;
            }

            Mix(heading, Slope, blend);
            Mix(Average, Taken, blend);
            if (step < check) continue;
            if (best - mark <= patience.Share * (target - mark))
            {
                if (patience.Refinements == 0) break;
                patience = new(Finer * patience.Steps, patience.Share, patience.Blend / Finer, patience.Refinements - 1);
            }

            (mark, check) = (best, step + patience.Steps);
        }

        return fresh ? best : Evaluate(prices);
    }

    /// <summary>The bound at some prices. It sets <see cref="Taken"/> and <see cref="Slope"/>.</summary>
    protected abstract double Evaluate(double[] prices);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mix(double[] average, double[] newest, double blend)
    {
        var index = 0;
        for (; index + Vector<double>.Count <= average.Length; index += Vector<double>.Count)
        {
            var old = new Vector<double>(average, index);
            (old + blend * (new Vector<double>(newest, index) - old)).CopyTo(average, index);
        }

        for (; index < average.Length; index++) average[index] += blend * (newest[index] - average[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Agrees()
    {
        var agreement = 0.0;
        for (var index = 0; index < heading.Length; index++) agreement += Pace[index] * Slope[index] * heading[index];
        return agreement >= 0;
    }

    /// <summary>Moves the trial prices along the heading, so far as would raise the bound by some amount if it were straight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(double[] prices, double rise)
    {
        var (whole, norms) = (size - size % Vector<double>.Count, Vector<double>.Zero);
        for (var index = 0; index < whole; index += Vector<double>.Count)
        {
            var (along, price) = (new Vector<double>(heading, index), new Vector<double>(prices, index));
            var stuck = Vector.ConditionalSelect(
                Vector.GreaterThan(along, Vector<double>.Zero),
                Vector.GreaterThanOrEqual(price, new(Highest, index)),
                Vector.LessThanOrEqual(price, new(Lowest, index)));
            norms += Vector.ConditionalSelect(stuck, Vector<double>.Zero, new Vector<double>(Pace, index) * along * along);
        }

        var norm = Vector.Sum(norms);
        for (var index = whole; index < size; index++)
        {
            var stuck = heading[index] > 0 ? prices[index] >= Highest[index] : prices[index] <= Lowest[index];
            if (!stuck) norm += Pace[index] * heading[index] * heading[index];
        }

        if (norm < 1e-18) return false;
        for (var index = 0; index < whole; index += Vector<double>.Count)
        {
            var along = new Vector<double>(Pace, index) * new Vector<double>(heading, index);
            var price = new Vector<double>(prices, index) + rise / norm * along;
            Vector.MinNative(new(Highest, index), Vector.MaxNative(new(Lowest, index), price)).CopyTo(trial, index);
        }

        for (var index = whole; index < size; index++)
        {
            trial[index] = Math.Clamp(prices[index] + rise / norm * Pace[index] * heading[index], Lowest[index], Highest[index]);
        }

        return true;
    }
}
