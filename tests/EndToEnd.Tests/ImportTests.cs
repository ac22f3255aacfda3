using System.Text;

namespace Alcance.EndToEnd.Tests;

/// <summary>From a call log to a plan: <c>import</c>, <c>call-sets</c> and <c>backtest</c>.</summary>
public sealed class ImportTests(Served server)
{
    [Fact]
    public async Task San_Franciscos_export_becomes_a_city_that_can_be_planned()
    {
        using var scratch = new Scratch();
        var log = Needs.Data("call-logs", "san-francisco-2020.csv.gz");

        var report = (await Built.Alcance("import", log, "--out", scratch.Folder, "--keep", "Unit Type=MEDIC,PRIVATE", "--json")).Json;
        var plan = (await server.Alcance("plan", scratch.Folder, "--lambdas", "3", "--time-limit", "10", "--json")).Json;

        Assert.Equal((10_404, 4_303, 4_050), (report.Number("rowsRead"), report.Number("rowsKept"), report.Number("calls")));
        Assert.Equal(57.75, report.Number("meanServiceMinutes"), 0.005);
        Assert.InRange(plan["recommended"]!["evaluation"].Number("expectedCoverage"), 0.5, 1);
    }

    [Fact]
    public async Task Belo_Horizontes_rows_at_zero_are_counted_and_written_out()
    {
        using var scratch = new Scratch();
        var log = Needs.Data("call-logs", "belo-horizonte-crashes-2019.csv.gz");

        var ran = await Built.Alcance(
            "import", log, "--out", scratch.Folder, "--crs", "EPSG:31983", "--dropped", scratch.At("lost.csv"), "--json");

        var dropped = Assert.Single(ran.Json.Items("dropped"));
        Assert.Equal(("coordinates of 0", 1_452), (dropped.Text("reason"), dropped.Number("rows")));
        Assert.Equal(1 + 1_452, File.ReadLines(scratch.At("lost.csv")).Count());
    }

    [Fact]
    public async Task A_back_test_shows_when_the_calls_have_moved_away_from_the_plan()
    {
        using var scratch = new Scratch();
        var city = await Import(scratch);
        File.WriteAllText(Path.Combine(city, "current.csv"), "site,type,units\nEast,van,1\n");

        var report = (await server.Alcance("backtest", city, "--json")).Json;

        double Late(string layout) => report["later"]![layout]!["evaluation"].Number("lateShare");
        Assert.Equal("West", Assert.Single(report["earlier"]!["recommended"].Items("layout")).Text("site"));
        Assert.Equal((5, 20), (report["later"].Number("days"), report["later"].Number("calls")));
        Assert.Equal(0.25, Late("current"), 1e-9);
        Assert.Equal(0.75, Late("recommended"), 1e-9);
    }

    [Fact]
    public async Task Call_sets_are_seeded_and_replace_no_file_unasked()
    {
        using var scratch = Scratch.CopyOf(Checkout.Caxias);
        Task<Ran> Draw(params string[] more) =>
            Built.Alcance(["call-sets", scratch.Folder, "--sets", "3", "--seed", "5", "--json", .. more]);

        var (first, refused, again) = (await Draw(), await Draw(), await Draw("--overwrite"));

        Assert.Equal(3, first.Json.Items("calls").Count);
        Assert.Equal(first.Out, again.Out);
        Assert.Equal((2, true), (refused.Status, refused.Error.Contains("--overwrite", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("--column", "street=Name", "is not a role")]
    [InlineData("--column", "lat", "ROLE=NAME")]
    [InlineData("--keep", "Name=nobody", "--keep leaves no row")]
    [InlineData("--grid", "0", "--grid is 0")]
    [InlineData("--crs", "EPSG:1", "is not built in")]
    [InlineData("--zones", "absent.geojson", "There is no file absent.geojson")]
    public async Task A_bad_option_gets_one_message_and_writes_nothing(string option, string value, string message)
    {
        using var scratch = new Scratch();

        var ran =
            await Built.Alcance("import", scratch.Write("log.csv", "Name,lat,lon\nAna,1,1"), "--out", scratch.At("city"), option, value);

        Assert.Equal(2, ran.Status);
        Assert.Contains(message, Assert.Single(ran.Error.Trim().Split('\n')));
        Assert.False(Directory.Exists(scratch.At("city")));
    }

    /// <summary>Ten days of four calls. Three of each four come from the west in the first half, and from the east in the second.</summary>
    private static async Task<string> Import(Scratch scratch)
    {
        var log = new StringBuilder("Paciente;Bairro;Data/Hora;Hora Liberação\n");
        for (var call = 0; call < 40; call++)
        {
            var (day, hour) = (14 + call / 4, call % 4 * 5);
            log.Append(null, $"Quaresma;{(call < 20 == (hour > 0) ? "west" : "east")};{day}/01/2024 {hour}:00;{hour}:30\n");
        }

        var places = scratch.Write("places.csv", "id,lat,lon\nWest,-22.9,-43.4\nEast,-22.9,-43.2");
        var fleet = scratch.Write("fleet.csv", "type,units,standard_minutes,service_minutes\nvan,1,10,30");
        var ran = await Built.Alcance(
            "import", scratch.Write("log.csv", log.ToString()), "--out", scratch.At("city"), "--zones", places, "--fleet", fleet);
        Assert.DoesNotContain("Quaresma", ran.Succeeded().Out + ran.Error);
        return scratch.At("city");
    }
}
