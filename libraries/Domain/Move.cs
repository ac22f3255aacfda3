namespace Alcance.Domain;

/// <summary>Units that change site. With no origin they are added, and with no destination they are withdrawn.</summary>
public sealed record Move(int Type, int? From, int? To, int Units)
{
    /// <summary>The fewest moves that turn one layout into another. Where sites have coordinates, the nearest are paired first.</summary>
    public static IReadOnlyList<Move> Between(City city, Layout before, Layout after)
    {
        var moves = new List<Move>();
        for (var type = 0; type < city.Fleet.Count; type++)
        {
            var change = before.Bases.Union(after.Bases).Order()
                .ToDictionary(site => site, site => after.UnitsAt(site, type) - before.UnitsAt(site, type));
            var pairs = (
                from source in change.Keys
                where change[source] < 0
                from target in change.Keys
                where change[target] > 0
                orderby city.Sites[source].Location is { } a && city.Sites[target].Location is { } b ? a.KilometresTo(b) : double.MaxValue
                select (source, target)).ToList();
            foreach (var (source, target) in pairs)
            {
                var units = Math.Min(-change[source], change[target]);
                if (units > 0) moves.Add(new(type, source, target, units));
                change[source] += units;
                change[target] -= units;
            }

            moves.AddRange(change.Where(left => left.Value != 0)
                .Select(left => left.Value < 0 ? new Move(type, left.Key, null, -left.Value) : new Move(type, null, left.Key, left.Value)));
        }

        return moves;
    }
}
