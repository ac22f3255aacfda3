using System.Net;
using System.Security.Cryptography;
using Alcance.ServiceDefaults;

namespace Alcance.Coordinator.Clustering;

/// <summary>Makes the chart's Secret inside the cluster, once. Made by the chart, it would differ at every rendering.</summary>
internal static class GeneratedSecret
{
    public const string Command = "make-secret";

    public static async Task<int> Make(string name)
    {
        static string? Variable(string key) => Environment.GetEnvironmentVariable(key);
        static string Key() => RandomNumberGenerator.GetHexString(40, lowercase: true);
        var account = Variable("ALCANCE_SERVICEACCOUNT") ?? "/var/run/secrets/kubernetes.io/serviceaccount";
        async Task<string> Read(string file) => (await File.ReadAllTextAsync(Path.Combine(account, file))).Trim();
        var server = new UriBuilder("https", Variable("KUBERNETES_SERVICE_HOST"), int.Parse(Variable("KUBERNETES_SERVICE_PORT") ?? "443"));
        using var http = new HttpClient(Channels.Handler(Path.Combine(account, "ca.crt"))) { BaseAddress = server.Uri };
        http.DefaultRequestHeaders.Authorization = new("Bearer", await Read("token"));
        var values = new Dictionary<string, string>
        {
            ["cluster-key"] = Key(),
            ["api-keys"] = $"{Key()} *:planner *:dispatcher",
            ["postgres-password"] = Key(),
        };
        using var answer = await http.PostAsJsonAsync(
            $"api/v1/namespaces/{await Read("namespace")}/secrets", new { metadata = new { name }, stringData = values });
        if (answer.StatusCode is HttpStatusCode.Created or HttpStatusCode.Conflict) return 0;
        await Console.Error.WriteLineAsync($"The Secret {name} was not made: {await answer.Content.ReadAsStringAsync()}");
        return 1;
    }
}
