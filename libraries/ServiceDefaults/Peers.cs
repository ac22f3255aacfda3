using System.Collections.Concurrent;
using System.Net;
using Alcance.Domain;
using Alcance.V1;
using Grpc.Core;
using Grpc.Net.Client;

namespace Alcance.ServiceDefaults;

/// <summary>The cluster's services, at the addresses under <c>Services</c>. One with no address is in this process.</summary>
public sealed class Peers(IConfiguration settings, Listeners listeners, AccessPolicy access) : IDisposable
{
    private readonly ConcurrentDictionary<(Uri Address, IPAddress? Pod), Lazy<GrpcChannel>> channels = new();

    public InstanceService.InstanceServiceClient Instances => new(To("Instances"));

    public TravelTimeService.TravelTimeServiceClient TravelTimes => new(To("TravelTimes"));

    public IReadOnlyList<Uri> Addresses(string service) => settings[$"Services:{service}"] is { Length: > 0 } given
        ?
        [
            .. given.Split(',', StringSplitOptions.TrimEntries)
            .Select(url => Uri.TryCreate(url, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
                ? address
                : throw new InputException($"The setting Services:{service} holds \"{url}\", which is not an http or https address.")),
        ]
        : [listeners.Own];

    public CallInvoker To(string service) => To(Addresses(service)[0]);

    public CallInvoker To(Uri address, IPAddress? pod = null) => channels
        .GetOrAdd((address, pod), key => new(() => Channels.Open(key.Address, settings["Tls:Authority"], key.Pod)))
        .Value.With(AccessPolicy.ClusterKeyHeader, access.ClusterKey);

    /// <summary>Lets go of a pod that has left. Calls to it that are still running go on.</summary>
    public void Forget(Uri address, IPAddress? pod) => channels.TryRemove((address, pod), out _);

    public void Dispose()
    {
        foreach (var channel in channels.Values.Where(channel => channel.IsValueCreated)) channel.Value.Dispose();
    }
}
