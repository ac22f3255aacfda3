using Alcance.Files.Tables;

namespace Alcance.Files.Geography;

/// <summary>The zones that a log itself names, each at the mean of its calls' places where the log has them.</summary>
internal sealed class NamedZoning : Zoning
{
    public NamedZoning(IEnumerable<(string Name, GeoPoint? Point)> calls)
    {
        var sums = new Dictionary<string, (double Lat, double Lon, int Count)>();
        foreach (var (name, point) in calls)
        {
            var sum = sums.GetValueOrDefault(name);
            sums[name] = point is { } at ? (sum.Lat + at.Lat, sum.Lon + at.Lon, sum.Count + 1) : sum;
        }

        var spellings = sums.GroupBy(sum => Names.Key(sum.Key)).OrderBy(same => same.Key, StringComparer.Ordinal);

        // Three decimals are a hundred metres, so that a zone of one call does not give its address away.
        Zones =
        [
            .. spellings.Select(same => new Zone(same.First().Key)
            {
                Location = same.Sum(sum => sum.Value.Count) is > 0 and var count
                    ? new(Math.Round(same.Sum(sum => sum.Value.Lat) / count, 3), Math.Round(same.Sum(sum => sum.Value.Lon) / count, 3))
                    : null,
            }),
        ];
    }

    public override IReadOnlyList<Zone> Zones { get; }

    public override string Description => $"The zones are the {Zones.Count:N0} that the log names.";

    public override int Find(GeoPoint point) => -1;
}
