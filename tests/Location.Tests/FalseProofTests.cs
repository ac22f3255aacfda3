namespace Alcance.Location.Tests;

/// <summary>What happens when a method claims more than is true.</summary>
public class FalseProofTests
{
    /// <summary>A covers the zone of weight 1, and B the zone of weight 2.</summary>
    private static readonly Region Two = Cities.Small([[1, 9], [20, 7]], [1, 2]);

    private static readonly int[][] AtA = [[1, 0]], AtB = [[0, 1]];

    [Theory]
    [InlineData("mclp", 0)]
    [InlineData("p-median", 1)]
    public void A_layout_that_one_move_improves_is_not_passed_as_proven(string model, int worse)
    {
        var problem = new Problem(model);

        var error = Assert.Throws<InvalidOperationException>(() => SolveSteps.Run(
            Two, problem, new(problem, 1, TestContext.Current.CancellationToken), (found, _) =>
            {
                found.Offer(worse == 0 ? AtA : AtB);
                found.Prove(double.NegativeInfinity);
            }));

        Assert.Contains("passes the bound", error.Message);
    }

    [Fact]
    public void A_layout_that_passes_an_earlier_bound_is_a_fault()
    {
        var found = Covering();
        found.Prove(1.5);

        Assert.True(found.Offer(AtA));
        Assert.Throws<InvalidOperationException>(() => found.Offer(AtB));
    }

    [Theory]
    [InlineData(double.NegativeInfinity, false, 1)]
    [InlineData(1.9, false, 1)]
    [InlineData(2 + 1e-7, false, 0)]
    [InlineData(2 + 1e-10, true, 0)]
    public void A_bound_of_SCIP_closes_the_search_only_within_a_part_in_a_billion_of_the_layout(double bound, bool closes, int notes)
    {
        var found = Covering();
        found.Offer(AtB);

        Scip.Conclude(found.Program, found, bound);

        Assert.Equal((closes, notes), (found.IsClosed, found.Notes.Count));
    }

    private static Incumbents Covering() => new(CoveringProgram.Of(ModelInput.Of(Two.City, new("mclp")), Two));
}
