using Alcance.V1;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Someone whose token has been checked, and the roles that it grants, each as <c>city:role</c>.</summary>
public sealed class Caller(IEnumerable<string> grants, DateTimeOffset? expires = null)
{
    private readonly HashSet<string> grants = new(grants, StringComparer.OrdinalIgnoreCase);

    /// <summary>The caller of a service that has no credentials, and so listens on loopback only.</summary>
    internal static Caller Local { get; } = new(["*:planner", "*:dispatcher"]) { Name = "local" };

    /// <summary>What the record of changes calls them.</summary>
    public string Name { get; init; } = "";

    public DateTimeOffset? Expires => expires;

    /// <summary>Each city and role. A token may hold other roles, for other programs, and those are left out.</summary>
    public IEnumerable<Grant> Grants =>
        from parts in grants.Order(StringComparer.Ordinal).Select(grant => grant.ToLowerInvariant().Split(':'))
        where parts is [_, "viewer" or "planner" or "dispatcher"]
        select new Grant { City = parts[0], Role = Enum.Parse<Role>(parts[1], ignoreCase: true) };

    public static Caller Of(ServerCallContext context) => (Caller)context.UserState[nameof(Caller)];

    public bool Is(Role role, string city) => role switch
    {
        Role.SignedIn => true,
        Role.Viewer => Holds("viewer", city) || Is(Role.Planner, city) || Is(Role.Dispatcher, city),
        Role.Planner => Holds("planner", city),
        Role.Dispatcher => Holds("dispatcher", city),
        _ => false,
    };

    private bool Holds(string role, string city) => grants.Contains($"{city}:{role}") || grants.Contains($"*:{role}");
}
