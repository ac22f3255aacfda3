using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Google.Protobuf;

namespace Alcance.Cluster.Tests;

public sealed partial class TelemetryTests
{
    [Fact]
    public async Task A_sweep_is_one_connected_trace_and_the_dashboards_metrics_arrive()
    {
        var (spans, metrics) = (new ConcurrentDictionary<string, Span>(), new ConcurrentDictionary<string, bool>());
        using var collector = new MockServer(async (request, _) =>
        {
            using var body = new MemoryStream();
            await request.InputStream.CopyToAsync(body);
            if (request.Url!.AbsolutePath == "/v1/traces") foreach (var span in Spans(body.ToArray())) spans[span.Id] = span;
            if (request.Url.AbsolutePath == "/v1/metrics")
            {
                foreach (var name in Fields(body.ToArray(), 1, 2, 2, 1)) metrics[Encoding.UTF8.GetString(name)] = true;
            }

        });
        await using var cluster = await new ChartCluster().Create(
            $"telemetry.endpoint={collector.Url}", "telemetry.protocol=http/protobuf", "services.instances.replicas=1",
            "services.traveltimes.replicas=1", "services.evaluator.replicas=1",
            "services.solver.replicas=1");
        await cluster.Start();
        var environment = new Dictionary<string, string>
        {
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = collector.Url,
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["ALCANCE_TOKEN"] = cluster.ApiKey,
        };
        using var sweep = Built.Start("Cli", ["sweep", Checkout.Caxias, "--server", cluster.Of("Coordinator")[0].Url], environment);
        (await sweep.End()).Succeeded();

        // A process that is asked to stop sends what it holds.
        foreach (var pod in cluster.Pods.AsEnumerable().Reverse())
        {
            await pod.Process.Signal("TERM");
            (await pod.Process.End()).Succeeded();
        }

        var logged = cluster.Of("Solver")[0].Log.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonNode.Parse(line)!).ToList();
        var solves = spans.Values.Where(span => span.Name == "solve").ToList();
        Assert.Equal(logged.Count(line => line["State"]?["Model"] is not null), solves.Count);
        Assert.InRange(solves.Count, 6, 20);
        Assert.All(solves, solve =>
        {
            var path = new List<Span> { solve };
            while (path[^1].Parent != "") path.Add(spans[path[^1].Parent]);
            Assert.Equal("alcance sweep", path[^1].Name);
            Assert.Single(path.DistinctBy(span => span.Trace));
            Assert.Contains(path, span => span.Name == "study");
            Assert.Contains(path, span => span.Name.Contains("job/", StringComparison.OrdinalIgnoreCase) || span.Name.Contains("JobGrain"));
        });

        // No worker died, so there is no count of retries to send.
        var charted = Metric().Matches(File.ReadAllText(Checkout.At("helm", "files", "dashboard.json")))
            .Select(match => match.Value).Distinct().Except(["alcance_job_retries_total"]);
        Assert.All(
            charted, series => Assert.Contains(metrics.Keys, name => series.StartsWith(name.Replace('.', '_'), StringComparison.Ordinal)));
    }

    private static IEnumerable<Span> Spans(byte[] export) => Fields(export, 1, 2, 2).Select(span =>
    {
        string Hex(int field) => Convert.ToHexString(Fields(span, field).SingleOrDefault() ?? []);
        return new Span(Hex(1), Hex(2), Hex(4), Encoding.UTF8.GetString(Fields(span, 5).Single()));
    });

    /// <summary>The bytes at a path of field numbers, as OTLP's protos number them.</summary>
    private static List<byte[]> Fields(byte[] message, params int[] path)
    {
        var found = new List<byte[]>();
        using var input = new CodedInputStream(message);
        while (input.ReadTag() is not 0 and var tag)
        {
            if (tag != WireFormat.MakeTag(path[0], WireFormat.WireType.LengthDelimited)) input.SkipLastField();
            else if (path.Length == 1) found.Add(input.ReadBytes().ToByteArray());
            else found.AddRange(Fields(input.ReadBytes().ToByteArray(), path[1..]));
        }

        return found;
    }

    [GeneratedRegex("alcance_[a-z_]+")]
    private static partial Regex Metric();

    private sealed record Span(string Trace, string Id, string Parent, string Name);
}
