using System.Security.Cryptography;

namespace Alcance.Cluster.Tests;

/// <summary>A real kube-apiserver and etcd on loopback, with no nodes and no controllers.</summary>
internal sealed class ApiServer : IDisposable
{
    private readonly Scratch folder = new();
    private readonly List<Child> processes = [];

    public int Port { get; } = Child.FreePort();
    public string Authority => folder.At("certs", "apiserver.crt");

    public static async Task<ApiServer> Start()
    {
        string[] programs = [Needs.Program("etcd"), Needs.Program("kube-apiserver"), Needs.Program("kubectl"), Needs.Program("helm")];
        var server = new ApiServer();
        try
        {
            await server.Start(programs[0], programs[1]);
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public Task<Ran> Try(string program, params IEnumerable<string> args) => Child.Run(
        Needs.Program(program),
        args,
        new Dictionary<string, string>
        {
            ["KUBECONFIG"] = folder.At("config"),
            ["KUBECACHEDIR"] = folder.At("cache"),
            ["HELM_CACHE_HOME"] = folder.At("cache"),
        });

    public async Task<Ran> Run(string program, params IEnumerable<string> args) => (await Try(program, args)).Succeeded();

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        folder.Dispose();
    }

    private async Task Start(string etcd, string apiServer)
    {
        var (clients, peers, port) = ($"http://127.0.0.1:{Child.FreePort()}", $"http://127.0.0.1:{Child.FreePort()}", Port);
        var token = RandomNumberGenerator.GetHexString(32);
        using var signer = RSA.Create(2048);
        var key = folder.Write("accounts.key", signer.ExportRSAPrivateKeyPem());
        processes.Add(new(
            etcd,
            [
                "--data-dir", folder.At("etcd"), "--listen-client-urls", clients, "--advertise-client-urls", clients,
                "--listen-peer-urls", peers, "--initial-advertise-peer-urls", peers, "--initial-cluster", $"default={peers}",
            ]));
        processes.Add(new(
            apiServer,
            [
                $"--etcd-servers={clients}", "--bind-address=127.0.0.1", "--advertise-address=127.0.0.1", $"--secure-port={port}",
                $"--cert-dir={folder.At("certs")}",

                // The reconciler would refuse to publish a loopback address as the cluster's endpoint.
                "--endpoint-reconciler-type=none", "--service-cluster-ip-range=10.0.0.0/24", "--authorization-mode=RBAC",
                $"--token-auth-file={folder.Write("tokens.csv", $"{token},admin,1,system:masters\n")}",
                "--service-account-issuer=https://127.0.0.1", $"--service-account-key-file={key}",
                $"--service-account-signing-key-file={key}",
            ]));
        folder.Write("config", $$$"""
            apiVersion: v1
            kind: Config
            current-context: test
            clusters:
              - name: test
                cluster: {server: "https://127.0.0.1:{{{port}}}", certificate-authority: "{{{folder.At("certs", "apiserver.crt")}}}"}
            users: [{name: test, user: {token: "{{{token}}}"}}]
            contexts: [{name: test, context: {cluster: test, user: test, namespace: alcance}}]
            """);
        await Child.Until(
            async () => (await Try("kubectl", "get", "--raw", "/readyz")).Status == 0, () => $"kube-apiserver:\n{processes[1].Error}");
    }
}
