using Alcance.Domain;

namespace Alcance.Contracts;

public static class CityMapping
{
    public static V1.City ToMessage(this City city)
    {
        var message = new V1.City
        {
            Name = city.Name,
            Zones = { city.Zones.Select(ToMessage) },
            Sites = { city.Sites.Select(ToMessage) },
            Fleet = { city.Fleet.Select(ToMessage) },
            Current = { city.Current?.ToMessage(city) ?? [] },
            SpeedKmh = city.SpeedKmh,
            Detour = city.Detour,
            WeeklyRates = { city.WeeklyRates },
            Guesses = { city.Guesses },
            FedBack = { city.FedBack.Select(FedBackMapping.ToMessage) },
            SurvivalCurve = { city.SurvivalCurve.Select(at => new V1.SurvivalPoint { Minutes = at.Minutes, Survival = at.Share }) },
            CallSets = { city.CallSets.Select(ToMessage) },
            Shifts = { city.Shifts.Select(shift => new V1.Shift { Calls = ToMessage(shift.Calls), Units = { shift.Units } }) },
            Operations = city.Operations is { } model ? new OperationsWriter(city, model).Write() : null,
        };
        if (city.PeriodDays is { } days) message.PeriodDays = days;
        if (city.History.Count > 0)
        {
            message.History = new()
            {
                Minutes = { city.History.Select(call => call.Minute) },
                Zones = { city.History.Select(call => call.Zone) },
                Types_ = { city.History.Select(call => call.Type) },
                ServiceMinutes = { city.History.Select(call => call.ServiceMinutes) },
            };
        }

        return message;
    }

    /// <summary>The city of a message that has passed <see cref="CityCheck"/>.</summary>
    public static City ToDomain(this V1.City message)
    {
        var city = new City(
            message.Name, [.. message.Zones.Select(ToDomain)], [.. message.Sites.Select(ToDomain)], [.. message.Fleet.Select(ToDomain)])
        {
            PeriodDays = message.HasPeriodDays ? message.PeriodDays : null,
            SpeedKmh = message.HasSpeedKmh ? message.SpeedKmh : City.DefaultSpeedKmh,
            Detour = message.HasDetour ? message.Detour : City.DefaultDetour,
            WeeklyRates = [.. message.WeeklyRates],
            Guesses = [.. message.Guesses],
            FedBack = FedBackMapping.ToDomain(message.FedBack),
            SurvivalCurve = [.. message.SurvivalCurve.Select(point => new CurvePoint(point.Minutes, point.Survival))],
            CallSets = [.. message.CallSets.Select(ToDomain)],
            Shifts = [.. message.Shifts.Select(shift => new Shift(ToDomain(shift.Calls), [.. shift.Units]))],
            History = message.History is { } calls
                ? [.. calls.Minutes.Select(
                    (minute, n) => new RecordedCall(minute, calls.Zones[n], calls.Types_[n], calls.ServiceMinutes[n]))]
                : [],
        };
        if (message.Operations is { } model) city = city with { Operations = new OperationsReader(city, model).Read() };
        return message.Current.Count == 0 ? city : city with { Current = message.Current.ToDomain(city, "current") };
    }

    private static V1.Zone ToMessage(Zone zone)
    {
        var message = new V1.Zone { Id = zone.Id, CallsByType = { zone.CallsByType } };
        if (zone.Name is { } name) message.Name = name;
        if (zone.Location is { } place) (message.Lat, message.Lon) = place;
        if (zone.District is { } district) message.District = district;
        if (zone.Population is { } people) message.Population = people;
        if (zone.Calls is { } calls) message.Calls = calls;
        return message;
    }

    private static Zone ToDomain(V1.Zone zone) => new(zone.Id)
    {
        Name = zone.HasName ? zone.Name : null,
        Location = zone.HasLat ? new(zone.Lat, zone.Lon) : null,
        District = zone.HasDistrict ? zone.District : null,
        Population = zone.HasPopulation ? zone.Population : null,
        Calls = zone.CallsByType.Count > 0 ? zone.CallsByType.Sum() : zone.HasCalls ? zone.Calls : null,
        CallsByType = [.. zone.CallsByType],
    };

    private static V1.Site ToMessage(Site site)
    {
        var message = new V1.Site { Id = site.Id, FixedCost = site.FixedCost, CostPerUnit = site.CostPerUnit, IsNew = site.IsNew };
        if (site.Name is { } name) message.Name = name;
        if (site.Location is { } place) (message.Lat, message.Lon) = place;
        if (site.Capacity is { } capacity) message.Capacity = capacity;
        return message;
    }

    private static Site ToDomain(V1.Site site) => new(site.Id)
    {
        Name = site.HasName ? site.Name : null,
        Location = site.HasLat ? new(site.Lat, site.Lon) : null,
        Capacity = site.HasCapacity ? site.Capacity : null,
        FixedCost = site.FixedCost,
        CostPerUnit = site.CostPerUnit,
        IsNew = site.IsNew,
    };

    private static V1.UnitType ToMessage(UnitType type)
    {
        var message = new V1.UnitType
        {
            Name = type.Name,
            Units = type.Units,
            StandardMinutes = type.StandardMinutes,
            ServiceMinutes = type.ServiceMinutes,
            ObservedServiceMinutes = { type.ObservedServiceMinutes },
            UnitsGuessed = type.Guessed.HasFlag(FleetGuess.Units),
            StandardGuessed = type.Guessed.HasFlag(FleetGuess.StandardMinutes),
            ServiceGuessed = type.Guessed.HasFlag(FleetGuess.ServiceMinutes),
        };
        if (type.CostPerHour is { } cost) message.CostPerHour = cost;
        return message;
    }

    private static UnitType ToDomain(V1.UnitType type) => new(type.Name, type.Units, type.StandardMinutes, type.ServiceMinutes)
    {
        ObservedServiceMinutes = [.. type.ObservedServiceMinutes],
        CostPerHour = type.HasCostPerHour ? type.CostPerHour : null,
        Guessed = (type.UnitsGuessed ? FleetGuess.Units : 0) | (type.StandardGuessed ? FleetGuess.StandardMinutes : 0)
            | (type.ServiceGuessed ? FleetGuess.ServiceMinutes : 0),
    };

    private static V1.CallSet ToMessage(CallSet set) =>
        new() { Name = set.Name, Calls = { set.Calls }, CallsByType = { set.CallsByType.SelectMany(calls => calls) } };

    private static CallSet ToDomain(V1.CallSet set) =>
        new(set.Name, [.. set.Calls]) { CallsByType = [.. set.CallsByType.Chunk(set.Calls.Count)] };
}
