using Alcance.Domain;
using Alcance.Files;
using Alcance.Files.Logs;
using Alcance.Operations;

namespace Alcance.Instances;

/// <summary>What a planner has told of a service, carried from a city to the import of its next log.</summary>
internal sealed class KeptService(City earlier)
{
    private readonly IReadOnlyDictionary<string, byte[]> files = CityFolder.ToFiles(new(
        (Refit.IsFitted(earlier) ? Refit.Given(earlier) : earlier) with { History = [], Current = earlier.Current }));

    /// <summary>With the earlier city's tables in place of those that the options lack. What was fitted or guessed is found anew.</summary>
    public ImportOptions Into(ImportOptions options)
    {
        InputFile? Kept(string name, bool wasGiven) =>
            wasGiven && files.TryGetValue(name, out var content) ? InputFile.Of($"the city's {name}", content) : null;
        bool Given(ModelPart part) => earlier.Operations?.SourceOf(part) is null or { Evidence: Evidence.Given };

        // Sites at the centres of the last log's zones are no stations, unless a planner has since put units on them.
        var atZones = earlier.Zones.All(zone => earlier.Sites.Any(site => site.Id == zone.Id)) && earlier.History.Count > 0;
        var keepsSites = options.Sites is null && (!atZones || KeepsLayout);
        return options with
        {
            Fit = options.Fit is not { } fit ? null : (city, log, fleetIsGiven, token) =>
                fit(WithPriorities(options.Roster is null ? OnTheLayout(city) : city), log, fleetIsGiven, token),
            Sites = options.Sites ?? Kept("sites.csv", keepsSites),
            Fleet = options.Fleet ?? Kept("fleet.csv", !earlier.Fleet.All(type => type.Guessed.HasFlag(FleetGuess.Units)) || KeepsLayout),
            Hospitals = options.Hospitals ?? Kept("hospitals.csv", Given(ModelPart.Hospitals)),
            Roster = options.Roster ?? Kept("roster.csv", keepsSites && Given(ModelPart.Roster)),
            Standards = options.Standards.Count > 0 || !Given(ModelPart.Priorities)
                ? options.Standards
                : [.. earlier.Operations?.Priorities.Select(priority => (priority.Name, priority.StandardMinutes)) ?? []],
        };
    }

    /// <summary>The imported city with the earlier one's sites to build, survival curve and today's layout.</summary>
    public ImportResult After(ImportResult result)
    {
        var city = result.City;
        var toBuild = earlier.Sites.Where(site => site.IsNew && city.Sites.All(other => other.Id != site.Id));
        city = city with { Sites = [.. city.Sites, .. toBuild], SurvivalCurve = earlier.SurvivalCurve };
        if (!KeepsLayout || city.Operations?.SourceOf(ModelPart.Roster) is { Evidence: Evidence.Given }) return result with { City = city };
        try
        {
            return result with { City = city with { Current = LayoutIn(city) } };
        }
        catch (InputException fault)
        {
            return result with { City = city, Warnings = [.. result.Warnings, $"Today's layout was not kept: {fault.Message}"] };
        }
    }

    private bool KeepsLayout => Refit.HasOwnLayout(earlier) || (earlier.Current is not null && Refit.HasOwnRoster(earlier));

    private bool FollowsLayout => earlier is { Current: not null, Operations.FollowsLayout: true };

    private Layout LayoutIn(City city) => LayoutFile.Read(InputFile.Of("the city's current.csv", files["current.csv"]), city, new());

    private City OnTheLayout(City city)
    {
        try
        {
            return FollowsLayout ? Refit.FollowingLayout(city with { Current = LayoutIn(city) }) : city;
        }
        catch (InputException)
        {
            // After tells the user.
            return city;
        }
    }

    /// <summary>An import's options hold only each priority's standard. A planner may have given it more.</summary>
    private City WithPriorities(City city)
    {
        if (earlier.Operations is not { } had || city.Operations is not { } model) return city;
        var names = city.Fleet.Select(type => type.Name).ToList();
        var typesAreGiven = had.SourceOf(ModelPart.WhoAnswers) is null or { Evidence: Evidence.Given };
        Priority Kept(Priority priority)
        {
            if (had.Priorities.FirstOrDefault(each => each.Name == priority.Name) is not { } was) return priority;
            var types = was.Types.Select(type => names.IndexOf(earlier.Fleet[type].Name)).Where(type => typesAreGiven && type >= 0);
            return priority with { Target = was.Target, Weight = was.Weight, Types = [.. types] };
        }

        return city with { Operations = model with { Priorities = [.. model.Priorities.Select(Kept)] } };
    }
}
