using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace Alcance.Operations;

/// <summary>Calls in order of time, each with the random numbers that decide its job.</summary>
internal sealed record CallStream(ArraySegment<Incident> Calls, ArraySegment<RandomDraws> Draws)
{
    /// <summary>A log's own calls, with luck that the log has no say in.</summary>
    public static CallStream Replaying(ArraySegment<Incident> calls, RandomDraws draws) =>
        new(calls.ToArray(), Enumerable.Range(0, calls.Count).Select(call => draws.Of(call)).ToArray());
}

/// <summary>Poisson calls whose rate, priority and place change through the week.</summary>
internal sealed class DemandModel
{
    /// <summary>Calls a minute in each hour of the week, summed over the priorities up to each.</summary>
    private readonly double[][] rates;

    /// <summary>For each priority and hour, the zones by their weights.</summary>
    private readonly Lottery[][] places;

    private readonly double daySigma;

    public DemandModel(City city, OperationsModel model)
    {
        if (!city.HasCallRate || city.Weights().Sum() <= 0)
        {
            throw new InputException(
                "A simulation needs a call rate: give \"calls\" in zones.csv, and period_days in settings.csv.", "period_days");
        }

        CallsPerHour = city.Weights().Sum() / 24 / city.PeriodDays!.Value * (model.Rule(RuleKind.RateFactor) ?? 1);
        if (CallsPerHour == 0) throw new InputException("model-rules.csv has a rate-factor of 0, which leaves no calls.", "rules");
        var shares = model.Priorities.Select(priority => priority.Share ?? 0).ToArray();
        var weekly = !model.Hours.Any(row => row.Part == HourlyPart.Calls) && city.WeeklyRates.Sum() > 0 ? city.WeeklyRates : null;
        var byPriority = shares.Select((share, priority) =>
        {
            var shape = weekly ?? model.Hourly(HourlyPart.Calls, priority);
            var scale = shape.Average() is > 0 and var mean ? CallsPerHour / 60 * share / shares.Sum() / mean : 0;
            return shape.Select(rate => rate * scale).ToArray();
        }).ToList();
        rates = [.. Enumerable.Range(0, Week.Hours).Select(hour => Lottery.Running(byPriority.Select(own => own[hour])))];
        places = [.. shares.Select((_, priority) => Places(city, model, priority))];
        daySigma = Math.Sqrt(Math.Log(1 + Math.Pow(model.Rule(RuleKind.DaySpread) ?? 0, 2)));
    }

    public double CallsPerHour { get; }

    /// <summary>A priority's mean calls from a zone in one hour of the week.</summary>
    public double Calls(int priority, int hour, int zone) =>
        60 * (rates[hour][priority] - (priority > 0 ? rates[hour][priority - 1] : 0)) * places[priority][hour].Chance(zone);

    /// <summary>The calls of some days. Under any factors, the calls of a smaller demand are among those of a larger one.</summary>
    /// <param name="factors">What each zone's rate is multiplied by.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CallStream Draw(int firstDay, int days, double[] factors, RandomDraws draws)
    {
        var (layers, most) = ((int)Math.Ceiling(factors.Max()), factors.Max());
        var expected = (int)(1.05 * 24 * days * CallsPerHour * most) + 100;
        var (calls, luck, count) = (new Incident[expected], new RandomDraws[expected], 0);
        for (var day = firstDay; day < firstDay + days; day++)
        {
            var busier = Math.Exp(daySigma * (Normal.InvCDF(0, 1, draws.Of(-1 - day)[Operations.Draw.Day]) - daySigma / 2));
            for (var hour = 24 * day; hour < 24 * (day + 1); hour++)
            {
                var (rate, first) = (rates[hour % Week.Hours], count);
                var meanGap = 1 / (rate[^1] * busier);

                // Each layer is the whole city's demand over again, of which a zone keeps what its factor has left.
                for (var layer = 0; layer < layers; layer++)
                {
                    var (stream, minute) = (draws.Of((long)hour << 8 | (uint)layer), 0.0);
                    for (var number = 0; ; number++)
                    {
                        var own = stream.Of(number);
                        if ((minute -= meanGap * Math.Log(own[Operations.Draw.Gap])) >= 60) break;
                        var kept = layer + own[Operations.Draw.Thinning];
                        if (kept >= most) continue;
                        var priority = Lottery.Pick(rate, own[Operations.Draw.Priority]);
                        var zone = places[priority][hour % Week.Hours].Pick(own[Operations.Draw.Zone]);
                        if (kept >= factors[zone]) continue;
                        if (count == calls.Length)
                        {
                            Array.Resize(ref calls, count + count / 4);
                            Array.Resize(ref luck, calls.Length);
                        }

                        (calls[count], luck[count++]) = (new(60.0 * hour + minute, zone, priority), own);
                    }
                }

                if (layers > 1) calls.AsSpan(first..count).Sort(luck.AsSpan(first..count), (a, b) => a.Minute.CompareTo(b.Minute));
            }
        }

        return new(new(calls, 0, count), new(luck, 0, count));
    }

    /// <summary>The calls of a few hours, with one day's luck in how busy they are.</summary>
    public CallStream Between(double from, double to, RandomDraws draws)
    {
        var (calls, luck) = (new List<Incident>(), new List<RandomDraws>());
        var busier = Math.Exp(daySigma * (Normal.InvCDF(0, 1, draws[Operations.Draw.Day]) - daySigma / 2));
        for (var hour = (int)(from / 60); 60.0 * hour < to; hour++)
        {
            var (rate, minute, end) = (rates[hour % Week.Hours], Math.Max(from, 60.0 * hour), Math.Min(to, 60.0 * hour + 60));
            for (var number = 0; draws.Of(hour).Of(number) is var own; number++)
            {
                if ((minute -= Math.Log(own[Operations.Draw.Gap]) / (rate[^1] * busier)) >= end) break;
                var priority = Lottery.Pick(rate, own[Operations.Draw.Priority]);
                calls.Add(new(minute, places[priority][hour % Week.Hours].Pick(own[Operations.Draw.Zone]), priority));
                luck.Add(own);
            }
        }

        return new(calls.ToArray(), luck.ToArray());
    }

    private static Lottery[] Places(City city, OperationsModel model, int priority)
    {
        var periods = model.Places.Where(row => (row.Priority ?? priority) == priority).GroupBy(row => row.When).ToList();
        var (made, weights) = (new Dictionary<string, Lottery>(), city.Weights());
        Lottery During(int hour)
        {
            var matching = string.Concat(periods.Select(period => period.Key.Has(hour) ? '1' : '0'));
            if (made.TryGetValue(matching, out var known)) return known;
            var own = weights.ToArray();
            foreach (var row in periods.Where(period => period.Key.Has(hour)).SelectMany(period => period)) own[row.Zone] *= row.Factor;
            return made[matching] = new(own.Sum() is > 0 and < double.PositiveInfinity ? own : weights);
        }

        return [.. Enumerable.Range(0, Week.Hours).Select(During)];
    }
}
