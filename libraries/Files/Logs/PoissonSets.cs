using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Alcance.Files.Logs;

/// <summary>
/// Other periods that the city might have had: each zone's calls of each type are Poisson, with the observed count as mean.
/// </summary>
public static class PoissonSets
{
    private const double MostCallsInZone = 1e9;

    /// <summary>The same seed gives the same sets, and more sets begin with the same ones.</summary>
    public static IReadOnlyList<CallSet> Draw(City city, int count, int seed)
    {
        Options.Between(count, 1, SizeLimits.CallSets, "sets");
        if (!city.HasCalls)
        {
            throw new InputException("Call sets are drawn from the zones' calls: add a \"calls\" column to zones.csv.", "calls");
        }

        if (city.Zones.FirstOrDefault(zone => zone.Calls > MostCallsInZone) is { } huge)
        {
            throw new InputException($"Zone {huge.Label} has more than {MostCallsInZone:N0} calls, the limit for call sets.", "calls");
        }

        var random = new MersenneTwister(seed);
        var means = city.HasCallsByType ? city.WeightsByType() : [city.Weights()];
        return
        [
            .. Enumerable.Range(1, count).Select(number =>
            {
                var drawn = Array.ConvertAll(means, type => Array.ConvertAll(type, mean => mean > 0 ? Poisson.Sample(random, mean) : 0.0));
                return new CallSet($"set-{number}", [.. city.Zones.Select((_, zone) => drawn.Sum(type => type[zone]))])
                {
                    CallsByType = city.HasCallsByType ? drawn : [],
                };
            }),
        ];
    }
}
