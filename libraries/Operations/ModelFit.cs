namespace Alcance.Operations;

/// <summary>Fits a model of operations to a city's log.</summary>
public static class ModelFit
{
    public const int LeastDays = 3, LeastJobs = 100;

    /// <summary>Why a log is too little to fit a model to, as a clause; null where it is enough.</summary>
    public static string? Obstacle(IncidentLog log)
    {
        var days = log.Calls.Count == 0 ? 0 : Window.Of(log).Days;
        var jobs = log.Responses.Count(job => job.OnScene >= 0 || job.Available >= 0);
        var size = $"{jobs:N0} timed jobs in {days:N0} {(days == 1 ? "day" : "days")}";
        return days >= LeastDays && jobs >= LeastJobs
            ? null
            : $"it is too short, with {size}, where {LeastJobs} in {LeastDays} days are the least";
    }

    /// <summary>The model for a city that was just imported, and so has no travel times of its own. Its given tables are kept.</summary>
    /// <param name="fleetIsGiven">Otherwise each type gets as many units as the roster has on duty at once.</param>
    /// <returns>The city with the model, today's layout where it is known and any bases found; and what to tell the user.</returns>
    public static (City City, IReadOnlyList<string> Notes) ForImport(
        City city, IncidentLog? log, bool fleetIsGiven, CancellationToken cancellation = default)
    {
        (City, IReadOnlyList<string>) Unfitted(string note) => (WithTodaysUnits(city, fleetIsGiven), [note]);
        var obstacle = log is null ? "it has no times of day at which units were on scene or available"
            : city.Zones.Count > SizeLimits.SimulatedZones ? $"there are more than {SizeLimits.SimulatedZones:N0} zones"
            : Obstacle(log);
        if (obstacle is not null) return Unfitted($"No model of operations was fitted to the log: {obstacle}.");
        if (city.Zones.Any(zone => zone.Location is null) || city.Sites.Any(site => site.Location is null))
        {
            return Unfitted("The model of operations will be fitted to the log once the city has travel times.");
        }

        var geography = new Geography(city, null);
        var fitted = Of(city, log!, geography, cancellation);
        var sources = Defaults.Complete(fitted, TravelMap.Of(geography, fitted)).Operations!.Sources;
        return (WithTodaysUnits(fitted with { Operations = fitted.Operations! with { Sources = sources } }, fleetIsGiven), []);
    }

    /// <summary>Fits anew all that the planner did not give.</summary>
    internal static City Of(City city, IncidentLog log, Geography geography, CancellationToken cancellation)
    {
        var given = Given(LogPriorities.Ensure(city, log));
        return new Fitter(given, LogRepairs.Of(LogPriorities.Align(given, log)), geography, cancellation).Fit();
    }

    /// <summary>The city without what an earlier fit found. A table with no stated source was typed, and is the planner's.</summary>
    internal static City Given(City city)
    {
        var model = city.Operations!;
        bool IsGiven(ModelPart part) => model.SourceOf(part) is null or { Evidence: Evidence.Given };
        bool IsKept(ModelSource source) =>
            source.Part == ModelPart.Priorities || (source.Part is ModelPart.Roster or ModelPart.Bases && Posts.FollowLayout(city));
        var duties = model.Roster?.Duties.Select(duty => IsGiven(ModelPart.Bases) ? duty : duty with { Site = null });
        var priorities = model.Priorities.Select(each => IsGiven(ModelPart.WhoAnswers) ? each : each with { Types = [] });
        var hospitals = model.Hospitals.Select(each => IsGiven(ModelPart.Handover) ? each : each with { HandoverMinutes = null });
        return city with
        {
            Operations = new()
            {
                Priorities = [.. priorities],
                Hospitals = IsGiven(ModelPart.Hospitals) ? [.. hospitals] : [],
                Roster = IsGiven(ModelPart.Roster) && duties is not null ? new([.. duties]) : null,
                Rules = [.. model.Rules.Where(rule => rule.Kind is >= RuleKind.BreakMinutes and <= RuleKind.LastCallMinutes)],
                Sources = [.. model.Sources.Where(IsKept)],
            },
        };
    }

    internal static City WithTodaysUnits(City city, bool fleetIsGiven)
    {
        if (city.Operations is not { Roster: { } roster } model) return city;
        var peaks = city.Fleet.Select((_, type) => roster.AtPeak(type).Count).ToList();
        if (peaks.Sum() > SizeLimits.Units) return city;
        var fleet = fleetIsGiven ? city.Fleet : [.. city.Fleet.Zip(peaks, (type, units) => type with { Units = units })];
        var known = model.SourceOf(ModelPart.Bases)?.Evidence != Evidence.Assumed && roster.Duties.All(duty => duty.Site is not null);
        var fits = fleet.Zip(peaks).All(type => type.Second <= type.First.Units);
        return city with { Fleet = fleet, Current = Posts.FollowLayout(city) ? city.Current : known && fits ? roster.PeakLayout() : null };
    }
}
