using System.Text.Json.Nodes;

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
        "services.solver.nodeSelector.pool=compute",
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
    public async Task A_mistaken_value_is_refused_by_name(string value, string named)
    {
        var ran = await Child.Run(Needs.Program("helm"), ["template", "helm", "--kube-version", "1.30.0", "--set", value]);
        Assert.NotEqual(0, ran.Status);
        Assert.Contains(named, ran.Error);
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
        var installed = await Secrets();
        await AssertPodsAreAdmitted(kube);
        Assert.DoesNotContain(
            "PodSecurity",
            (await kube.Run("helm", ["upgrade", "alcance", "helm", .. Everything.SelectMany(value => new[] { "--set", value })])).Error);
        await AssertPodsAreAdmitted(kube);
        Assert.Equal(installed, await Secrets());
        Assert.Equal(3, (await kube.Run("kubectl", "get", "hpa", "alcance-solver", "-o", "json")).Json["spec"].Number("minReplicas"));

        await kube.Run("helm", "uninstall", "alcance");
        Assert.DoesNotContain("PodSecurity", (await kube.Run("kubectl", "apply", "-k", "k8s")).Error);
    }

    /// <summary>No controller runs here to make the pods, so each template is offered to admission as a pod.</summary>
    private static async Task AssertPodsAreAdmitted(ApiServer kube)
    {
        using var scratch = new Scratch();
        var workloads = (await kube.Run("kubectl", "get", "deployments,statefulsets", "-o", "json")).Json.Items("items");
        Assert.Equal(7, workloads.Count);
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
