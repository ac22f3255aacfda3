using MathNet.Numerics.Distributions;

namespace Alcance.Operations;

/// <summary>Joins the figures of independent replications into means with 95 % intervals, by Student's t.</summary>
public static class Replications
{
    public static ServiceFigures Pool(IReadOnlyList<ServiceFigures> runs) => Join(runs, leastValue: 0) with
    {
        Overload = runs.Select(run => run.Overload).FirstOrDefault(reason => reason is not null),
    };

    /// <summary>What a change makes of each figure that both have. Replications of the same number met the same calls.</summary>
    public static ServiceFigures Difference(IReadOnlyList<ServiceFigures> changed, IReadOnlyList<ServiceFigures> baseline) =>
        Join([.. changed.Zip(baseline, Less)], leastValue: double.NegativeInfinity);

    private static ServiceFigures Less(ServiceFigures changed, ServiceFigures baseline)
    {
        var before = baseline.Groups.ToDictionary(group => (group.By, group.Name));
        var groups =
            from after in changed.Groups
            where before.ContainsKey((after.By, after.Name))
            let was = before[(after.By, after.Name)].Values
            let both = after.Values.Where(value => was.ContainsKey(value.Key))
            select new GroupFigures(after.By, after.Name, both.ToDictionary(value => value.Key, value => value.Value - was[value.Key]));
        return new([.. groups], changed.Days, changed.UnitHours - baseline.UnitHours);
    }

    private static (int Reached, int InTime) Sum(IEnumerable<(int Reached, int InTime)> runs) =>
        (runs.Sum(run => run.Reached), runs.Sum(run => run.InTime));

    private static ServiceFigures Join(IReadOnlyList<ServiceFigures> runs, double leastValue)
    {
        var quantiles = new Dictionary<int, double>();
        (double Low, double High) Interval(Metric metric, List<double> values)
        {
            var (count, mean) = (values.Count, values.Average());
            if (!quantiles.TryGetValue(count, out var t)) quantiles[count] = t = StudentT.InvCDF(0, 1, count - 1, 0.975);
            var half = t * Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (count - 1) / count);
            return (Math.Max(leastValue, mean - half), Math.Min(metric == Metric.InTime ? 1 : double.PositiveInfinity, mean + half));
        }

        GroupFigures Join(IGrouping<(Breakdown By, string Name), GroupFigures> same)
        {
            var values = same.SelectMany(group => group.Values).GroupBy(value => value.Key, value => value.Value)
                .ToDictionary(metric => metric.Key, metric => metric.ToList());
            return new(same.Key.By, same.Key.Name, values.ToDictionary(metric => metric.Key, metric => metric.Value.Average()))
            {
                Intervals = values.Where(metric => metric.Value.Count > 1)
                    .ToDictionary(metric => metric.Key, metric => Interval(metric.Key, metric.Value)),
                Curve =
                [
                    .. same.SelectMany(group => group.Curve).GroupBy(point => point.Minutes, point => point.Share)
                        .Select(shares => new CurvePoint(shares.Key, shares.Average())),
                ],
                ByHour = [.. same.SelectMany(group => group.ByHour.Index()).GroupBy(hour => hour.Index, hour => hour.Item).Select(Sum)],
                Zones = same.MaxBy(group => group.Zones.Count)!.Zones,
            };
        }

        var groups = runs.SelectMany(run => run.Groups).GroupBy(group => (group.By, group.Name)).Select(Join).OrderBy(group => group.By);
        return new([.. groups], runs[0].Days, runs[0].UnitHours);
    }
}
