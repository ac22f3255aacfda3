namespace Alcance.Files.Tests;

public sealed class ExampleTests
{
    [Fact]
    public void Caxias_reads_as_its_files_say()
    {
        var (city, times, distances, _) = CityFolder.Read(Checkout.Caxias);

        Assert.Equal(("Duque de Caxias", 181.0), (city.Name, city.PeriodDays));
        Assert.Equal((48, 22, 26), (city.Zones.Count, city.Sites.Count(site => !site.IsNew), city.Sites.Count(site => site.IsNew)));
        Assert.Equal(
            ("03 (Amapá)", new GeoPoint(-22.676, -43.357), 236.0), (city.Zones[2].Label, city.Zones[2].Location, city.Zones[2].Calls));
        Assert.Equal(("04", 135545.67), (city.Sites[23].Id, city.Sites[23].FixedCost));
        Assert.Equal(
            [("ALS", 2, 8.0, 77.0), ("BLS", 7, 12, 75)], city.Fleet.Select(t => (t.Name, t.Units, t.StandardMinutes, t.ServiceMinutes)));
        Assert.Equal(2, city.Current!.UnitsAt(city.SiteIndex("30", "site"), 0));
        Assert.Equal([27, 26, 28, 25], times!.Row(2)[..4].ToArray());
        Assert.Equal(Matrix.NotGiven, times[0, 22]);
        Assert.Null(distances);
    }
}
