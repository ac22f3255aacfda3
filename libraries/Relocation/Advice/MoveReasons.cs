namespace Alcance.Relocation;

/// <summary>Why a unit should go to a base, for a dispatcher to read.</summary>
internal static class MoveReasons
{
    /// <param name="cover">The other units, without the one that moves.</param>
    /// <param name="before">The streams that it covers if it stays.</param>
    public static string For(ProposedMove move, int[] before, CoverMap map, ExpectedCover cover)
    {
        var reach = $"Here a base covers what it reaches within {map.Reach:0.##} times the standard.";
        return map.Reach == 1 ? Gains(move, before, map, cover) : $"{Gains(move, before, map, cover)} {reach}";
    }

    private static string Gains(ProposedMove move, int[] before, CoverMap map, ExpectedCover cover)
    {
        var (city, zones, group) = (map.Demand.City, map.Demand.Zones, move.Unit.Group);
        var (site, after) = (city.Sites[move.To].Label, map.From(move.To, group));
        var gained = after.Except(before).ToList();
        if (gained.Count == 0) return $"No base with room covers any calls within the standard; {site} is as good as any.";

        string Name(List<int> streams)
        {
            var (busiest, others) = (streams.MaxBy(stream => map.Shares[stream]) % zones, streams.DistinctBy(s => s % zones).Count() - 1);
            var more = others switch { 0 => "", 1 => " and 1 other zone", _ => $" and {others:N0} other zones" };
            return $"zone {city.Zones[busiest].Label}{more} ({100 * streams.Sum(stream => map.Shares[stream]):0.#} % of calls)";
        }

        var unit = map.ByType && map.Groups > 1 ? $"{city.Fleet[group].Name} unit" : "unit";
        var holes = gained.FindAll(stream => cover.UnitsCovering(stream) == 0);
        var reason = holes.Count > 0
            ? $"From {site} it covers {Name(holes)}, which no other free {unit} does."
            : $"From {site} it backs up {Name(gained)}, in case a free {unit} there is called out.";
        var left = before.Except(after).Where(stream => cover.UnitsCovering(stream) == 0).ToList();
        return left.Count > 0 ? $"{reason} It leaves {Name(left)} uncovered." : reason;
    }
}
