namespace Alcance.Domain.Tests;

public sealed class DriftTests
{
    [Fact]
    public void Calls_drawn_from_the_plan_itself_seldom_raise_a_warning()
    {
        var random = new Random(1);
        var rates = Enumerable.Range(0, 60).Select(_ => 3 * random.NextDouble() * random.NextDouble()).ToArray();
        double[] Drawn(int days) => [.. rates.Select(rate =>
        {
            var calls = 0;
            for (var day = 0.0; (day -= Math.Log(1 - random.NextDouble()) / rate) < days;) calls++;
            return (double)calls;
        })];
        Assert.InRange(
            Enumerable.Range(0, 400).Count(trial => Drift.Between(Drawn(60), 60, Drawn(1 + trial % 20), 1 + trial % 20).Warnings.Count > 0),
            0,
            6);
    }

    [Theory]
    [InlineData(1_300, 1_300, "30 % faster")]
    [InlineData(700, 700, "30 % slower")]
    [InlineData(1_400, 600, "20 % come from elsewhere")]
    public void A_change_of_rate_or_place_is_named(double first, double second, string warning) =>
        Assert.Contains(warning, Assert.Single(Drift.Between([10_000, 10_000], 100, [first, second], 10).Warnings));

    [Fact]
    public void A_sure_but_small_change_is_not_drift() => Assert.Empty(Drift.Between([1e6, 1e6], 100, [1.08e6, 1e6], 100).Warnings);
}
