using System.Net;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Alcance.Domain;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Http;

namespace Alcance.ServiceDefaults;

/// <summary>Registered by a service that users call, as opposed to one that only the cluster calls.</summary>
public sealed class ServesUsers;

/// <summary>
/// The credentials that a process accepts: OIDC tokens and API keys from users, and the cluster's key from its own services.
/// </summary>
public sealed class AccessPolicy
{
    public const string ClusterKeyHeader = "alcance-cluster-key";
    private const int ShortestKey = 24;

    private readonly Dictionary<string, Caller> apiKeys = [];
    private readonly string rolesClaim;
    private readonly bool servesUsers;

    public AccessPolicy(IConfiguration settings, IEnumerable<ServesUsers> publicServices)
    {
        servesUsers = publicServices.Any();
        Authority = Setting(settings, "Authority");
        rolesClaim = Setting(settings, "RolesClaim") ?? "roles";
        ClusterKey = Setting(settings, "ClusterKey");
        if (ClusterKey?.Length < ShortestKey)
        {
            throw new InputException($"ALCANCE_ACCESS__CLUSTERKEY must be at least {ShortestKey} characters long.");
        }

        var lines = (settings["Access:ApiKeys"] ?? "").Split(
            [';', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        foreach (var (index, words) in lines.Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Index())
        {
            if (words[0].Length < ShortestKey || words.Length < 2
                || words[1..].Any(grant => grant.Split(':') is not [_, "viewer" or "planner" or "dispatcher"]))
            {
                throw new InputException(
                    $"ALCANCE_ACCESS__APIKEYS, entry {index + 1}: write a key of at least {ShortestKey} characters, "
                    + "then grants such as caxias:planner.");
            }

            apiKeys[Digest(words[0])] = new(words[1..]) { Name = $"key {Digest(words[0])[..8].ToLowerInvariant()}" };
        }
    }

    public string? Authority { get; }
    public string? ClusterKey { get; }
    public bool ChecksUsers => Authority is not null || apiKeys.Count > 0;

    internal static string? Setting(IConfiguration settings, string name) =>
        settings[$"Access:{name}"]?.Trim() is { Length: > 0 } value ? value : null;

    /// <summary>Refuses to listen beyond loopback without the credentials that keep strangers out.</summary>
    public void RequireCredentials(IPEndPoint endpoint)
    {
        if (IPAddress.IsLoopback(endpoint.Address) || (servesUsers ? ChecksUsers : ClusterKey is not null)) return;
        var wanted = servesUsers ? "ALCANCE_ACCESS__AUTHORITY or ALCANCE_ACCESS__APIKEYS" : "ALCANCE_ACCESS__CLUSTERKEY";
        throw new InputException(
            $"Without credentials a service listens on 127.0.0.1 only. To listen on {endpoint.Address}, set {wanted}.", "urls");
    }

    /// <summary>Whether a request may reach this process at all.</summary>
    /// <remarks>With no credentials, a web page on another site must not be able to drive it through the user's browser.</remarks>
    internal bool Admits(HttpRequest request)
    {
        if (ChecksUsers || (!servesUsers && ClusterKey is not null)) return true;
        var host = request.Host.Host.Trim('[', ']');
        var local = host == "localhost" || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
        return local && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"{request.Scheme}://{request.Host}");
    }

    internal bool IsOfCluster(HttpContext context) =>
        ClusterKey is null ? !ChecksUsers : Digest(context.Request.Headers[ClusterKeyHeader].ToString()) == Digest(ClusterKey);

    /// <summary>The user behind a request, or null where its token is missing, wrong or expired.</summary>
    public async Task<Caller?> Identify(HttpContext context)
    {
        if (!ChecksUsers) return servesUsers || ClusterKey is null ? Caller.Local : null;
        if (context.Request.Headers.Authorization.ToString().Split(' ', 2) is not [var scheme, var token]
            || !scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return apiKeys.GetValueOrDefault(Digest(token.Trim())) ?? (Authority is null ? null : await ByToken(context));
    }

    private async Task<Caller?> ByToken(HttpContext context) =>
        await context.AuthenticateAsync(JwtBearerDefaults.AuthenticationScheme) is { Succeeded: true } result
            ? new(result.Principal.FindAll(rolesClaim).SelectMany(claim => claim.Value.Split(' ')), result.Properties.ExpiresUtc)
            {
                Name = NameOf(result.Principal),
            }
            : null;

    /// <summary>With the subject, since people can often choose their own names.</summary>
    private static string NameOf(ClaimsPrincipal user) =>
        (user.FindFirst("preferred_username") ?? user.FindFirst("email") ?? user.FindFirst("name")) is { } name
            ? $"{name.Value} ({user.FindFirst("sub")?.Value})"
            : user.FindFirst("sub")?.Value ?? "a token with no subject";

    /// <summary>Keys are compared by their hashes, so the time that it takes says nothing of a key.</summary>
    private static string Digest(string key) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(key)));
}
