using System.Diagnostics;

namespace Alcance.Queueing;

/// <summary>What layouts deliver once their units are busy, and the search for the layout that delivers most.</summary>
public static class Congestion
{
    public static ModelInfo SearchModel { get; } = new(
        Problem.HypercubeModel,
        "Most expected coverage under congestion, or the best response time or survival, by search",
        MaximisesCover: true,
        Pooled: false,
        [
            "weight", "units", "standard", "service_minutes", "goal", "max_moves", "add", "max_minutes", "alternatives", "district_floor",
            "max_p90", "max_district_loss", "max_zone_loss", "tolerance",
        ])
    {
        IsSearch = true,
    };

    /// <summary>Refuses conditions that the city has no data for, or that their method cannot honour.</summary>
    public static void Check(City city, Conditions conditions, bool forSearch = false)
    {
        ConditionRules.Check(city, conditions);
        if (forSearch) ConditionRules.CheckFixedBases(conditions);
    }

    /// <summary>Refuses such conditions, and with them a problem that the search cannot take.</summary>
    public static void CheckWith(City city, Conditions conditions, Problem? search)
    {
        Check(city, conditions, forSearch: search is not null);
        if (search is null) return;
        search.Check();
        search.RefuseAllBut(SearchModel.Honours);
        HarmRules.Check(city, search);
        _ = new PlacementRules(city, search, pooled: false);
    }

    /// <summary>Whether a region should come with its times between zones, where it can have them.</summary>
    public static bool UsesZoneTimes(City city, Conditions conditions) =>
        conditions.QueuedFrom == QueuedOrigin.Scene || (conditions.Policy.Roams && Adviser.UsesZoneTimes(city));

    /// <summary>Evaluates a layout by the method given; by default exactly where that is quick, else by the approximation.</summary>
    /// <exception cref="OverloadedException">The queue is unlimited and has no steady state.</exception>
    /// <exception cref="InputException">The layout is empty, or too large for the exact method.</exception>
    /// <exception cref="NoAnswerException">The method did not converge.</exception>
    public static Performance Evaluate(
        Region region, Layout layout, Conditions conditions, int threads = 1, CancellationToken cancellation = default) =>
        Evaluation.Of(new(region, conditions), layout, threads, cancellation);

    /// <summary>One replication of a simulation, numbered from 0. A seed and a number give the same calls under every layout.</summary>
    public static Performance Replicate(
        Region region, Layout layout, Conditions conditions, int replication, CancellationToken cancellation = default)
    {
        var started = Stopwatch.GetTimestamp();
        var performance = Simulator.Run(new(new(region, conditions), layout), replication, cancellation);
        return performance with { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
    }

    /// <summary>The means of some replications, with 95 % confidence intervals.</summary>
    public static Performance Pool(Region region, Conditions conditions, IReadOnlyList<Performance> replications) =>
        replications.All(replication => replication.Zones.Count == 0 || replication.Zones.Count == region.City.Zones.Count)
            ? Replications.Join(conditions, replications)
            : throw new InputException("The replications are of another city.", "replications");

    /// <summary>Puts the rest of the problem's fleet on a layout's own bases, each unit where it adds most expected coverage.</summary>
    public static Layout Fill(
        Region region, Problem problem, Conditions conditions, Layout layout, CancellationToken cancellation = default) =>
        new FleetFiller(QueueingInput.For(region, problem, conditions), problem, layout, cancellation).Fill();

    /// <summary>Searches for the layout that best meets the problem's goal. It has no performance only where it is infeasible.</summary>
    /// <exception cref="OverloadedException">Every layout found is overloaded.</exception>
    /// <exception cref="NoAnswerException">No layout was found that keeps the rules, though none was shown to be impossible.</exception>
    public static (Solution Solution, Performance? Performance) Search(
        Region region, Problem problem, Conditions conditions, int threads = 1, CancellationToken cancellation = default)
    {
        problem.RefuseAllBut(SearchModel.Honours);
        return new LayoutSearch(QueueingInput.For(region, problem, conditions), problem, threads, cancellation).Run();
    }

    /// <summary>The busy fraction of a unit at each site: a base's own, and elsewhere that of the units around it.</summary>
    public static double[] SiteBusy(Region region, Layout layout, Performance performance) => SiteWorkloads.Of(region, layout, performance);
}
