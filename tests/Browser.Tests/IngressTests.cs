using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;

namespace Alcance.Browser.Tests;

/// <summary>Real proxies on loopback, set as the chart's annotations would set them.</summary>
public sealed class IngressTests(Served server, Chromium chromium) : IDisposable
{
    private readonly Scratch folder = new();
    private readonly int pagePort = Child.FreePort(), grpcPort = Child.FreePort(), plainPort = Child.FreePort();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("nginx")]
    [InlineData("traefik")]
    public async Task Large_uploads_the_page_and_streams_pass(string proxy)
    {
        var manifests = await Rendered.Chart("ingress.enabled=true", "ingress.host=page.example", "ingress.grpcHost=grpc.example");
        var (page, backend) = ($"http://127.0.0.1:{pagePort}", new Uri((await server.Start()).Url).Authority);
        using var running = proxy == "nginx" ? Nginx(manifests, backend) : Traefik(manifests, backend);
        await running.Healthy(page);
        using var large = SyntheticCity.Write(zones: 600, sites: 500, units: 5, sparseness: 10);
        var times = File.ReadAllText(large.At("times.csv"));
        large.Write("times.csv", System.Text.RegularExpressions.Regex.Replace(times, @",\d+", ",7.25"));
        Task<Ran> Solve(int port) => Built.Alcance(
            "solve", large.Folder, "--city", $"{proxy}-large", "--model", "p-median", "--json", "--server", $"http://127.0.0.1:{port}");

        Assert.Equal("OPTIMAL", (await Solve(grpcPort)).Json.Text("status"));
        if (proxy == "nginx") Assert.Contains("too large (413)", (await Solve(plainPort)).Error);

        await using var tab = await chromium.Open(page);
        await tab.Upload($"{proxy}-page", large.Folder);
        await Expect(tab.Button("Find layouts")).ToBeVisibleAsync();
        await Rest.Send(server, HttpMethod.Post, $"{proxy}/example", new { });
        await Rest.Send(server, HttpMethod.Put, $"{proxy}/dispatch/settings", new { });
        await tab.Page.GotoAsync($"{page}/#/cities/{proxy}/live");
        await Expect(tab.Page.Locator(".updated")).ToContainTextAsync("Updated at");

        using var http = new HttpClient { DefaultRequestHeaders = { { "Accept", "text/event-stream" } } };
        await using var stream = await http.GetStreamAsync($"{page}/v1/cities/{proxy}/dispatch/watch", Cancellation);
        var first = await SseParser.Create(stream).EnumerateAsync(Cancellation).FirstAsync(Cancellation);
        Assert.Equal(9, JsonNode.Parse(first.Data)!["state"].Items("units").Count);
    }

    private Child Nginx(List<JsonNode> manifests, string backend)
    {
        string Server(int port, string service)
        {
            var annotations = manifests.Named("Ingress", $"alcance-{service}")["metadata"]!["annotations"];
            string Set(string name) => annotations.Text($"nginx.ingress.kubernetes.io/{name}");
            var passing = Set("backend-protocol") == "GRPC"
                ? $"http2 on; location / {{ grpc_pass grpc://{backend}; grpc_set_header Host $http_host; }}"
                : $"location / {{ proxy_pass http://{backend}; proxy_http_version 1.1; proxy_set_header Host $http_host; }}";
            return $$"""
                server {
                  listen 127.0.0.1:{{port}}; {{(port == plainPort ? "" : $"client_max_body_size {Set("proxy-body-size")};")}}
                  proxy_read_timeout {{Set("proxy-read-timeout")}}; proxy_request_buffering {{Set("proxy-request-buffering")}};
                  {{passing}}
                }
                """;
        }

        string[] kinds = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        var file = folder.Write("nginx.conf", $$"""
            {{(Environment.IsPrivilegedProcess ? "user root;" : "")}} daemon off; master_process off; pid {{folder.At("pid")}}; events {}
            http {
              access_log off; {{string.Concat(kinds.Select(kind => $"{kind}_temp_path {folder.At(kind)}; "))}}
              {{Server(pagePort, "planner")}} {{Server(grpcPort, "coordinator")}} {{Server(plainPort, "coordinator")}}
            }
            """);
        return new(Needs.Program("nginx"), ["-p", folder.Folder, "-c", file, "-e", "stderr"]);
    }

    private Child Traefik(List<JsonNode> manifests, string backend)
    {
        string Route(string service)
        {
            var annotations = manifests.Named("Service", $"alcance-{service}")["metadata"]!["annotations"];
            return $"""
                [http.routers.{service}]
                entryPoints = ["{service}"]
                rule = "PathPrefix(`/`)"
                service = "{service}"
                [[http.services.{service}.loadBalancer.servers]]
                url = "{annotations.Text("traefik.ingress.kubernetes.io/service.serversscheme")}://{backend}"

                """;
        }

        return new(
            Needs.Program("traefik"),
            [
                $"--entrypoints.planner.address=127.0.0.1:{pagePort}", $"--entrypoints.coordinator.address=127.0.0.1:{grpcPort}",
                $"--providers.file.filename={folder.Write("routes.toml", Route("planner") + Route("coordinator"))}",
                "--global.checknewversion=false", "--global.sendanonymoususage=false",
            ]);
    }
}
