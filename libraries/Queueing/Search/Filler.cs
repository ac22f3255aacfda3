namespace Alcance.Queueing;

/// <summary>Puts the rest of the fleet on a layout's bases: greedily, and then moving the added units while that helps.</summary>
internal sealed class Filler
{
    /// <summary>The work of one pass over the added units. Where trying every base would take more, the likeliest are tried.</summary>
    private const double PassWork = 6e7;

    private const int MostPasses = 3;
    private const double ExactEffort = 25_000;

    private readonly Scenario scenario;
    private readonly Problem problem;
    private readonly Layout given;
    private readonly IReadOnlyList<UnitType> fleet;
    private readonly CancellationToken cancellation;
    private readonly List<Placement> added = [];
    private readonly int width;

    public Filler(Scenario scenario, Problem problem, Layout given, CancellationToken cancellation)
    {
        QueueingSystem.Check(scenario.City, given);
        (this.scenario, this.problem, this.given, this.cancellation) = (scenario, problem, given, cancellation);
        fleet = Fleets.Of(scenario.City, problem);
        var spare = Math.Max(1, fleet.Sum(type => type.Units) - given.Units);
        width = (int)Math.Clamp(PassWork / spare / Scorer.Cost(scenario.Zones, given.Bases.Count), 2, int.MaxValue);
    }

    private Layout Filled => new([.. given.Placements, .. added]);

    public Layout Fill()
    {
        var aim = new Aim(scenario, CongestionGoal.Coverage);
        var scorer = new Scorer(aim, exact: false, cancellation);
        var open = Enumerable.Range(0, fleet.Count).ToList();
        while (Filled is var layout && open.Where(type => layout.UnitsOf(type) < fleet[type].Units).ToList() is { Count: > 0 } wanting)
        {
            // Types take turns, so that one does not use up the room or the money before another has its share.
            var type = wanting.MinBy(type => (double)layout.UnitsOf(type) / fleet[type].Units);
            if (Best(scorer, layout, type, withoutQueue: true) is var (placement, _)) added.Add(placement);
            else open.Remove(type);
        }

        if (Scorer.ExactIsCheap(scenario, Stations(Filled), ExactEffort)) scorer = new(aim, exact: true, cancellation);
        var passes = 0;
        while (passes++ < MostPasses && MoveAdded(scorer)) cancellation.ThrowIfCancellationRequested();
        return Filled;
    }

    private bool MoveAdded(Scorer scorer)
    {
        var moved = false;
        foreach (var unit in added.Distinct().ToList())
        {
            var before = scorer.Of(Stations(Filled));
            added.Remove(unit);
            var best = Best(scorer, Filled, unit.Type, withoutQueue: false);
            var better = best is var (_, score) && score.Beats(before);
            added.Add(better ? best!.Value.Placement : unit);
            moved |= better;
        }

        return moved;
    }

    private (Placement Placement, Score Score)? Best(Scorer scorer, Layout layout, int type, bool withoutQueue)
    {
        var cost = layout.Cost(scenario.City);
        var sites = given.Bases.Where(site => HasRoom(layout, site, type)
            && !(cost + scenario.City.Sites[site].CostPerUnit > problem.Budget * (1 + 1e-12))).ToList();
        if (sites.Count > width)
        {
            var gains = scorer.Gains(Stations(layout), type);
            sites = [.. sites.OrderByDescending(site => gains[site]).Take(width)];
        }

        (Placement Placement, Score Score)? best = null;
        foreach (var unit in sites.Select(site => new Placement(site, type, 1)))
        {
            var score = scorer.Of(Stations(new([.. layout.Placements, unit])), withoutQueue);
            if (best is null || score.Beats(best.Value.Score)) best = (unit, score);
        }

        return best;
    }

    private bool HasRoom(Layout layout, int site, int type) =>
        layout.UnitsAt(site) < (scenario.City.Sites[site].Capacity ?? problem.Capacity ?? int.MaxValue)
        && layout.UnitsAt(site, type) < (problem.MaxPerSite ?? int.MaxValue);

    private Station[] Stations(Layout layout) => [.. layout.Placements.Select(scenario.Station)];
}
