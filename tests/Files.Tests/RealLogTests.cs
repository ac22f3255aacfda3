using Alcance.Files.Geography;
using Alcance.Files.Logs;

namespace Alcance.Files.Tests;

public sealed class RealLogTests
{
    [Fact]
    public void San_Francisco_needs_no_column_to_be_named()
    {
        var result = Import("san-francisco-2020", new() { Keep = [("Unit Type", ["MEDIC", "PRIVATE"])] });

        Assert.Equal((10_404, 4_303, 4_050), (result.RowsRead, result.RowsKept, result.Calls));
        Assert.Equal(57.750271, result.MeanServiceMinutes!.Value, 1e-5);
        Assert.Equal((new DateOnly(2020, 4, 7), 14.0), (result.FirstDay, result.City.PeriodDays));
        Assert.Equal(["MEDIC", "PRIVATE"], result.City.Fleet.Select(type => type.Name));
        Assert.Empty(result.Dropped);
    }

    [Fact]
    public void Belo_Horizontes_rows_at_zero_are_reported_and_not_placed()
    {
        var result = Import("belo-horizonte-crashes-2019", new() { Crs = Crs.Parse("EPSG:31983") });

        Assert.Equal([new DroppedRows("coordinates of 0", 1_452)], result.Dropped);
        Assert.Equal((13_342, 13_342 - 1_452, 365.0), (result.RowsRead, result.Calls, result.City.PeriodDays));
        Assert.All(result.City.Zones, zone => Assert.InRange(zone.Location!.Value.KilometresTo(new(-19.92, -43.94)), 0, 20));
    }

    [Fact]
    public void Porto_Alegres_crashes_go_to_its_cells_or_are_outside_them()
    {
        var result = Import("porto-alegre-crashes-2016", new() { Zones = InputFile.At(Needs.Data("porto-alegre", "poa_hexgrid.csv")) });

        Assert.Equal(
            (12_511, 1_227, 812_935.0), (result.RowsRead, result.City.Zones.Count, result.City.Weights(Weighting.Population).Sum()));
        Assert.Equal([new DroppedRows("outside the region", 12_511 - result.Calls)], result.Dropped);
    }

    private static ImportResult Import(string name, ImportOptions options) =>
        CallLog.Import(InputFile.At(Needs.Data("call-logs", $"{name}.csv.gz")), options, TestContext.Current.CancellationToken);
}
