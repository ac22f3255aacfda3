using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Google.Protobuf;
using Google.Rpc;
using Grpc.Core;

namespace Alcance.EndToEnd.Tests;

/// <summary>The public API of <c>alcance serve</c>, over gRPC and REST, and the commands that manage what it stores.</summary>
public sealed class ServerTests(Served server)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_bad_request_over_gRPC_is_an_invalid_argument_with_its_field()
    {
        (await server.Alcance("cities", "upload", Checkout.Caxias, "--city", "fields")).Succeeded();
        using var channel = Channels.Open(new(server.Url));
        async Task<string> Field(V1.CreateStudyRequest request) =>
            await RefusedField(
                new V1.StudyService.StudyServiceClient(channel).CreateStudyAsync(request, cancellationToken: Cancellation).ResponseAsync);

        Assert.Equal("city", await Field(new() { City = "No such/name" }));
        Assert.Equal("spec", await Field(new() { City = "fields" }));
        Assert.Equal("request_id", await Field(new() { City = "fields", RequestId = "a/b" }));
        Assert.Equal(
            "max_per_site", await Field(new() { City = "fields", Spec = new() { Solve = new() { Problem = new() { MaxPerSite = 0 } } } }));
        Assert.Equal(
            "standard",
            await Field(new() { City = "fields", Spec = new() { Sweep = new() { Problem = new() { Standard = double.NaN } } } }));
        Assert.Equal(
            "dispatch",
            await Field(new() { City = "fields", Spec = new() { Evaluate = new() { Conditions = new() { Dispatch = "random" } } } }));
        Assert.Equal(
            "layout",
            await Field(new()
            {
                City = "fields",
                Spec = new() { Evaluate = new() { Layout = { new V1.Placement { Site = "99", Type = "ALS", Units = 1 } } } },
            }));
    }

    [Fact]
    public async Task A_city_sent_as_messages_is_checked_as_a_folder_is()
    {
        using var channel = Channels.Open(new((await server.Start()).Url));
        var sound = new V1.City
        {
            Zones = { new V1.Zone { Id = "z" } },
            Sites = { new V1.Site { Id = "s" } },
            Fleet = { new V1.UnitType { Name = "unit", Units = 1, StandardMinutes = 8, ServiceMinutes = 60 } },
        };
        Task<string> Field(V1.City city, params double[] times)
        {
            var matrix = new V1.MatrixChunk
            {
                Kind = V1.MatrixKind.Times,
                Rows = 1,
                Columns = 1,
                Values = ByteString.CopyFrom([.. times.SelectMany(BitConverter.GetBytes)]),
            };
            V1.CityPart[] parts = [new() { City = city.ToByteString() }, new() { Matrix = matrix }];
            var requests = parts.Select(part => new V1.UploadCityRequest { City = "messages", Part = part }).ToAsyncEnumerable();
            return RefusedField(new V1.CityService.CityServiceClient(channel).UploadCity(cancellationToken: Cancellation).Send(requests));
        }

        Assert.Equal("zones[1].id", await Field(new(sound) { Zones = { new V1.Zone { Id = "z" } } }, 1));
        Assert.Equal("period_days", await Field(new(sound) { PeriodDays = -1 }, 1));
        Assert.Equal("part.matrix.values", await Field(sound, -1));
        Assert.Equal("part.matrix.values", await Field(sound, 1, 2));
        Assert.Equal("part.matrix.values", await Field(sound));
        Assert.DoesNotContain("messages", (await server.Alcance("cities", "list")).Succeeded().Out);
    }

    [Fact]
    public async Task A_city_is_uploaded_listed_exported_whole_and_deleted()
    {
        using var exported = new Scratch();
        var version = (await server.Alcance("cities", "upload", Checkout.Caxias, "--city", "round-trip", "--json")).Json.Text("version");
        (await server.Alcance("cities", "export", "round-trip", exported.Folder)).Succeeded();
        Assert.Equal(
            version, (await server.Alcance("cities", "upload", exported.Folder, "--city", "round-trip", "--json")).Json.Text("version"));
        Assert.NotEqual(
            version, (await server.Alcance("cities", "upload", exported.Folder, "--city", "same-content", "--json")).Json.Text("version"));

        var id = (await server.Alcance("sweep", "--city", "round-trip", "--weight", "population", "--detach", "--json")).Json.Text("id");
        ReferenceTests.AssertCaxiasFront((await server.Alcance("studies", "watch", "round-trip", id, "--json")).Json);
        ReferenceTests.AssertCaxiasFront((await server.Alcance("studies", "fetch", "round-trip", id, "--json")).Json);
        Assert.Equal(
            "SUCCEEDED",
            Assert.Single((await server.Alcance("studies", "list", "round-trip", "--json")).Json.Items("studies")).Text("state"));

        (await server.Alcance("cities", "delete", "round-trip")).Succeeded();
        Assert.DoesNotContain("round-trip", (await server.Alcance("cities", "list")).Succeeded().Out);
        Assert.Empty((await server.Alcance("studies", "list", "round-trip", "--json")).Json.Items("studies"));
        Assert.Equal(2, (await server.Alcance("solve", "--city", "round-trip")).Status);
    }

    [Fact]
    public async Task The_whole_job_runs_over_REST_and_a_repeated_request_starts_nothing_new()
    {
        using var http = new HttpClient { BaseAddress = new((await server.Start()).Url) };
        var files = Directory.GetFiles(Checkout.Caxias)
            .Select(path => new { name = Path.GetFileName(path), content = File.ReadAllBytes(path) });
        (await http.PutAsJsonAsync("/v1/cities/rest", new { files }, Cancellation)).EnsureSuccessStatusCode();
        Task<HttpResponseMessage> Create(int units) => http.PostAsJsonAsync(
            "/v1/cities/rest/studies",
            new { requestId = "once", spec = new { solve = new { problem = new { model = "p-median", weight = "population", units } } } },
            Cancellation);

        Assert.Equal(HttpStatusCode.BadRequest, (await Create(0)).StatusCode);
        Assert.All(await Task.WhenAll(Create(3), Create(3)), answer => Assert.Equal(HttpStatusCode.OK, answer.StatusCode));
        Assert.Equal(HttpStatusCode.Conflict, (await Create(4)).StatusCode);
        var last = JsonNode.Parse(
            (await http.GetStringAsync("/v1/cities/rest/studies/once/watch", Cancellation)).TrimEnd().Split('\n')[^1])!;
        Assert.Equal(8_066_986, last["result"]!["solve"].Number("objective"));
        Assert.Single(JsonNode.Parse(await http.GetStringAsync("/v1/cities/rest/studies", Cancellation)).Items("studies"));
        Assert.Equal(HttpStatusCode.NotFound, (await http.GetAsync("/v1/cities/rest/studies/other", Cancellation)).StatusCode);
    }

    [Fact]
    public async Task OpenAPI_describes_every_route_of_the_protos()
    {
        using var http = new HttpClient { BaseAddress = new((await server.Start()).Url) };
        var paths = JsonNode.Parse(await http.GetStringAsync("/openapi.json", Cancellation))!["paths"]!.AsObject()
            .Select(path => path.Key).ToList();
        var routes = Api.Methods.Select(method => method.GetOptions()?.GetExtension(Google.Api.AnnotationsExtensions.Http))
            .OfType<Google.Api.HttpRule>();
        Assert.NotEmpty(routes);
        Assert.All(routes, route => Assert.Contains(route.Get + route.Put + route.Post + route.Delete, paths));
    }

    [Fact]
    public async Task With_no_credentials_it_keeps_to_loopback_and_to_its_own_page()
    {
        using var http = new HttpClient { BaseAddress = new((await server.Start()).Url) };
        foreach (var (header, value) in new[] { ("Host", "elsewhere.example"), ("Origin", "https://elsewhere.example") })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/v1/cities") { Headers = { { header, value } } };
            Assert.Equal(HttpStatusCode.Forbidden, (await http.SendAsync(request, Cancellation)).StatusCode);
        }

        using var channel = Channels.Open(new(server.Url));
        var inner = await Assert.ThrowsAsync<RpcException>(() =>
            new V1.InstanceService.InstanceServiceClient(channel).ListCitiesAsync(new(), cancellationToken: Cancellation).ResponseAsync);
        Assert.Equal(StatusCode.Unauthenticated, inner.StatusCode);
    }

    [Fact]
    public async Task A_matrix_far_past_the_message_limit_is_stored_fetched_and_solved()
    {
        using var city = SyntheticCity.Write(zones: 2_000, sites: 2_000, units: 1, sparseness: 9);
        var calls = File.ReadLines(city.At("zones.csv")).Skip(1).Select(row => double.Parse(row.Split(',')[1])).ToList();
        var totals = new double[2_000];
        foreach (var (zone, row) in File.ReadLines(city.At("times.csv")).Skip(1).Index())
        {
            foreach (var (site, minutes) in row.Split(',').Skip(1).Index()) totals[site] += calls[zone] * int.Parse(minutes);
        }

        Assert.Equal(totals.Min(), (await server.Alcance("solve", city.Folder, "--model", "p-median", "--json")).Json.Number("objective"));
    }

    private static async Task<string> RefusedField(Task call)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        return Assert.Single(error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations).Field;
    }
}
