using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Alcance.Cluster.Tests;

public sealed class ChartTests
{
    private static readonly string[] Everything =
    [
        "ingress.enabled=true", "ingress.host=alcance.example", "ingress.grpcHost=grpc.alcance.example", "ingress.tlsSecret=public",
        "tls.existingSecret=inner",
        "oidc.authority=https://sign-in.example", "telemetry.dashboard=true", "telemetry.endpoint=http://collector:4317",
        "image.pullSecrets={pull}",
        "networkPolicy.from[0].namespaceSelector.matchLabels.role=ingress", "services.solver.replicas=3",
        "services.solver.nodeSelector.pool=compute", "postgres.caSecret=database", "retentionDays=400",
    ];

    [Fact]
    public async Task The_chart_lints_and_the_plain_manifests_are_its_rendering()
    {
        (await Child.Run(Needs.Program("helm"), ["lint", "helm", "--strict", "--kube-version", "1.30.0"])).Succeeded();
        Assert.Equal(
            File.ReadAllText(Checkout.At("k8s", "alcance.yaml")),
            (await Child.Run(Needs.Program("bash"), ["tools/render-manifests"])).Succeeded().Out);
    }

    [Theory]
    [InlineData("services.solver.replica=3", "replica")]
    [InlineData("oidc.authority=http://sign-in.example", "authority")]
    [InlineData("postgres.trial.enabled=false", "postgres.connection")]
    [InlineData("postgres.connection=Host=db;Password=x", "connection")]
    [InlineData("ingress.enabled=true", "ingress.host")]
    [InlineData("services.coordinator.replicas=40", "postgres.connections")]
    public async Task A_mistaken_value_is_refused_by_name(string value, string named)
    {
        var ran = await Child.Run(Needs.Program("helm"), ["template", "helm", "--kube-version", "1.30.0", "--set", value]);
        Assert.NotEqual(0, ran.Status);
        Assert.Contains(named, ran.Error);
    }

    [Fact]
    public async Task Two_renderings_are_the_same_and_a_trial_fits_four_cores()
    {
        var (first, second) = (await Rendered.Chart(), await Rendered.Chart());
        Assert.Equal(string.Concat(first), string.Concat(second));

        // No workload of the trial has more than two replicas.
        var requests = first.Where(manifest => manifest.Text("kind") is "Deployment" or "StatefulSet")
            .Select(workload => int.Parse(workload.Container()["resources"]!["requests"].Text("cpu").TrimEnd('m')));
        Assert.InRange(2 * requests.Sum(), 0, 3_500);
        var target = first.Named("HorizontalPodAutoscaler", "alcance-solver")["spec"].Items("metrics")[0]["resource"]!["target"];
        Assert.Equal("1400m", target.Text("averageValue"));
    }

    [Theory]
    [InlineData(2, 6, 14)]
    [InlineData(8, 13, 5)]
    public async Task The_pools_stay_within_the_databases_connections_during_an_upgrade(int coordinators, int pods, int pool)
    {
        var manifests = await Rendered.Chart($"services.coordinator.replicas={coordinators}", "postgres.caSecret=database");
        Assert.InRange(pods * (pool + 1), 0, 90);
        Assert.All(["alcance-coordinator", "alcance-instances"], name =>
        {
            var container = manifests.Named("Deployment", name).Container();
            var mounted = container.Items("volumeMounts").Single(mount => mount.Text("name") == "postgres-ca").Text("mountPath");
            Assert.EndsWith(
                $";Maximum Pool Size={pool};Root Certificate={mounted}/ca.crt",
                container.Items("env").Single(variable => variable.Text("name") == "ALCANCE_STORAGE__POSTGRES").Text("value"));
        });
    }

    [Theory]
    [InlineData("registry.example:5000")]
    [InlineData("registry.example/health/ambulance/")]
    public async Task Images_are_pushed_to_where_the_chart_pulls_them_from(string registry)
    {
        using var tools = new Scratch();
        var bash = Needs.Program("bash");
        (await Child.Run("chmod", ["+x", tools.Write("dotnet", "#!/bin/sh\necho \"$@\"\n")])).Succeeded();
        var path = new Dictionary<string, string> { ["PATH"] = $"{tools.Folder}:{Environment.GetEnvironmentVariable("PATH")}" };

        var asked = (await Child.Run(bash, ["tools/publish-images", registry], path)).Succeeded().Out;

        var pushed = Regex.Matches(asked, @"ContainerRegistry=([^/ ]+) -p:ContainerRepository=(\S+)");
        var pulled = (await Rendered.Chart($"image.registry={registry}", "image.tag=v"))
            .Where(each => each.Text("kind") == "Deployment");
        Assert.Equal(
            pulled.Select(deployment => deployment.Container().Text("image")).Order(),
            pushed.Select(image => $"{image.Groups[1]}/{image.Groups[2]}:v").Order());
    }

    [Fact]
    public async Task The_network_policies_admit_exactly_the_callers_that_hold_an_address()
    {
        var manifests = await Rendered.Chart(Everything);
        static string Component(JsonNode? selector) => selector!["matchLabels"].Text("app.kubernetes.io/component");
        var addressed =
            from deployment in manifests.Where(manifest => manifest.Text("kind") == "Deployment")
            from service in manifests.Where(manifest => manifest.Text("kind") == "Service")
            where deployment.Container().Items("env").Any(variable => variable["value"]?.GetValue<string>() is { } value
                && (value.Contains($"//{service["metadata"].Text("name")}:")
                    || value.Contains($"Host={service["metadata"].Text("name")};")))
            select (Component(deployment["spec"]!["selector"]), service["spec"]!["selector"].Text("app.kubernetes.io/component"));
        var admitted =
            from policy in manifests.Where(manifest => manifest.Text("kind") == "NetworkPolicy")
            from peer in policy["spec"].Items("ingress")[0].Items("from")
            where peer["podSelector"] is not null
            select (Component(peer["podSelector"]), Component(policy["spec"]!["podSelector"]));
        Assert.Equal(12, addressed.Count());
        Assert.Equal(addressed.Order(), admitted.Order());
    }

    [Fact]
    public async Task It_installs_and_upgrades_on_a_real_API_server_under_restricted_pod_security()
    {
        using var kube = await ApiServer.Start();
        await kube.Run("kubectl", "apply", "-f", "k8s/namespace.yaml");
        await kube.Run("kubectl", "create", "serviceaccount", "default");
        async Task<string> Secrets() => (await kube.Run("kubectl", "get", "secret", "alcance", "-o", "jsonpath={.data}")).Out;

        Assert.DoesNotContain("PodSecurity", (await kube.Run("helm", "install", "alcance", "helm")).Error);
        await RunTheJob(kube);
        var installed = await Secrets();
        Assert.Equal(["api-keys", "cluster-key", "postgres-password"], JsonNode.Parse(installed)!.AsObject().Select(entry => entry.Key));
        await AssertPodsAreAdmitted(kube);
        Assert.DoesNotContain(
            "PodSecurity",
            (await kube.Run("helm", ["upgrade", "alcance", "helm", .. Everything.SelectMany(value => new[] { "--set", value })])).Error);
        await AssertPodsAreAdmitted(kube);
        await RunTheJob(kube);
        Assert.Equal(installed, await Secrets());
        Assert.Equal(3, (await kube.Run("kubectl", "get", "hpa", "alcance-solver", "-o", "json")).Json["spec"].Number("minReplicas"));

        await kube.Run("helm", "uninstall", "alcance");
        Assert.DoesNotContain("PodSecurity", (await kube.Run("kubectl", "apply", "-k", "k8s")).Error);
    }

    /// <summary>As a kubelet would, with the token of its own account.</summary>
    private static async Task RunTheJob(ApiServer kube)
    {
        using var account = new Scratch();
        var job = Assert.Single((await kube.Run("kubectl", "get", "jobs", "-o", "json")).Json.Items("items"));
        var owner = job["spec"]!["template"]!["spec"].Text("serviceAccountName");
        account.Write("token", (await kube.Run("kubectl", "create", "token", owner)).Out);
        account.Write("namespace", "alcance");
        File.Copy(kube.Authority, account.At("ca.crt"));
        using var process = Built.Start(
            "Coordinator",
            job.Container().Items("args").Select(word => word.GetValue<string>()),
            new Dictionary<string, string>
            {
                ["ALCANCE_SERVICEACCOUNT"] = account.Folder,
                ["KUBERNETES_SERVICE_HOST"] = "127.0.0.1",
                ["KUBERNETES_SERVICE_PORT"] = $"{kube.Port}",
            });
        (await process.End()).Succeeded();
    }

    /// <summary>No controller runs here to make the pods, so each template is offered to admission as a pod.</summary>
    private static async Task AssertPodsAreAdmitted(ApiServer kube)
    {
        using var scratch = new Scratch();
        var workloads = (await kube.Run("kubectl", "get", "deployments,statefulsets,jobs", "-o", "json")).Json.Items("items");
        Assert.Equal(8, workloads.Count);
        var pods = workloads.Select(workload =>
        {
            var spec = workload["spec"]!["template"]!["spec"]!.DeepClone();
            if (workload.Text("kind") == "StatefulSet")
            {
                spec["volumes"]!.AsArray().Add(JsonNode.Parse("""{"name":"data","persistentVolumeClaim":{"claimName":"data"}}"""));
            }

            Assert.True(workload.Container()["securityContext"]!["readOnlyRootFilesystem"]!.GetValue<bool>());
            return new JsonObject
            {
                ["apiVersion"] = "v1",
                ["kind"] = "Pod",
                ["metadata"] = new JsonObject { ["name"] = workload["metadata"].Text("name") },
                ["spec"] = spec,
            };
        }).ToList();
        await kube.Run("kubectl", "create", "--dry-run=server", "-f", scratch.Write("pods.json", string.Concat(pods)));

        // The same admission refuses a pod that may run as root, so it was on.
        pods[0]["spec"]!["securityContext"] = new JsonObject();
        Assert.Contains(
            "PodSecurity",
            (await kube.Try("kubectl", "create", "--dry-run=server", "-f", scratch.Write("root.json", pods[0].ToString()))).Error);
    }
}
