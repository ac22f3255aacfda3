namespace Alcance.Location.Tests;

/// <summary>Threads, starts, progress, time limits and cancellation.</summary>
public class RunningTests
{
    private static readonly Region Town = Cities.Scattered(7, 120, 150, new("ALS", 3, 5, 60), new("BLS", 7, 3.5, 60));

    [Theory]
    [InlineData("fleet-ic", null)]
    [InlineData("fleet-ic", 6)]
    [InlineData("fleet", 8)]
    [InlineData("p-median", null)]
    [InlineData("p-center", null)]
    public void The_layout_is_the_same_on_any_number_of_threads(string model, int? bases)
    {
        var problem = new Problem(model) { Bases = bases, Seed = 3 };

        Assert.Equal(
            Town.Solve(problem).Layout, Optimiser.Solve(Town, problem, threads: 2, null, TestContext.Current.CancellationToken).Layout);
    }

    [Fact]
    public void Starts_with_a_base_too_many_or_too_few_do_not_change_the_optimum()
    {
        Solution At(int bases, params Layout[] starts) => Town.Solve(new("fleet-ic") { Bases = bases, Starts = starts });

        Assert.Equal(At(4).Objective, At(4, At(3).Layout, At(5).Layout, Layout.Empty, new([new(0, 1, 40)])).Objective);
    }

    [Theory]
    [InlineData("fleet-ic")]
    [InlineData("p-median")]
    [InlineData("p-center")]
    public void Progress_closes_in_on_the_answer_from_both_sides(string model)
    {
        var reports = new List<(double? Objective, double? Bound)>();
        var best = Optimiser.Solve(Town, new(model), 2, (o, b) => reports.Add((o, b)), TestContext.Current.CancellationToken).Objective;
        var sign = model == "fleet-ic" ? 1 : -1;

        Assert.True(reports.Count > 2);
        Assert.All(reports, report => Assert.False(sign * (report.Objective - best) > 1e-6 || sign * (report.Bound - best) < -1e-6));
        Assert.Equal((best, best), reports[^1]);
    }

    [Theory]
    [InlineData("fleet-ic")]
    [InlineData("mclp")]
    [InlineData("p-median")]
    public void The_shortest_time_limit_still_gives_a_whole_layout_and_a_true_bound(string model)
    {
        var (best, hurried) = (Town.Solve(new(model)).Objective!.Value, Town.Solve(new(model) { TimeLimitSeconds = 0.001 }));
        double[] ends = [hurried.Objective!.Value, hurried.Bound!.Value];

        Assert.Equal(10, hurried.Layout.Units);
        Assert.InRange(best, ends.Min() - 1e-6, ends.Max() + 1e-6);
    }

    [Theory]
    [InlineData("malp1")]
    [InlineData("p-median")]
    [InlineData("p-center")]
    public void A_solve_stops_when_it_is_cancelled(string model)
    {
        using var source = new CancellationTokenSource();
        var problem = model == "malp1" ? new Problem(model) { Busy = 0.5, Reliability = 0.8 } : new(model);

        Assert.ThrowsAny<OperationCanceledException>(() => Optimiser.Solve(Town, problem, 2, (_, _) => source.Cancel(), source.Token));
    }

    [Fact]
    public void A_cap_on_calls_too_large_for_our_tree_is_proven_by_SCIP()
    {
        // Every site reaches every zone, so two bases take just twice the cap.
        var region = Cities.Scattered(2, 110, 95, new UnitType("unit", 2, 100, 60));
        var solution = region.Solve(new("mclp") { MaxCallsPerBase = 400 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(800, solution.Objective!.Value, 1e-6);
    }

    [Fact]
    public void Cancelling_reaches_SCIP_in_a_search_that_would_take_hours()
    {
        var region = Cities.Scattered(1, 400, 500, new UnitType("unit", 40, 3, 60));
        var problem = new Problem("malp1") { Busy = 0.5, Reliability = 0.9 };
        var found = new Incumbents(CoveringProgram.Of(ModelInput.Of(region.City, problem), region));
        using var source = new CancellationTokenSource();

        // Nothing else cancels, so this throws only if SCIP's search began, and ends only if that is interrupted.
        Assert.ThrowsAny<OperationCanceledException>(
            () => Scip.Solve(found.Program, found, new(problem, 1, source.Token), began: () => source.CancelAfter(500)));
    }
}

[CollectionDefinition(DisableParallelization = true)]
public class Alone;

[Collection(typeof(Alone))]
public class MemoryTests
{
    [Fact]
    public void Two_thousand_native_solves_under_garbage_collection_keep_memory_flat()
    {
        var region = Cities.Small([[1, 2], [5, 3]], [10, 10]);
        var problem = new Problem("p-median") { Units = 2, MaxCallsPerBase = 12 };
        long After(int solves)
        {
            for (var solve = 0; solve < solves; solve++)
            {
                var resources = new SearchResources(problem, 1, TestContext.Current.CancellationToken);
                var solution = SolveSteps.Run(region, problem, resources, (found, share) => Scip.Solve(found.Program, found, share));
                Assert.Equal(38, solution.Objective!.Value, 1e-9);
                if (solve % 100 == 0) GC.Collect();
            }

            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            return Environment.WorkingSet;
        }

        var warm = After(200);
        Assert.InRange(After(1_800) - warm, long.MinValue, 50_000_000);
    }
}
