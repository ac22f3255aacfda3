using System.Net;
using System.Text.Json.Nodes;
using static Alcance.Browser.Tests.Rest;

namespace Alcance.Browser.Tests;

/// <summary>Replacing one table of a stored city, with no browser.</summary>
public sealed class SetupApiTests(Served server)
{
    private const string Sites = "id,lat,lon\nA,0,10\nB,0,10.01\n";

    [Fact]
    public async Task A_site_that_moves_or_is_new_loses_its_given_times_and_the_others_keep_theirs()
    {
        await Upload("moved", ("times.csv", "zone,A,B\nwest,1,3\neast,3.5,1.5\n"));
        var revision = await Replace("moved", "sites", "stations.csv", "id,lat,lon\nC,0,10.005\nB,0,10.01\nA,0,10.002\n");

        var tables = await Tables(server, "moved");
        Assert.Equal("zone,B\nwest,3\neast,1.5\n", tables["times.csv"]);
        Assert.Equal("site,type,units\nA,BLS,1\n", tables["current.csv"]);
        Assert.Contains("estimated travel times: 2.", Assert.Single(revision.Items("notes")).ToString());
    }

    [Theory]
    [InlineData("sites", "id,lat,lon\nB,0,10.01\n", "Change or remove it first. current.csv, row 2")]
    [InlineData("sites", "id,lat,lon\nA,0,10\nA,0,10.01\n", "mine.csv, row 3")]
    [InlineData("fleet", "type,units,standard_minutes,service_minutes\nALS,1,8,60\n", "current.csv, row 2, \"type\"")]
    [InlineData("new-sites", "id,lat,lon\nA,0,10\n", "new-sites.csv, row 2")]
    [InlineData("current", "site,type,units\nA,BLS,0\n", "mine.csv places no unit.")]
    [InlineData("roster", "unit,type,site,days,start,hours\nU,BLS,A,Mon,07:00,12\nU,BLS,B,Mon,12:00,4\n", "mine.csv, row 3: this duty")]
    [InlineData("zones", "id\nwest\n", "`table`")]
    public async Task A_table_that_does_not_fit_is_refused_and_nothing_is_stored(string table, string text, string cause)
    {
        var before = await Upload("misfit");
        var refusal = await Replace("misfit", table, "mine.csv", text, HttpStatusCode.BadRequest);

        Assert.Contains(cause, refusal.Text("message"));
        var versions = (await Send(server, HttpMethod.Get, "misfit/versions")).Items("versions");
        Assert.Equal(before.Text("version"), Assert.Single(versions).Text("version"));
    }

    [Fact]
    public async Task A_change_for_an_older_version_cannot_undo_a_newer_one()
    {
        var version = (await Upload("overtaken")).Text("version");
        await Replace("overtaken", "current", "layout.csv", "site,type,units\nB,BLS,1\n");

        var late = new { version, file = FileOf("sites.csv", Sites + "C,0,10.02\n") };
        var refusal = await Send(server, HttpMethod.Put, "overtaken/tables/sites", late, HttpStatusCode.BadRequest);
        Assert.StartsWith("The city has changed since", refusal.Text("message"));
        Assert.Equal(Sites, (await Tables(server, "overtaken"))["sites.csv"]);
    }

    [Fact]
    public async Task A_warning_about_a_file_lasts_until_its_table_is_replaced_and_one_about_the_data_until_that_is_mended()
    {
        const string Times = "zone,A,B\nwest,1,3\neast,3.5,1.5\n";
        static string[] Warnings(JsonNode? version) => [.. version.Items("warnings").Select(warning => warning.ToString()[..27])];
        var first = await Upload("warned", ("times (1).csv", Times), ("current.csv", "site,type,units\nA,BLS,3\n"));
        Assert.Equal(["times (1).csv is not read. ", "current.csv places 3 units "], Warnings(first));

        var drawn = await Send(server, HttpMethod.Post, "warned/call-sets", new { sets = 2 });
        Assert.Equal(Warnings(first), Warnings(drawn["version"]));
        var mended = await Replace("warned", "current", "today.csv", "site,type,units\nA,BLS,1\n");
        Assert.Equal(["times (1).csv is not read. "], Warnings(mended["version"]));
        Assert.Empty(Warnings((await Replace("warned", "times", "times (1).csv", Times))["version"]));
    }

    [Fact]
    public async Task A_road_map_gives_times_and_roads_which_go_together()
    {
        // A hundredth of a degree is 1.112 km, and a primary road is driven at 50 km/h.
        const string Road = """
            <osm><node id="1" lat="0" lon="10"/><node id="2" lat="0" lon="10.01"/>
            <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>
            """;
        await Upload("routed", ("times.csv", "zone,A,B\nwest,1,3\neast,3.5,1.5\n"));
        await Send(server, HttpMethod.Put, "routed/road-map", new { osm = FileOf("town.osm", Road) });

        Assert.Equal("zone,A,B\nwest,0,1.33\neast,1.33,0\n", (await Tables(server, "routed"))["times.csv"]);
        Assert.Single((await Send(server, HttpMethod.Get, "routed/map")).Items("roads"));

        await Send(server, HttpMethod.Put, "routed/tables/times", new { remove = true });
        Assert.Equal(["current.csv", "fleet.csv", "settings.csv", "sites.csv", "zones.csv"], (await Tables(server, "routed")).Keys.Order());
        Assert.False((await Send(server, HttpMethod.Get, "routed"))["givesTimes"]!.GetValue<bool>());
    }

    [Fact]
    public async Task A_roster_says_where_the_units_stand_until_it_is_removed()
    {
        await Upload("rostered");
        await Replace("rostered", "roster", "week.csv", "unit,type,site,days,start,hours\nU1,BLS,B,Mon-Sun,07:00,12\n");
        Assert.Equal("site,type,units\nB,BLS,1\n", (await Tables(server, "rostered"))["current.csv"]);

        const string Layout = "site,type,units\nA,BLS,1\n";
        var refusal = await Replace("rostered", "current", "now.csv", Layout, HttpStatusCode.BadRequest);
        Assert.Contains("roster says", refusal.Text("message"));
        await Send(server, HttpMethod.Put, "rostered/tables/roster", new { remove = true });
        await Replace("rostered", "current", "now.csv", Layout);
        Assert.Equal(Layout, (await Tables(server, "rostered"))["current.csv"]);
    }

    [Fact]
    public async Task A_layout_that_was_typed_into_an_imported_city_outlasts_a_new_fit()
    {
        using var city = new Scratch();
        (await Built.Alcance("example", city.Folder, "--with-log")).Succeeded();
        const string Layout = "site,type,units\nS1,ALS,6\nS2,BLS,12\n";
        city.Write("current.csv", Layout);
        var files = Directory.GetFiles(city.Folder, "*.csv").Select(path => FileOf(Path.GetFileName(path), File.ReadAllText(path)));
        await Send(server, HttpMethod.Put, "typed", new { files });

        var revision = await Send(server, HttpMethod.Put, "typed/tables/hospitals", new { remove = true });
        Assert.Contains("model-sources.csv", revision.Items("files").Select(file => file.Text("name")));
        Assert.Equal(Layout, (await Tables(server, "typed"))["current.csv"]);

        const string Fleet = "type,units,standard_minutes,service_minutes\nALS,18,9,50\n";
        var refusal = await Replace("typed", "fleet", "mine.csv", Fleet, HttpStatusCode.BadRequest);
        Assert.StartsWith("mine.csv lacks the type \"BLS\"", refusal.Text("message"));
    }

    private Task<JsonNode> Replace(string city, string table, string name, string text, HttpStatusCode status = HttpStatusCode.OK) =>
        Send(server, HttpMethod.Put, $"{city}/tables/{table}", new { file = FileOf(name, text) }, status);

    private Task<JsonNode> Upload(string city, params (string Name, string Text)[] more)
    {
        (string Name, string Text)[] usual =
        [
            ("zones.csv", "id,lat,lon,calls\nwest,0,10,5\neast,0,10.01,5\n"), ("sites.csv", Sites),
            ("fleet.csv", "type,units,standard_minutes,service_minutes\nBLS,1,8,60\n"), ("current.csv", "site,type,units\nA,BLS,1\n"),
        ];
        var files = more.UnionBy(usual, file => file.Name).Select(file => FileOf(file.Name, file.Text));
        return Send(server, HttpMethod.Put, city, new { files });
    }
}
