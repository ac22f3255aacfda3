using Alcance.Domain;

namespace Alcance.Contracts;

/// <summary>Questions and answers of live advice for one city, whose ids it looks up once.</summary>
public sealed class AdviceMapping(City city)
{
    private readonly Dictionary<string, int> sites = Positions.Of(city.Sites, site => site.Id);
    private readonly Dictionary<string, int> zones = Positions.Of(city.Zones, zone => zone.Id);

    public static RelocationRules ToDomain(V1.AdviceRules? rules) => rules is null ? new() : new()
    {
        Bases = [.. rules.Bases],
        Busy = rules.HasBusy ? rules.Busy : null,
        MinGain = rules.HasMinGain ? rules.MinGain : null,
        MaxDriveMinutes = rules.HasMaxDriveMinutes ? rules.MaxDriveMinutes : null,
        MaxMoveUps = rules.HasMaxMoveUps ? rules.MaxMoveUps : null,
        DriveDiscount = rules.HasDriveDiscount ? rules.DriveDiscount : null,
        Reach = rules.HasReach ? rules.Reach : null,
    };

    public static V1.AdviceRules ToMessage(RelocationRules rules)
    {
        var message = new V1.AdviceRules { Bases = { rules.Bases } };
        if (rules.Busy is { } busy) message.Busy = busy;
        if (rules.MinGain is { } gain) message.MinGain = gain;
        if (rules.MaxDriveMinutes is { } drive) message.MaxDriveMinutes = drive;
        if (rules.MaxMoveUps is { } moveUps) message.MaxMoveUps = moveUps;
        if (rules.DriveDiscount is { } discount) message.DriveDiscount = discount;
        if (rules.Reach is { } reach) message.Reach = reach;
        return message;
    }

    public List<IdleUnit> ToDomain(IReadOnlyList<V1.FreeUnit> units)
    {
        SizeLimits.Check(units.Count, SizeLimits.Units, "free units", "units");
        return [.. units.Select((unit, index) => ToDomain(unit, $"units[{index}]"))];
    }

    public int Zone(string id, string field) => Find(zones, id, "zone", field);

    public int Type(string name, string field)
    {
        for (var type = 0; type < city.Fleet.Count; type++)
        {
            if (city.Fleet[type].Name.Equals(name, StringComparison.OrdinalIgnoreCase)) return type;
        }

        var known = string.Join(", ", city.Fleet.Select(type => type.Name));
        throw new InputException($"{field}: the fleet has no type \"{name}\". It has {known}.", field);
    }

    public V1.LiveCoverage ToMessage(CoverageNow coverage) => new()
    {
        Coverage = coverage.Share,
        ExpectedCoverage = coverage.Expected,
        Types_ =
        {
            coverage.Types.Select((type, index) =>
                new V1.TypeCoverage { Type = city.Fleet[index].Name, FreeUnits = type.FreeUnits, Coverage = type.Share }),
        },
        Zones = { coverage.Zones.Select(ToMessage) },
    };

    public V1.Candidate ToMessage(Responder responder) => new()
    {
        Unit = responder.Unit.Id,
        Type = city.Fleet[responder.Unit.Type].Name,
        Minutes = responder.Minutes,
        WithinStandard = responder.WithinStandard,
        CoverageCost = responder.CoverageCost,
    };

    public V1.Relocation ToMessage(AdvisedMove move)
    {
        var message = new V1.Relocation { Unit = move.Unit.Id, To = city.Sites[move.To].Id, Gain = move.Gain, Reason = move.Reason };
        if (move.Unit.Site is { } from) message.From = city.Sites[from].Id;
        if (move.Minutes is { } minutes) message.Minutes = minutes;
        return message;
    }

    private static int Find(Dictionary<string, int> positions, string id, string what, string field) =>
        positions.TryGetValue(id, out var index) ? index : throw new InputException($"{field}: the city has no {what} \"{id}\".", field);

    private V1.ZoneCoverage ToMessage(ZoneCover zone, int index)
    {
        var message = new V1.ZoneCoverage { Zone = city.Zones[index].Id, Units = zone.Units, UnitsByType = { zone.UnitsByType } };
        if (zone.Minutes is { } minutes) message.Minutes = minutes;
        return message;
    }

    private IdleUnit ToDomain(V1.FreeUnit unit, string field)
    {
        var position = new GeoPoint(unit.Lat, unit.Lon);
        if (unit.HasLat != unit.HasLon || !position.IsOnEarth)
        {
            throw new InputException($"{field}: a position needs both lat, from -90 to 90, and lon, from -180 to 180.", $"{field}.lat");
        }

        return new(unit.Id, Type(unit.Type, $"{field}.type"), unit.HasSite ? Find(sites, unit.Site, "site", $"{field}.site") : null)
        {
            Position = unit.HasLat ? position : null,
            Zone = unit.HasZone ? Zone(unit.Zone, $"{field}.zone") : null,
            MoveUps = unit.MoveUps,
        };
    }
}
