using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Alcance.Contracts;
using Alcance.Domain;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace Alcance.ServiceDefaults;

/// <summary>gRPC connections, with the policies that every client shares.</summary>
public static class Channels
{
    /// <param name="authorityFile">A PEM file of the certificate authorities to trust in place of the system's.</param>
    /// <param name="pod">One of the addresses behind the host's name. The name is still the one that TLS checks.</param>
    public static SocketsHttpHandler Handler(string? authorityFile, IPAddress? pod = null)
    {
        var handler = new SocketsHttpHandler
        {
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(5),

            // A pod that vanishes closes no connection; pings find that out.
            KeepAlivePingDelay = TimeSpan.FromSeconds(15),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(30),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,

            // A new connection now and then spreads calls over pods that have joined since.
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            InitialHttp2StreamWindowSize = 4 << 20,
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
        };
        if (pod is not null) handler.ConnectCallback = (context, cancellation) => Connect(new(pod, context.DnsEndPoint.Port), cancellation);
        if (!string.IsNullOrEmpty(authorityFile))
        {
            if (!File.Exists(authorityFile)) throw new InputException($"{authorityFile}: there is no such file of certificates.");
            var trust = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            trust.CustomTrustStore.ImportFromPemFile(authorityFile);
            handler.SslOptions.CertificateChainPolicy = trust;
        }

        return handler;
    }

    public static GrpcChannel Open(Uri address, string? authorityFile = null, IPAddress? pod = null) =>
        GrpcChannel.ForAddress(address, new()
        {
            // Wrapped, the handler keeps its own connections, and a server that is down fails a call at once.
            HttpHandler = new Unbalanced(Handler(authorityFile, pod)),
            DisposeHttpClient = true,
            MaxReceiveMessageSize = Api.MessageBytes,
        });

    /// <summary>Adds a header to every call, where there is a value for it.</summary>
    public static CallInvoker With(this GrpcChannel channel, string header, string? value) => value is null
        ? channel.CreateCallInvoker()
        : channel.Intercept(metadata => [.. metadata, new(header, value)]);

    private static async ValueTask<Stream> Connect(IPEndPoint endpoint, CancellationToken cancellation)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(endpoint, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private sealed class Unbalanced(SocketsHttpHandler inner) : HttpMessageHandler
    {
        private readonly HttpMessageInvoker invoker = new(inner);

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            try
            {
                return await invoker.SendAsync(request, cancellationToken);
            }
            catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
            {
                // A connection that times out would else reach the caller as Cancelled, which says that it gave up itself.
                throw new HttpRequestException("The connection timed out.", new SocketException((int)SocketError.TimedOut));
            }
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing) invoker.Dispose();
            base.Dispose(disposing);
        }
    }
}
