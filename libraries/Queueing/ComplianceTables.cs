namespace Alcance.Queueing;

/// <summary>Where 1, 2, … N free units should stand. These are the tables that the policy compliance follows in a simulation.</summary>
public static class ComplianceTables
{
    private const int MostUnits = 300;

    /// <summary>A table for the fleet or, where each type has its own calls, for each type that has units.</summary>
    /// <param name="layout">Gives the units and the default sites. With none, they are the fleet and every existing site.</param>
    public static IReadOnlyList<PostingTable> Find(
        Region region, Layout? layout, Conditions conditions, CancellationToken cancellation = default)
    {
        var scenario = new Scenario(region, conditions with { Policy = conditions.Policy with { Name = RelocationPolicy.Compliance } });
        if (layout is not null) QueueingSystem.Check(region.City, layout);
        var placements = layout?.Placements ?? [.. region.City.Fleet.Select((type, index) => new Placement(0, index, type.Units))];
        var plan = new RelocationPlan(scenario, [.. placements.Select(scenario.Station)], layout, cancellation);
        return [.. plan.TableProblems.Where(problem => problem.Units > 0).Select(p => Describe(p, plan.Tables[p.Team], cancellation))];
    }

    /// <summary>A table has a level for each unit, so its size grows with the square of the fleet.</summary>
    internal static void CheckSize(int units) => SizeLimits.Check(units, MostUnits, "units for a compliance table", "layout");

    private static PostingTable Describe(TableProblem problem, int[][] table, CancellationToken cancellation)
    {
        var (map, team) = (problem.Map, problem.Team);
        var calls = map.Shares.Where((_, stream) => map.TeamOfStream(stream) == team).Sum();
        double OfOwn(double share) => calls > 0 ? Math.Min(1, share / calls) : 0;
        var (levels, below, bound) = (new List<TableLevel>(), new List<int>(), 0.0);
        foreach (var sites in table.Skip(1))
        {
            var cover = new ExpectedCover(map, sites.Length);
            foreach (var site in sites) cover.Add(map.From(site, team), team);
            var added = sites.ToList();
            below = [.. below.FindAll(added.Remove), .. added];
            levels.Add(new(below, problem.Chances[sites.Length], OfOwn(cover.Covered), OfOwn(cover.Expected), added.Count - 1));
            bound += problem.Chances[sites.Length] * OfOwn(LevelBound.Of(problem, sites.Length, cover.Expected, cancellation));
        }

        return new(map.ByType ? team : null, map.Busy[team], calls, levels, bound);
    }
}
