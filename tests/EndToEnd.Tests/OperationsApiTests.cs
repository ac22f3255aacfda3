using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.EndToEnd.Tests;

/// <summary>The model of operations over REST and gRPC.</summary>
public sealed class OperationsApiTests(Served server, LoggedExample example)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_log_is_imported_validated_and_simulated_over_REST()
    {
        static object Sent(string name) =>
            new { name, content = File.ReadAllBytes(Checkout.At("examples", "synthetic-service", name)) };
        var request = new
        {
            log = Sent("log.csv.gz"),
            sites = Sent("stations.csv"),
            hospitals = Sent("hospitals.csv"),
            roster = Sent("roster.csv"),
            standards = "1=9,2=15,3=30",
        };

        var imported = await Post("rest-log/call-log", request);
        var validation = (await Study("rest-log", "check", new { validate = new { split = 0.5 } }))["validate"];
        var whatIf = new { changes = new { demand = 1.15 }, length = new { days = 7 } };
        var simulation = (await Study("rest-log", "more", new { simulate = whatIf }))["simulate"];
        var log = JsonNode.Parse((await Lines("rest-log/studies/more/log"))[0]);

        Assert.Equal(imported.Number("calls"), imported["version"].Number("loggedCalls"));
        Assert.Equal("given", imported.Items("sources").Single(source => source.Text("part") == "roster").Text("evidence"));
        Assert.Equal((14, "GOOD"), (validation!["observed"].Number("days"), validation.Text("verdict")));
        Assert.InRange(simulation!["difference"]!["overall"].Number("inTime"), -0.15, -0.01);
        Assert.StartsWith("Incident,Priority,", Encoding.UTF8.GetString(Convert.FromBase64String(log.Text("content"))));
    }

    [Fact]
    public async Task A_new_log_keeps_what_was_given_of_the_service_only_when_asked_to()
    {
        static object Sent(string name) =>
            new { name, content = File.ReadAllBytes(Checkout.At("examples", "synthetic-service", name)) };
        async Task<IEnumerable<string>> Changed(bool keepService) =>
            (await Post("again/call-log/preview", new { log = Sent("log.csv.gz"), noFit = true, keepService }))
                .Items("files").Select(file => file.Text("name"));
        var (sites, hospitals, roster) = (Sent("stations.csv"), Sent("hospitals.csv"), Sent("roster.csv"));

        await Post("again/call-log", new { log = Sent("log.csv.gz"), sites, hospitals, roster, standards = "1=9,2=15,3=30", noFit = true });

        string[] given = ["sites.csv", "hospitals.csv", "roster.csv", "priorities.csv"];
        Assert.Empty(given.Intersect(await Changed(keepService: true)));
        Assert.Equal(given, given.Intersect(await Changed(keepService: false)));
    }

    [Fact]
    public async Task An_import_through_the_API_keeps_and_reports_all_that_the_command_line_s_does()
    {
        using var scratch = new Scratch();
        var (log, sites) = (Checkout.At("examples", "synthetic-service", "log.csv.gz"), Path.Combine(example.Folder, "sites.csv"));
        static object Sent(string path) => new { name = Path.GetFileName(path), content = File.ReadAllBytes(path) };
        string[] options = ["--sites", sites, "--reach", "9000", "--no-fit", "--dropped", scratch.At("dropped.csv"), "--json"];

        var printed = (await Built.Alcance(["import", log, "--out", scratch.At("local"), .. options])).Json;
        var request = new { log = Sent(log), sites = Sent(sites), reach = 9000, noFit = true, wantDropped = true };
        var answer = await Post("same/call-log", request);
        (await server.Alcance("cities", "export", "same", scratch.At("served"))).Succeeded();

        Dictionary<string, string> Files(string folder) => Directory.GetFiles(scratch.At(folder), "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(scratch.At(folder), path), File.ReadAllText);
        Assert.Contains("trips.csv", Files("served").Keys);
        Assert.Equal(Files("local"), Files("served"));
        Assert.Equal(File.ReadAllBytes(scratch.At("dropped.csv")), Convert.FromBase64String(answer["droppedRows"].Text("content")));
        Assert.Equal(printed.Number("meanServiceMinutes"), answer["report"].Number("meanServiceMinutes"));
        Assert.Equal(printed.Items("tests").Count, answer["report"].Items("tests").Count);
    }

    [Fact]
    public async Task Call_sets_and_a_back_test_are_in_the_API_and_a_back_test_stores_no_version()
    {
        using var city = Scratch.CopyOf(example.Folder);
        (await server.Alcance("cities", "upload", city.Folder, "--city", "drawn")).Succeeded();
        var printed = (await Built.Alcance("call-sets", city.Folder, "--sets", "3", "--seed", "5", "--json")).Json;

        var drawn = await Post("drawn/call-sets", new { sets = 3, seed = 5 });
        var plan = new { problem = new { timeLimit = 1 }, conditions = new { method = "approx" }, lambdas = 2 };
        var test = (await Study("drawn", "back", new { backtest = new { split = 0.75, plan } }))["backtest"];

        Assert.Equal(printed["calls"]!.ToJsonString(), drawn["report"]!["calls"]!.ToJsonString());
        Assert.Equal((21, 7), (test!["earlier"].Number("days"), test["later"].Number("days")));
        var newest = JsonNode.Parse(await Http.GetStringAsync($"{server.Url}/v1/cities/drawn", Cancellation))!;
        Assert.Equal(drawn["version"].Text("version"), newest["version"].Text("version"));
        Assert.Equal((3, 6_057), (newest["content"].Items("callSets").Count, newest["version"].Number("loggedCalls")));
    }

    [Fact]
    public async Task A_city_comes_back_from_the_server_with_its_model_and_its_log()
    {
        using var exported = new Scratch();
        var version = (await server.Alcance("cities", "upload", example.Folder, "--city", "whole-log", "--json")).Json;

        (await server.Alcance("cities", "export", "whole-log", exported.Folder)).Succeeded();

        Assert.Equal(6_057, version.Number("loggedCalls"));
        foreach (var path in Directory.GetFiles(example.Folder, "*.csv"))
        {
            Assert.Equal(File.ReadAllText(path), File.ReadAllText(exported.At(Path.GetFileName(path))));
        }
    }

    [Fact]
    public async Task A_bad_what_if_is_refused_before_it_starts_and_names_its_field()
    {
        (await server.Alcance("cities", "upload", example.Folder, "--city", "bad-what-ifs")).Succeeded();
        using var channel = Channels.Open(new(server.Url));
        var studies = new V1.StudyService.StudyServiceClient(channel);
        var duty = new V1.Duty { Unit = "U1", Type = "ALS", Site = "S1", Days = "Mon", Start = "07:00", Hours = 12 };
        (string Field, V1.WhatIf Changes)[] refused =
        [
            ("demand", new() { Demand = double.NaN }),
            ("close_hospital", new() { CloseHospital = { "H9" } }),
            ("roster[1]", new() { Roster = { duty, new V1.Duty(duty) { Start = "18:00" } } }),
            ("roster[0]", new() { Roster = { new V1.Duty(duty) { Days = "Someday" } } }),
            ("queue", new() { Relocation = new() { Queue = 3 } }),
        ];

        foreach (var (field, changes) in refused)
        {
            var request = new V1.CreateStudyRequest { City = "bad-what-ifs", Spec = new() { Simulate = new() { Changes = changes } } };
            var error = await Assert.ThrowsAsync<RpcException>(
                () => studies.CreateStudyAsync(request, cancellationToken: Cancellation).ResponseAsync);
            Assert.Equal((StatusCode.InvalidArgument, field), (error.StatusCode, error.ToFailure()!.Field));
        }
    }

    private async Task<JsonNode> Post(string path, object body)
    {
        using var answer = await Http.PostAsJsonAsync($"{(await server.Start()).Url}/v1/cities/{path}", body, Cancellation);
        var text = await answer.Content.ReadAsStringAsync(Cancellation);
        Assert.True(answer.IsSuccessStatusCode, text);
        return JsonNode.Parse(text)!;
    }

    private async Task<string[]> Lines(string path) =>
        (await Http.GetStringAsync($"{server.Url}/v1/cities/{path}", Cancellation)).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private async Task<JsonNode> Study(string city, string id, object spec)
    {
        await Post($"{city}/studies", new { requestId = id, spec });
        var study = JsonNode.Parse((await Lines($"{city}/studies/{id}/watch"))[^1])!;
        Assert.True(study["result"] is not null, study.ToJsonString());
        return study["result"]!;
    }
}
