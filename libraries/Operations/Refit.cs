namespace Alcance.Operations;

/// <summary>Keeps a model of operations true to a city's tables when a planner changes one of them.</summary>
public static class Refit
{
    /// <summary>The city without what was fitted to its log, so that no fitted row holds on to a place or a name that is to go.</summary>
    public static City Given(City city) =>
        ModelFit.Given(city with { Operations = city.Operations ?? new() }) with { Current = HasOwnLayout(city) ? city.Current : null };

    /// <summary>Whether a fit could be made, and would replace only what an earlier one found.</summary>
    public static bool Applies(City city, IncidentLog? log) =>
        log is not null && ModelFit.Obstacle(log) is null && (IsFitted(city) || city.Operations is null or { Times: [], Rules: [] });

    /// <summary>Whether today's layout is the planner's, and not one that a fit drew from the roster.</summary>
    public static bool HasOwnLayout(City city) => city.Current is { } today
        && (city.Operations is not { Roster: { } roster, FollowsLayout: false } || !today.Equals(roster.PeakLayout()));

    /// <summary>Whether the model was fitted to a log, and is not only typed tables and defaults.</summary>
    public static bool IsFitted(City city) => city.Operations is { } model && ServiceModel.IsFitted(model);

    /// <summary>Whether a roster of the planner's says where the units stand.</summary>
    public static bool HasOwnRoster(City city) =>
        city.Operations is { Roster: not null } model && model.SourceOf(ModelPart.Roster) is null or { Evidence: Evidence.Given };

    /// <summary>Has the next fit spread the duties that it infers over today's layout.</summary>
    public static City FollowingLayout(City city)
    {
        var bases = new ModelSource(
            ModelPart.Bases, Evidence.Given, 0, "As today's layout has them. Which duty is at which of its bases is assumed.")
        {
            Warning = "The log cannot confirm today's layout, as the speeds were fitted to it. If the units stand elsewhere, the gains "
                + "from moving them are wrong.",
        };
        var roster = new ModelSource(ModelPart.Roster, Evidence.Fitted, 0, "");
        return city with { Operations = (city.Operations ?? new()).With(bases).With(roster) };
    }

    /// <summary>Whether each type of the fleet has just the units that the roster has on duty at once.</summary>
    public static bool FleetFollowsRoster(City city) =>
        city.Operations?.Roster is { } roster && city.Fleet.Index().All(type => type.Item.Units == roster.AtPeak(type.Index).Count);

    /// <summary>With today's layout as the roster has it, where that places every duty and the fleet is large enough.</summary>
    public static City WithRostersLayout(City city) =>
        city with { Current = ModelFit.WithTodaysUnits(city, fleetIsGiven: true).Current ?? city.Current };
}
