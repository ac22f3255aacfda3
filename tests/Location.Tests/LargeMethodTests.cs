namespace Alcance.Location.Tests;

/// <summary>The methods that only large problems use, brought down to small ones by their thresholds.</summary>
public class LargeMethodTests
{
    private static readonly Thresholds Low = new()
    {
        FewPairs = 0,
        NonzerosToPrice = 0,
        NodesToShare = 1,
        FirstWork = 20_000,
        BasesFreed = 2,
        RoundsBeforeCuts = 0,
    };

    private static readonly Thresholds Cramped = Low with { MostWaitingBytes = 2_000, MostListEntries = 500, EntriesForCuts = 0 };

    [Theory]
    [MemberData(nameof(Draws.Models), MemberType = typeof(Draws))]
    public void They_give_the_best_of_all_layouts_whatever_the_scale_of_the_weights(string model)
    {
        for (var seed = 0; seed < 24 * Draws.Rounds; seed++)
        {
            var random = new Random(seed);
            var region = model == "multi-period" ? Draws.City(seed, 8, 4, 1, 2, 9) : Draws.City(seed, 9, 6, 1 + seed % 2, 2, 8);
            region = Scaled(region, random, seed % 4);
            var constraints = Draws.Constraints.Where(field => field == "max_calls_per_base" ? seed % 3 == 0 : random.Next(7) == 0);
            var problem = Draws.Problem(model, region.City, random, constraints);
            var brute = new BruteForce(region, problem);
            var (ranking, context) = (brute.Ranking(), $"seed {seed}: {Draws.Describe(problem)}");

            foreach (var thresholds in new[] { new(), Low })
            {
                var solution = Solve(region, problem, thresholds);

                Assert.True(solution.Status == (ranking.Count == 0 ? SolveStatus.Infeasible : SolveStatus.Optimal), context);
                if (ranking.Count == 0) continue;
                var bases = solution.Shifts.SelectMany(shift => shift.Layout.Bases).Union(solution.Layout.Bases).Count();
                var priced = solution.Objective!.Value - (problem.BasePrice ?? 0) * bases;
                Assert.True(Math.Abs(priced - ranking[0]) <= 1e-9 * Math.Abs(ranking[0]), $"{priced} for {ranking[0]}, {context}");
            }
        }
    }

    [Theory]
    [InlineData("mclp")]
    [InlineData("malp1")]
    [InlineData("fleet-ic")]
    [InlineData("p-median")]
    [InlineData("p-center")]
    public void Trees_that_are_priced_shared_and_cramped_prove_what_SCIP_does_on_any_number_of_threads(string model)
    {
        for (var seed = 0; seed < 6 * Draws.Rounds; seed++)
        {
            // With no geography, relaxations are weak and trees grow.
            var random = new Random(seed);
            var (zones, sites) = model switch { "p-center" => (16, 12), "p-median" => (40, 24), _ => (45, 24) };
            var (city, _) = Cities.Scattered(seed, zones, sites, new("ALS", 2, 4, 60), new("BLS", 4, 4, 60));
            var times = Matrix.From(zones, sites, (_, _) => seed % 2 == 0 ? random.Next(1, 20) : 20 * random.NextDouble());
            var region = Scaled(new(city, times), random, seed % 3 == 2 ? 1 : 0);
            string[] constraints = model == "p-median" && seed % 3 == 1 ? ["max_calls_per_base"] : [];
            var problem = Draws.Problem(model, region.City, random, constraints) with { Minimise = null, NewSites = false };
            var resources = new SearchResources(problem, 1, TestContext.Current.CancellationToken);
            var plain = SolveSteps.Run(region, problem, resources, (found, share) => Scip.Solve(found.Program, found, share));

            Solution[] ours = [Solve(region, problem, Low), Solve(region, problem, Low, threads: 3), Solve(region, problem, Cramped)];

            Assert.All(ours.Append(plain), each => Assert.Equal(SolveStatus.Optimal, each.Status));
            Assert.All(ours, each => Assert.Equal(1, each.Objective!.Value / plain.Objective!.Value, 2e-9));
            Assert.Equal(ours[0].Layout, ours[1].Layout);
        }
    }

    [Fact]
    public void Prices_rule_out_a_radius_just_where_the_fractional_cover_needs_more_bases()
    {
        // On a ring of 31 zones where a site reaches three, that cover has 31 / 3 bases.
        ulong[][] covers =
            [.. Enumerable.Range(0, 31).Select(zone => new[] { 1UL << zone | 1UL << (zone + 1) % 31 | 1UL << (zone + 2) % 31 })];
        var resources = new SearchResources(new("p-center"), 1, TestContext.Current.CancellationToken);

        Assert.True(new RadiusDual(31, new bool[31]).Refutes(covers, 10, resources));
        Assert.False(new RadiusDual(31, new bool[31]).Refutes(covers, 11, resources));
    }

    private static Solution Solve(Region region, Problem problem, Thresholds thresholds, int threads = 1) => SolveSteps.Run(
        region, problem, new(problem, threads, TestContext.Current.CancellationToken) { Thresholds = thresholds }, MethodChoice.Solve);

    /// <summary>The weights as they are; spread over nine powers of ten; all tiny; or all huge, and nearly alike.</summary>
    private static Region Scaled(Region region, Random random, int kind)
    {
        double Weight(double given) => kind switch
        {
            0 => given,
            1 => given * Math.Pow(10, random.Next(-4, 5)),
            2 => given * 1e-8,
            _ => 1e8 + given,
        };
        Zone Scale(Zone zone) => zone.CallsByType.Select(Weight).ToArray() is var calls
            ? zone with { CallsByType = calls, Calls = calls.Sum(), Population = Weight(zone.Population!.Value) }
            : zone;
        var city = region.City with { Zones = [.. region.City.Zones.Select(Scale)] };
        return region with { City = city with { PeriodDays = city.PeriodDays * city.Weights().Sum() / region.City.Weights().Sum() } };
    }
}
