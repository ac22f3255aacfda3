namespace Alcance.Planning.Tests;

public sealed class DemandTests
{
    private static readonly DateTime Start = new(2026, 1, 5, 0, 0, 0, DateTimeKind.Utc);

    [Fact]
    public void Sets_of_calls_have_the_zone_s_count_as_both_mean_and_variance()
    {
        var draws = Enumerable.Range(1, 5).Select(seed => new CallSetDraw { Sets = 200, Seed = seed });

        var counts = draws.SelectMany(draw => draw.From(Example.Line().City)).Select(set => set.Calls[3]).ToList();

        Assert.Equal(4, counts.Average(), 0.2);
        Assert.Equal(4, counts.Average(count => (count - 4) * (count - 4)), 0.6);
    }

    [Theory]
    [InlineData(false, 4, 1 + 6, (10 * 60 + 6 * 30) / 16.0)]
    [InlineData(true, 3, 6, 30)]
    public void Completed_calls_stand_beside_the_city_s_own_or_in_their_place(bool replace, double days, double inZone, double minutes)
    {
        var calls = Enumerable.Range(0, 8).Select(at => new CompletedCall(Start.AddHours(12 * at), at == 1 ? "gone" : "z0", null, 30));

        var feedback = new Feedback(Example.Line().City, calls, Start, Start.AddDays(3), replace);
        var city = feedback.Updated();

        Assert.Equal((6, 1), (feedback.Calls, feedback.Unplaced));
        Assert.Equal((days, inZone, minutes), (city.PeriodDays, city.Zones[0].Calls, city.Fleet[0].ServiceMinutes));
    }

    [Fact]
    public void Less_than_a_day_of_calls_gives_no_rate()
    {
        CompletedCall[] calls = [new(Start, "z0", null, 30), new(Start.AddHours(5), "z1", null, 30)];
        Assert.Contains("at least a day", Assert.Throws<InputException>(() => new Feedback(Example.Line().City, calls)).Message);
    }
}
