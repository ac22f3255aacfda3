using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Alcance.Contracts;
using Alcance.ServiceDefaults;

namespace Alcance.EndToEnd.Tests;

/// <summary>What <c>check</c> says of a city, every command, upload, result and report says too.</summary>
public sealed class WarningTests(Served server, LoggedExample example)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });
    private static readonly string InSeconds = Checkout.At("tests", "field-cases", "matrix-in-seconds");

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Commands_uploads_and_the_report_give_the_warnings_of_check()
    {
        using var city = Scratch.CopyOf(InSeconds);
        using var results = new Scratch();
        city.Write("times & co.csv", "a,b\n1,2\n");
        var url = (await server.Start()).Url;

        var expected = Warnings((await Built.Alcance("check", city.Folder, "--json")).Json);
        var plan = await server.Alcance("plan", city.Folder, "--city", "warned", "--out", results.Folder, "--json");
        var stored = await server.Alcance("solve", "--city", "warned", "--model", "p-median");
        var upload = (await server.Alcance("cities", "upload", city.Folder, "--city", "warned", "--json")).Json;
        var files = Directory.GetFiles(city.Folder)
            .Select(path => new { name = Path.GetFileName(path), content = File.ReadAllBytes(path) });
        using var put = await Http.PutAsJsonAsync($"{url}/v1/cities/warned-rest", new { files }, Cancellation);

        Assert.Equal(2, expected.Count);
        Assert.All([plan.Json, upload, JsonNode.Parse(await put.Content.ReadAsStringAsync(Cancellation))!], json =>
            Assert.Equal(expected, Warnings(json)));
        Assert.All(
            [plan.Error, stored.Error, stored.Out], text => Assert.All(expected, warning => Assert.Contains($"Warning: {warning}", text)));
        var firstPage = File.ReadAllText(results.At("report.html")).Split("</header>")[0];
        Assert.Contains("look like seconds", firstPage);
        Assert.Contains("times &amp; co.csv", firstPage);
    }

    [Fact]
    public async Task The_server_checks_a_city_that_its_client_did_not()
    {
        Domain.Zone[] zones = [new("Z1") { Location = new(40, -75) }, new("Z2") { Location = new(40.05, -75) }];
        var city = new Domain.City("Unchecked", zones, [new("A") { Location = new(40.02, -75) }], [new("ALS", 1, 10, 60)]);
        using var channel = Channels.Open(new((await server.Start()).Url));
        var requests = new Domain.CityData(city, Domain.Matrix.From(2, 1, (zone, _) => 300 + 150 * zone)).ToParts([])
            .Select(part => new V1.UploadCityRequest { City = "unchecked", Part = part });

        var upload = new V1.CityService.CityServiceClient(channel).UploadCity(cancellationToken: Cancellation);

        Assert.Contains("look like seconds", Assert.Single((await upload.Send(requests.ToAsyncEnumerable())).Warnings));
    }

    [Fact]
    public async Task Given_its_unit_the_matrix_has_no_warning_and_B_covers_every_call()
    {
        var solved = (await server.Alcance("solve", InSeconds, "--model", "mclp", "--time-unit", "seconds", "--json")).Json;

        Assert.Equal(("B", 220), (Assert.Single(solved.Items("layout")).Text("site"), solved.Number("objective")));
        Assert.Empty(Warnings(solved));
    }

    [Fact]
    public async Task Times_written_into_a_folder_of_seconds_are_read_back_as_they_were_meant()
    {
        using var city = Scratch.CopyOf(InSeconds);
        city.Write("settings.csv", "key,value\nperiod_days,30\ntime_unit,seconds\n");

        (await server.Alcance("times", city.Folder, "--estimate", "--overwrite")).Succeeded();

        // The 100 calls of Z1 are 0.111 km from A, which with a detour of 1.3 takes 0.289 minutes at 30 km/h.
        // The 60 of Z2 and of Z3 take 8.384 and 14.166.
        var solved = (await server.Alcance("solve", city.Folder, "--model", "p-median", "--forbid", "B", "--json")).Json;
        Assert.Equal(100 * 0.289 + 60 * 8.384 + 60 * 14.166, solved.Number("objective"), 1.0);
    }

    [Fact]
    public async Task Check_finds_nothing_in_an_imported_city_and_fails_only_on_one_that_cannot_be_read()
    {
        using var empty = new Scratch();

        Assert.Empty(Warnings((await Built.Alcance("check", example.Folder, "--json")).Json));
        Assert.Contains("has no zones.csv", (await Built.Alcance("check", empty.Folder)).Error);
    }

    [Fact]
    public async Task An_import_of_a_folder_counts_its_rows_plainly_and_its_guesses_reach_later_results()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch.At("logs"));
        scratch.Write("logs/a.csv", "Moment,lat,lon\n2024-03-13 08:00,40.01,-75.01\n2024-03-13 09:00,0,0\n");
        scratch.Write("logs/b.csv", "Moment,lat,lon\n2024-03-14 08:00,40.02,-75.02\n");

        var import = (await Built.Alcance("import", scratch.At("logs"), "--out", scratch.At("city"))).Succeeded();
        var solved = (await server.Alcance("solve", scratch.At("city"), "--model", "p-median", "--json")).Json;

        Assert.Matches(@"Rows read +3\s[\s\S]*dropped: coordinates of 0 +1\s[\s\S]*Rows used +2\s", import.Out);
        Assert.Contains("\"Moment\" as received. --column ROLE=NAME", import.Out);
        Assert.Contains("\"Moment\" as received. --column ROLE=NAME", Assert.Single(Warnings(solved)));
    }

    private static List<string> Warnings(JsonNode answer) => [.. answer.Items("warnings").Select(warning => warning.GetValue<string>())];
}
