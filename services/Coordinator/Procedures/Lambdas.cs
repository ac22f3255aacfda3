using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

/// <summary>Evenly spaced values of λ, each of which maximises λ × covered share + (1 − λ) × (Q − bases) / Q.</summary>
internal sealed class Lambdas(int count, double totalWeight, int mostBases)
{
    public int Last => count - 1;

    public double this[int index] => Math.Round((double)index / Last, 12);

    /// <summary>The covered weight that one base must add for this λ to want it.</summary>
    public double Price(int index) => (double)(Last - index) / index * totalWeight / mostBases;

    /// <summary>
    /// Of the values strictly between two, the one nearest to where a base is worth this price; null where there is none.
    /// </summary>
    public int? Between(int low, int high, double price) =>
        high - low < 2 ? null : Math.Clamp((int)Math.Round(Last / (1 + price * mostBases / totalWeight)), low + 1, high - 1);

    /// <summary>Lists each λ on the point that it chooses. A tie goes to fewer bases.</summary>
    /// <param name="mayChooseNone">A layout with no base keeps the rules, so a low λ chooses that, and is not listed.</param>
    public void Assign(IReadOnlyList<FrontPoint> points, bool mayChooseNone)
    {
        for (var index = 0; index < count; index++)
        {
            var lambda = this[index];
            var (chosen, best) = ((FrontPoint?)null, mayChooseNone ? 1 - lambda : double.NegativeInfinity);
            foreach (var point in points)
            {
                var score = lambda * point.Objective / totalWeight + (1 - lambda) * (mostBases - point.Bases) / mostBases;
                if (score > best + 1e-12) (chosen, best) = (point, score);
            }

            chosen?.Lambdas.Add(lambda);
        }
    }
}
