using Alcance.Domain;
using Alcance.Files;
using Alcance.Operations;

namespace Alcance.Instances;

/// <summary>A city with one table replaced, and all that follows from it: the model, today's layout and the travel times.</summary>
internal sealed class TableChange(CityRevision revision, CancellationToken cancellation)
{
    public List<string> Notes { get; } = [];

    public CityData Apply(CityData before)
    {
        var table = revision.Table;
        if (table == CityTable.Current && Refit.HasOwnRoster(before.City))
        {
            throw new InputException("This city's roster says where its units stand. Change the roster, or remove it first.", "table");
        }

        var refits = Refit.Applies(before.City, before.Log) && table is not (CityTable.Fleet or CityTable.NewSites or CityTable.Times);
        var given = WithoutSources(refits ? Refit.Given(before.City) : before.City);
        var after = revision.Apply(before with { City = given });
        if (revision is { Table: CityTable.Priorities, File: not null }) after = after with { City = WithFirstStandard(after.City) };
        if (refits) after = Fitted(after, before.City);
        else if (table is CityTable.Roster or CityTable.Fleet) after = after with { City = Refit.WithRostersLayout(after.City) };

        var lost = Untimed(after) - (before.Times is null ? int.MaxValue : Untimed(before));
        if (lost > 0 && table != CityTable.Times)
        {
            Notes.Add($"Sites that are new or have moved get estimated travel times: {lost:N0}. Give the road map or the times again.");
        }

        return after;
    }

    private static int Untimed(CityData data) => Enumerable.Range(0, data.City.Sites.Count)
        .Count(site => data.Times is not { } times || Enumerable.Range(0, times.Rows).All(zone => double.IsNaN(times[zone, site])));

    /// <summary>As in an import, a type whose standard was only guessed takes that of the most urgent priority.</summary>
    private static City WithFirstStandard(City city)
    {
        var minutes = city.Operations!.Priorities[0].StandardMinutes;
        UnitType Settled(UnitType type) => type.Guessed.HasFlag(FleetGuess.StandardMinutes)
            ? type with { StandardMinutes = minutes, Guessed = type.Guessed & ~FleetGuess.StandardMinutes }
            : type;
        return city with { Fleet = [.. city.Fleet.Select(Settled)] };
    }

    /// <summary>A table with no stated source is the planner's.</summary>
    private City WithoutSources(City city)
    {
        ModelPart[] parts = revision.Table switch
        {
            CityTable.Hospitals => [ModelPart.Hospitals, ModelPart.Handover],
            CityTable.Priorities => [ModelPart.Priorities, ModelPart.WhoAnswers],
            CityTable.Roster or CityTable.Current => [ModelPart.Roster, ModelPart.Bases],
            _ => [],
        };
        return city.Operations is { } model
            ? city with { Operations = model with { Sources = [.. model.Sources.ExceptBy(parts, source => source.Part)] } }
            : city;
    }

    private CityData Fitted(CityData data, City before)
    {
        var city = revision is { Table: CityTable.Current, File: not null } ? Refit.FollowingLayout(data.City) : data.City;
        (city, var notes) = ModelFit.ForImport(city, data.Log, fleetIsGiven: !Refit.FleetFollowsRoster(before), cancellation);
        if (data.City.Current is { } own && revision.Table != CityTable.Roster) city = city with { Current = own };
        if (city.Sites.Count > data.City.Sites.Count) Notes.Add(city.Operations!.SourceOf(ModelPart.Bases)!.Detail);
        Notes.AddRange(notes.Count > 0 ? notes : ["The model of operations was fitted to the log again."]);
        return CityRevision.WithCity(data, city);
    }
}
