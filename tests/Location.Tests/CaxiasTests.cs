using System.Globalization;
using System.Text.Json.Nodes;
using Alcance.Files;

namespace Alcance.Location.Tests;

public class CaxiasTests
{
    private static readonly JsonNode Reference =
        JsonNode.Parse(File.ReadAllText(Checkout.At("tests", "reference", "duque-de-caxias.json")))!;
    private static readonly Region Caxias = Cities.Caxias;
    private static readonly Problem ByPeople = new("fleet-ic") { Weight = Weighting.Population };

    public static TheoryData<string, double?> Solves =>
        [.. Reference["solve"]!.AsArray().Select(entry => ((string)entry!["args"]!, (double?)entry["objective"]))];

    private static Dictionary<int, double> Front =>
        Reference["sweep"]!["front"]!.AsArray().ToDictionary(point => (int)point!["bases"]!, point => (double)point!["objective"]!);

    [Theory]
    [MemberData(nameof(Solves))]
    public void Each_model_gives_the_objective_that_HiGHS_gave(string arguments, double? objective)
    {
        var problem = Parse(arguments);
        var solution = Caxias.Solve(problem);

        Assert.Equal(objective is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
        if (objective is null) return;
        Assert.Equal(objective.Value, solution.Objective!.Value, 1e-5);
        Assert.Equal(solution.Objective, solution.Bound);
        Assert.Equal(solution.Objective, Optimiser.Score(Caxias, problem, solution.Layout).Objective);
    }

    [Fact]
    public void Each_number_of_bases_gives_its_point_of_the_front()
    {
        foreach (var (bases, objective) in Front)
        {
            Assert.Equal(objective, Caxias.Solve(ByPeople with { Bases = bases }).Objective!.Value, 1e-5);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(10_000)]
    [InlineData(30_000)]
    [InlineData(79_000)]
    [InlineData(80_000)]
    [InlineData(1e9)]
    public void A_price_for_bases_picks_the_point_of_the_front_that_pays_best(double price)
    {
        var (bases, objective) = Front.MaxBy(point => point.Value - price * point.Key);
        var solution = Caxias.Solve(ByPeople with { BasePrice = price });

        Assert.Equal((SolveStatus.Optimal, bases), (solution.Status, solution.Layout.Bases.Count));
        Assert.Equal(objective, solution.Objective!.Value, 1e-5);
    }

    [Fact]
    public void Two_hundred_of_the_8769_tied_layouts_are_distinct_and_whole()
    {
        var problem = Parse("--model mclp --standard 12 --units 9 --weight population");
        var solution = Caxias.Solve(problem with { Alternatives = 200 });

        Assert.Equal(200, solution.Alternatives.Select(other => other.Layout).Distinct().Count());
        Assert.Equal(solution.Layout, solution.Alternatives[0].Layout);
        Assert.All(solution.Alternatives, other => Assert.Equal((solution.Objective, 9), (other.Objective, other.Layout.Units)));
    }

    [Fact]
    public void The_first_MALP_scenario_has_42_tied_optima()
    {
        var problem = Parse("--model malp1 --standard 12 --units 9 --weight population --busy 0.58 --reliability 0.8");
        var alternatives = Caxias.Solve(problem with { Alternatives = 50 }).Alternatives;

        Assert.Equal(42, alternatives.Count(other => other.Objective == 580_059));
    }

    [Theory]
    [InlineData(new[] { "08", "13", "17" }, 1, 591_692.07)]
    [InlineData(new[] { "04" }, 3, 276_000.87)]
    public void The_papers_new_sites_fit_a_budget_of_their_cost_and_not_a_cent_less(string[] ids, int each, double cost)
    {
        var city = CityFolder.Read(Checkout.Caxias).City;
        var region = new Region(city, new Matrix(city.Zones.Count, city.Sites.Count, fill: 1));
        var problem = new Problem("mexclp")
        {
            Units = 3,
            Busy = 0.5,
            NewSites = true,
            MaxPerSite = each,
            Forbid = [.. city.Sites.Select(site => site.Id).Except(ids)],
        };

        var layout = region.Solve(problem with { Budget = cost }).Layout;
        Assert.Equal(3, layout.Units);
        Assert.Equal(cost, layout.Cost(city), 1e-6);
        Assert.Equal(2, region.Solve(problem with { Budget = cost - 0.01 }).Layout.Units);
    }

    [Theory]
    [InlineData(0.80, 3)]
    [InlineData(0.88, 4)]
    [InlineData(0.93, 5)]
    public void The_citys_own_call_rate_gives_the_papers_backups(double reliability, int units) =>
        Assert.Contains($"needs {units} units", Caxias.Solve(new("malp1") { Reliability = reliability }).Notes[0]);

    [Fact]
    public void Added_units_leave_the_others_where_they_are_when_none_may_move()
    {
        var layout = Caxias.Solve(ByPeople with { MaxMoves = 0, Add = new Dictionary<string, int> { ["ALS"] = 1 } }).Layout;

        Assert.Equal(10, layout.Units);
        Assert.All(Caxias.City.Current!.Placements, today => Assert.True(layout.UnitsAt(today.Site, today.Type) >= today.Units));
    }

    [Fact]
    public void A_zone_out_of_reach_is_named_with_the_standard_that_reaches_it()
    {
        var reason = Caxias.Solve(new("lscp") { StandardMinutes = 12 }).Reason;

        Assert.Contains("03 (Amapá)", reason);
        Assert.Contains("The smallest standard that covers every zone is 15.", reason);
    }

    private static Problem Parse(string arguments) => arguments.Split(' ').Chunk(2).Aggregate(new Problem(""), (problem, option) =>
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        var value = option[1];
        return option[0] switch
        {
            "--model" => problem with { Model = value },
            "--weight" => problem with { Weight = Enum.Parse<Weighting>(value, ignoreCase: true) },
            "--standard" => problem with { StandardMinutes = Number(value) },
            "--units" => problem with { Units = (int)Number(value) },
            "--bases" => problem with { Bases = (int)Number(value) },
            "--max-per-site" => problem with { MaxPerSite = (int)Number(value) },
            "--first-cover-weight" => problem with { FirstCoverWeight = Number(value) },
            "--outer-standard" => problem with { OuterStandardMinutes = Number(value) },
            "--inner-share" => problem with { InnerShare = Number(value) },
            "--busy" => problem with { Busy = Number(value) },
            "--reliability" => problem with { Reliability = Number(value) },
            "--backups" =>
                problem with { Backups = value.Split(',').Select(p => p.Split('=')).ToDictionary(p => p[0], p => (int)Number(p[1])) },
            _ => throw new ArgumentException(option[0]),
        };
    });
}
