using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Alcance.Browser.Tests;

public sealed class InputTests(Chromium browser, Served server)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Fact]
    public async Task A_bad_cell_is_named_by_file_row_and_column()
    {
        using var city = Scratch.CopyOf(Checkout.Caxias);
        city.Write("zones.csv", File.ReadAllText(city.At("zones.csv")).Replace("-43.297,7071,278", "-43.297,7071,1.2.3"));
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Bad", city.Folder);
        await Expect(tab.Alert).ToContainTextAsync("zones.csv, row 3, \"calls\": \"1.2.3\" is not a number");
        await Expect(tab.Field("City")).ToHaveValueAsync("Bad");
        tab.AssertClean(400);
    }

    [Fact]
    public async Task A_city_s_warnings_stand_above_its_questions()
    {
        using var city = Scratch.CopyOf(Checkout.At("tests", "field-cases", "matrix-in-seconds"));
        city.Write("times (1).csv", "zone,A\nZ1,3\n");
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Seconds", city.Folder);
        await Expect(tab.Page.Locator(".city-warnings li")).ToContainTextAsync(["times (1).csv is not read", "look like seconds"]);
        await tab.Ask("Best layout on any site");
        await Expect(tab.Page.Locator(".city-warnings summary")).ToBeInViewportAsync();
        tab.AssertClean();
    }

    [Fact]
    public async Task A_Parquet_log_is_imported()
    {
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        await tab.Field("City").FillAsync("Parquet");
        await tab.Field("Log").SetInputFilesAsync(Checkout.At("tests", "saved-files", "log-snappy.parquet"));
        await tab.Button("Read its columns").ClickAsync();
        await tab.Button("Import").ClickAsync();
        await Expect(tab.Page.GetByText("3 rows read and 3 used: 3 calls")).ToBeVisibleAsync();
        tab.AssertClean();
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_stay_text()
    {
        using var city = new Scratch();
        city.Write("zones.csv", $"id,name,district,lat,lon,calls\n1,{Markup},{Markup},0,0,50\n2,=1+1,=1+1,0,0.05,50\n");
        city.Write("sites.csv", $"id,name,lat,lon\na,{Markup},0,0.01\nb,=1+1,0,0.05\n");
        city.Write("fleet.csv", $"type,units,standard_minutes,service_minutes\n{Markup},1,10,30\n");
        city.Write("current.csv", $"site,type,units\na,{Markup},1\n");
        city.Write("settings.csv", $"key,value\nname,{Markup}\nperiod_days,30\n");
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload(Markup, city.Folder);
        await Expect(tab.Page.Locator(".bases li .grow")).ToHaveTextAsync($"{Markup} (a)");
        await Expect(tab.Page.Locator("#place")).ToHaveTextAsync(Markup);
        await Expect(tab.Page.GetByRole(AriaRole.Rowheader)).ToHaveTextAsync([Markup, "=1+1"]);
        var box = (await tab.Unit("a", Markup).BoundingBoxAsync())!;
        await tab.Page.Mouse.MoveAsync(box.X, box.Y + 60);
        await Expect(tab.Page.Locator(".tip")).ToContainTextAsync($"{Markup} (1), {Markup}: ");

        await tab.Save(Markup);
        await tab.Button("Make a report").ClickAsync();
        Assert.DoesNotContain("<img", await tab.Download("↓ Report"));
        await Expect(tab.Page.Locator("main img")).ToHaveCountAsync(0);
        tab.AssertClean();
    }

    [Fact]
    public async Task A_city_with_no_coordinates_is_told_why_it_has_no_map_and_still_gets_its_plot()
    {
        using var city = SyntheticCity.Write(zones: 20, sites: 6, units: 3, sparseness: 3);
        await using var tab = await browser.Open((await server.Start()).Url);
        await tab.Upload("Unplaced", city.Folder);
        await Expect(tab.Page.GetByText("Its zones have no coordinates.")).ToBeVisibleAsync();
        await Expect(tab.Page.GetByText("No unit is placed.")).ToBeVisibleAsync();
        await tab.Page.GetByText("Model and options").ClickAsync();
        await tab.Field("Model").SelectOptionAsync("mclp");
        await tab.Ask("Best layout on any site", ("Calls an hour", "1.5"));
        var best = (await server.Alcance("plan", "--city", "unplaced", "--model", "mclp", "--calls-per-hour", "1.5", "--json")).Json;
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(Tab.Percent(best["recommended"]!["evaluation"].Number("expectedCoverage")));
        await Expect(tab.Page.Locator(".point")).ToHaveCountAsync(best.Items("front").Count);
        tab.AssertClean();
    }

    [Fact]
    public async Task Of_a_call_log_only_the_mapped_columns_leave_the_browser()
    {
        // A title, Latin-1, semicolons and decimal commas. Row 5 is at 0, 0; in row 6 a name has slipped into the next column.
        using var scratch = new Scratch();
        File.WriteAllText(
            scratch.At("log.csv"),
            """
            Chamados de Secret
            Ocorrência;Paciente;Quando;Latitude;Longitude
            1;"Secret; ""A""
            on two lines";2024-03-01 08:00;-19,91;-43,93
            2;Secret B;2024-03-01 09:30;-19,92;-43,95
            3;Secret C;2024-03-02 10:00;0;0
            4;Secret;Secret D;2024-03-02 11:00;-19,93;-43,94
            5;Secret E;2024-03-02 23:00;-19,94;-43,92
            """.Replace("\n", "\r\n"),
            Encoding.Latin1);
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        await tab.Field("City").FillAsync("São Log");
        await tab.Field("Log").SetInputFilesAsync(scratch.At("log.csv"));
        await tab.Button("Read its columns").ClickAsync();
        await Expect(tab.Field("Call number")).ToHaveValueAsync("Ocorrência");
        await Expect(tab.Field("Call received")).ToHaveValueAsync("");
        await tab.Field("Call received").SelectOptionAsync("Quando");
        await tab.Button("Import").ClickAsync();
        await Expect(tab.Page.GetByText("5 rows read and 3 used: 3 calls")).ToBeVisibleAsync();
        await Expect(tab.Page.Locator("tbody tr")).ToHaveTextAsync(["more values than the header has columns16", "coordinates of 015"]);
        await Expect(tab.Page.GetByText("The response standard is assumed")).ToContainTextAsync("(“Standard”).");
        await Expect(tab.Page.Locator("main")).Not.ToContainTextAsync(new Regex("`|not of this form"));

        var sent = tab.Requests.Where(request => request.Method == "POST").Select(request => LogIn(request.PostData!)).ToList();
        Assert.Equal("Ocorrência;Paciente;Quando;Latitude;Longitude\n", sent[0]);
        Assert.Contains("2024-03-01 09:30", sent[1]);
        Assert.DoesNotContain("Secret", sent[1]);

        await tab.Page.GetByRole(AriaRole.Link, new() { Name = "Open the city" }).ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Application)).ToBeVisibleAsync();
        Assert.EndsWith("#/cities/sao-log", tab.Page.Url);
        tab.AssertClean();
    }

    [Fact]
    public async Task Nothing_is_sent_of_a_log_that_has_no_header()
    {
        using var scratch = new Scratch();
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        await tab.Field("City").FillAsync("Headless");
        await tab.Field("Log").SetInputFilesAsync(scratch.Write("log.csv", "Secret A,-19.91,-43.93\nSecret B,-19.92,-43.95\n"));
        await tab.Button("Read its columns").ClickAsync();
        await Expect(tab.Alert).ToContainTextAsync("log.csv has no header");
        Assert.DoesNotContain(tab.Requests, request => request.Method == "POST");
        tab.AssertClean();
    }

    [Fact]
    public async Task A_real_log_gives_the_city_that_the_command_line_makes_of_it()
    {
        using var scratch = new Scratch();
        var log = Needs.Data("call-logs", "belo-horizonte-crashes-2019.csv.gz");
        string[] import = ["import", log, "--crs", "EPSG:31983", "--grid", "2000", "--out", scratch.At("city"), "--json"];
        var made = (await Built.Alcance(import)).Json;
        await using var tab = await browser.Open($"{(await server.Start()).Url}/#/call-log");
        await tab.Field("City").FillAsync("Real log");
        await tab.Field("Log").SetInputFilesAsync(log);
        await tab.Button("Read its columns").ClickAsync();
        await tab.Page.GetByText("Rows, zones, sites and fleet").ClickAsync();
        await tab.Field("Coordinate system").FillAsync("EPSG:31983");
        await tab.Field("Side of a grid cell").FillAsync("2000");
        await tab.Button("Import").ClickAsync();
        await Expect(tab.Page.GetByText("rows read")).ToHaveTextAsync(
            $"{made.Number("rowsRead"):N0} rows read and {made.Number("calls"):N0} used: "
            + $"{made.Number("calls"):N0} calls in {made.Number("zones"):N0} zones.");
        tab.AssertClean();
    }

    private static string LogIn(string body)
    {
        var bytes = Convert.FromBase64String(JsonNode.Parse(body)!["log"].Text("content"));
        using var packed = new MemoryStream(bytes);
        using var reader = new StreamReader(bytes[0] == 0x1F ? new GZipStream(packed, CompressionMode.Decompress) : packed);
        return reader.ReadToEnd();
    }
}
