namespace Alcance.Operations;

/// <summary>Districts for a city that has none, so that a result can still say who gains and who loses.</summary>
internal static class BaseAreas
{
    /// <summary>The city with each zone in the area of the nearest of today's bases. One that has districts is left as it is.</summary>
    public static City Of(City city, TravelMap map)
    {
        if (city.HasDistricts) return city;
        var bases = city.Operations!.Roster!.Duties.Select(duty => duty.Site!.Value).Distinct().Order().ToList();
        if (bases.Count < 2) return city;
        string Area(int zone) => $"Around {city.Sites[bases.MinBy(site => map.From(map.PlaceOfSite(site))[zone])].Label}";
        return city with { Zones = [.. city.Zones.Select((zone, at) => zone with { District = Area(at) })] };
    }

    /// <summary>The figures with each area's zones, which no table of the city gives.</summary>
    public static ServiceFigures WithZones(ServiceFigures figures, City withAreas)
    {
        var zones = withAreas.Zones.Index().ToLookup(zone => zone.Item.District, zone => zone.Index);
        GroupFigures Located(GroupFigures group) => group.By == Breakdown.District ? group with { Zones = [.. zones[group.Name]] } : group;
        return figures with { Groups = [.. figures.Groups.Select(Located)] };
    }
}
