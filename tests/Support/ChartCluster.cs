using System.Text;
using System.Text.Json.Nodes;

namespace Alcance.Support;

/// <summary>One replica of a Deployment, as a process.</summary>
public sealed class Pod(string project, string url, Func<Dictionary<string, string>> environment)
{
    private readonly StringBuilder earlier = new();
    private Child? process;

    public string Project => project;
    public string Url => url;
    public bool IsRunning => process is not null;
    public Child Process => process ?? throw new InvalidOperationException($"The {project} is not running.");

    /// <summary>What it has logged, in every life.</summary>
    public string Log => earlier + process?.Error;

    /// <summary>Starts its process with some environment. By default that is the build beside the tests.</summary>
    public Func<Dictionary<string, string>, Child> Image { get; set; } = variables => Built.Start(project, [], variables);

    public Task Start() => (process ??= Image(environment())).Healthy(url);

    public void Kill()
    {
        process?.Kill();
        earlier.Append(process?.Error);
        process?.Dispose();
        process = null;
    }
}

/// <summary>
/// The chart's Deployments as processes on loopback, with the chart's own environment. Only addresses are changed.
/// </summary>
public sealed class ChartCluster : IAsyncDisposable
{
    private static readonly string[] Projects = ["Instances", "TravelTimes", "Solver", "Evaluator", "Coordinator"];

    public Postgres Postgres { get; } = new();
    public List<Pod> Pods { get; } = [];

    /// <summary>It is not among the pods, since few need it.</summary>
    public Pod Planner { get; private set; } = null!;

    /// <summary>For every city.</summary>
    public string ApiKey { get; } = Guid.NewGuid().ToString("N");

    public string ClusterKey { get; } = Guid.NewGuid().ToString("N");

    /// <summary>Makes the pods and the database, and starts no pod. Each service has the chart's number of replicas.</summary>
    public async Task<ChartCluster> Create(params IEnumerable<string> values)
    {
        var manifests = await Rendered.Chart(values);
        var secret = new Dictionary<string, string>
        {
            ["api-keys"] = $"{ApiKey} *:planner *:dispatcher",
            ["cluster-key"] = ClusterKey,
            ["postgres-password"] = Postgres.Password,
        };
        await Postgres.NewDatabase("alcance");

        foreach (var project in Projects)
        {
            var name = $"alcance-{project.ToLowerInvariant()}";
            var deployment = manifests.Named("Deployment", name);
            var replicas = deployment["spec"]!["replicas"] ?? manifests.Named("HorizontalPodAutoscaler", name)["spec"]!["minReplicas"]!;
            for (var replica = 0; replica < int.Parse(replicas.GetValue<string>()); replica++)
            {
                var url = $"http://127.0.0.1:{Child.FreePort()}";
                Pods.Add(new(project, url, () => Environment(deployment.Container(), url, secret)));
            }
        }

        var page = $"http://127.0.0.1:{Child.FreePort()}";
        Planner = new("Planner", page, () => Environment(manifests.Named("Deployment", "alcance-planner").Container(), page, secret));
        return this;
    }

    public List<Pod> Of(string project) => [.. Pods.Where(pod => pod.Project == project)];

    public Task Start() => Task.WhenAll(Pods.Select(pod => pod.Start()));

    /// <summary>Runs a command of <c>alcance</c> against a Coordinator, with the chart's key.</summary>
    public Task<Ran> Alcance(Pod coordinator, params IEnumerable<string> args) =>
        Built.Alcance([.. args, "--server", coordinator.Url, "--token", ApiKey]);

    public async ValueTask DisposeAsync()
    {
        Pods.ForEach(pod => pod.Kill());
        Planner?.Kill();
        await Postgres.DisposeAsync();
    }

    private Dictionary<string, string> Environment(JsonNode container, string url, Dictionary<string, string> secret)
    {
        var environment = container.Items("env").ToDictionary(variable => variable.Text("name"), variable => variable["valueFrom"] switch
        {
            null => Local(variable.Text("value")),
            { } from when from["secretKeyRef"] is { } entry => secret[entry.Text("key")],
            { } from when from["fieldRef"].Text("fieldPath") == "status.podIP" => "127.0.0.1",
            { } from => throw new NotSupportedException(from.ToJsonString()),
        });
        environment["ALCANCE_URLS"] = url;

        // A new pod has a new address, so a silo never comes back on the port that it had.
        if (environment.ContainsKey("ALCANCE_SILO__PORT")) environment["ALCANCE_SILO__PORT"] = $"{Child.FreePort()}";

        // The runtime would read the limit from the pod's control group.
        if (container["resources"]!["limits"]!["cpu"] is { } cores) environment["DOTNET_PROCESSOR_COUNT"] = cores.GetValue<string>();
        return environment;
    }

    /// <summary>A Service's name becomes the addresses of its pods.</summary>
    private string Local(string value) => Projects.Aggregate(
        value.Replace("Host=alcance-postgres;Port=5432", $"Host=127.0.0.1;Port={Postgres.Port}"),
        (text, project) =>
            text.Replace($"http://alcance-{project.ToLowerInvariant()}:8080", string.Join(',', Of(project).Select(pod => pod.Url))));
}
