namespace Alcance.Queueing.Tests;

public class FillTests
{
    private static readonly Problem Any = new(Problem.DefaultModel);
    private static readonly City Caxias = Towns.Caxias.City;

    [Fact]
    public void An_overloaded_pair_of_bases_gets_the_best_split_of_the_whole_fleet()
    {
        var bases = Towns.At(Caxias, "10 20");
        var best = Enumerable.Range(1, 8).Max(units => Coverage(new([new(bases.Bases[0], 1, units), new(bases.Bases[1], 1, 9 - units)])));

        var filled = Fill(Towns.Caxias, Any, bases);

        Assert.Equal(bases.Bases, filled.Bases);
        Assert.Equal([2, 7], [filled.UnitsOf(0), filled.UnitsOf(1)]);
        Assert.Equal(best, Coverage(filled), 1e-9);
    }

    [Fact]
    public void The_bases_of_the_best_known_layout_are_filled_to_it() =>
        Assert.Equal(0.65696, Coverage(Fill(Towns.Caxias, Any, Towns.At(Caxias, "10 20 23 34 41 48"))), 5e-6);

    [Fact]
    public void Capacity_a_given_limit_for_each_site_and_added_units_are_honoured()
    {
        var bases = Towns.At(Caxias, "10 20");
        Assert.Equal(6, Fill(Towns.Caxias, Any with { Capacity = 3 }, bases).Units);
        Assert.All(Fill(Towns.Caxias, Any with { MaxPerSite = 1 }, bases).Placements, placement => Assert.Equal(1, placement.Units));
        Assert.Equal(4, Fill(Towns.Caxias, Any with { Add = new Dictionary<string, int> { ["ALS"] = 2 } }, bases).UnitsOf(0));
    }

    [Fact]
    public void The_budget_stops_the_filling()
    {
        var town = Towns.Of([1], [1]);
        town = town with { City = town.City with { Sites = [new("s") { FixedCost = 100, CostPerUnit = 10 }] } };
        Assert.Equal(3, Fill(town, Any with { Units = 9, Budget = 135 }, Towns.Units(1)).Units);
    }

    [Fact]
    public void A_large_fleet_is_filled_better_than_by_sharing_it_out_evenly()
    {
        var town = Towns.Random(new(1), zones: 1_500, sites: 30, advanced: 0, basic: 120, minutesAcross: 70);
        var conditions = new Conditions { CallsPerHour = 70, Dispatch = DispatchRule.Pooled };
        Layout Each(int units) => new(Enumerable.Range(0, 30).Select(site => new Placement(site, 1, units)));

        var filled = Congestion.Fill(town, Any, conditions, Each(1), TestContext.Current.CancellationToken);

        Assert.Equal(120, filled.Units);
        Assert.True(town.Evaluate(filled, conditions).ExpectedCoverage > town.Evaluate(Each(4), conditions).ExpectedCoverage);
    }

    private static Layout Fill(Region region, Problem problem, Layout layout) =>
        Congestion.Fill(region, problem, Towns.Identical, layout, TestContext.Current.CancellationToken);

    private static double Coverage(Layout layout) => Towns.Caxias.Evaluate(layout, Towns.Identical).ExpectedCoverage;
}
