using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Holds every call, over gRPC or REST, to the role that its proto names. A method that names none is the cluster's own.</summary>
internal sealed class AccessInterceptor(AccessPolicy policy) : CallWrapper
{
    private readonly Dictionary<string, Role> roles = Api.Methods.ToDictionary(method => method.Path(), method => method.Role());

    protected override async Task<T> Around<T>(ServerCallContext context, Func<Action<object>, Task<T>> call)
    {
        var http = context.GetHttpContext();
        if (context.Method.StartsWith("/grpc.health.", StringComparison.Ordinal)) return await call(_ => { });

        var isReflection = context.Method.StartsWith("/grpc.reflection.", StringComparison.Ordinal);
        var role = isReflection && !policy.IsOfCluster(http) ? Role.SignedIn : roles.GetValueOrDefault(context.Method);
        if (role == Role.Unspecified)
        {
            return policy.IsOfCluster(http)
                ? await call(_ => { })
                : throw Failures.Refusal(StatusCode.Unauthenticated, "This service accepts only the cluster's own callers.");
        }

        var caller = await policy.Identify(http)
            ?? throw Failures.Refusal(
                StatusCode.Unauthenticated, "The server needs a valid token or API key: give it with --token, or as a bearer token.");
        context.UserState[nameof(Caller)] = caller;

        // A stream must not outlive its token.
        var left = caller.Expires - DateTimeOffset.UtcNow;
        await using var expiry = left < TimeSpan.FromDays(30)
            ? new Timer(_ => http.Abort(), null, (long)Math.Max(0, left.Value.TotalMilliseconds) + 5_000, -1)
            : null;

        string? city = null;
        return await call(request =>
        {
            if (role == Role.SignedIn) return;
            var message = (IMessage)request;
            var named = (string)message.Descriptor.FindFieldByName("city").Accessor.GetValue(message);
            if (city is not null && named != city)
            {
                throw new Domain.InputException("Every message of a stream must name the same city.", "city");
            }

            city ??= Names.City(named);
            if (!caller.Is(role, city))
            {
                throw Failures.Refusal(
                    StatusCode.PermissionDenied, $"This needs the role {role.ToString().ToLowerInvariant()} in the city {city}.");
            }
        });
    }
}
