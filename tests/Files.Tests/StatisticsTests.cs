using Alcance.Files.Logs;

namespace Alcance.Files.Tests;

public sealed class StatisticsTests
{
    [Fact]
    public void The_distance_for_equal_values_is_that_of_one_step_at_the_mean() =>
        Assert.Equal(1 - 1 / Math.E, FitTests.Exponential("", [.. Enumerable.Repeat(5.0, 20)])!.Distance, 1e-12);

    // The uncorrected critical value would reject fewer than 1% of these.
    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public void One_exponential_sample_in_twenty_is_rejected(int size)
    {
        var random = new Random(6);

        var rejected = Enumerable.Range(0, 3000).Count(_ =>
            FitTests.Exponential(
                "", [.. Enumerable.Range(0, size).Select(_ => -40 * Math.Log(1 - random.NextDouble())).Order()])!.Rejected);

        Assert.InRange(rejected / 3000.0, 0.035, 0.065);
    }

    [Fact]
    public void Calls_that_follow_the_clock_fail_the_steady_test_and_pass_the_weekly_one()
    {
        var results = Enumerable.Range(0, 10).Select(seed => Sample.Import(Log(seed, hour => hour < 8 ? 2 : 20))).ToList();

        Assert.All(results, result => Assert.Equal((true, true), (result.Tests[0].Rejected, result.Tests[2].Rejected)));
        Assert.InRange(results.Count(result => result.Tests[1].Rejected), 0, 2);
        Assert.EndsWith(
            "--method simulation --arrivals weekly --service-times observed", results.First(r => !r.Tests[1].Rejected).Notes[^1]);
    }

    [Fact]
    public void Steady_calls_pass_though_their_times_are_cut_to_the_minute() =>
        Assert.InRange(Enumerable.Range(0, 10).Count(seed => Sample.Import(Log(seed, _ => 15)).Tests[0].Rejected), 0, 2);

    [Fact]
    public void Call_sets_are_seeded_and_have_the_mean_and_variance_of_Poisson_counts()
    {
        var city = Sample.City(("zones.csv", "id,calls_ALS,calls_BLS\n01,400,3\n02,0,0")).City;

        var sets = Enumerable.Range(0, 10).SelectMany(seed => PoissonSets.Draw(city, 200, seed)).ToList();

        foreach (var (type, mean) in new[] { (0, 400.0), (1, 3) })
        {
            Assert.Equal(mean, sets.Average(set => set.CallsByType[type][0]), 4 * Math.Sqrt(mean / sets.Count));
            Assert.Equal(1, sets.Average(set => Math.Pow(set.CallsByType[type][0] - mean, 2)) / mean, 0.15);
        }

        Assert.All(sets, set => Assert.Equal([set.CallsByType[0][0] + set.CallsByType[1][0], 0], set.Calls));
        Assert.Equal(sets.Take(5).Select(set => set.Calls[0]), PoissonSets.Draw(city, 5, 0).Select(set => set.Calls[0]));
    }

    [Fact]
    public void The_earlier_part_of_a_history_owes_nothing_to_the_later()
    {
        var city = Sample.City(
            ("history.csv", "minute,zone,type,service_minutes\n10,01,ALS,20\n2000,01,ALS,40\n2880,02,BLS,90\n5000,02,ALS,80")).City;

        var (earlier, later) = HistorySplit.Of(city);

        Assert.Equal([2, 0], earlier.Weights());
        Assert.Equal([30, 75], earlier.Fleet.Select(type => type.ServiceMinutes));
        Assert.Equal((2.0, 2.0), (earlier.PeriodDays, later.PeriodDays));
        Assert.Equal([new(0, 1, 1, 90), new RecordedCall(2120, 1, 0, 80)], later.History);
        Assert.Contains("no call before", Sample.Refusal(() => HistorySplit.Of(city, 0.1)));
        Assert.Contains("history.csv", Sample.Refusal(() => HistorySplit.Of(Sample.City().City)));
    }

    /// <summary>Three weeks of Poisson calls, by thinning, each served in 40 to 60 minutes.</summary>
    private static string Log(int seed, Func<int, double> callsPerHour)
    {
        var (random, start) = (new Random(seed), new DateTime(2024, 1, 3));
        var log = new System.Text.StringBuilder("lat,lon,received,available\n");
        for (var time = start; (time = time.AddHours(-Math.Log(1 - random.NextDouble()) / 20)) < start.AddDays(21);)
        {
            if (random.NextDouble() * 20 > callsPerHour(time.Hour)) continue;
            log.Append(null, $"1,1,{time:yyyy-MM-dd HH:mm},{time.AddMinutes(random.Next(40, 60)):yyyy-MM-dd HH:mm}\n");
        }

        return log.ToString();
    }
}
