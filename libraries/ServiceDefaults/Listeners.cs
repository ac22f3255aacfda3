using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using Alcance.Contracts;
using Alcance.Domain;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Alcance.ServiceDefaults;

/// <summary>The ports of a process: those of the setting <c>Urls</c>, and one on loopback through which it calls itself.</summary>
/// <remarks>
/// Without TLS, Kestrel cannot tell gRPC from HTTP/1.1 on one port. So a connection that opens with the HTTP/2 preface
/// is handed to the loopback listener's pipeline, and one address serves the command line, REST and the page.
/// </remarks>
public sealed class Listeners
{
    private static readonly TimeSpan FirstBytesTimeout = TimeSpan.FromSeconds(30);

    private readonly List<(string Scheme, ListenOptions Options)> published = [];
    private ListenOptions? own;
    private ConnectionDelegate? http2;

    /// <summary>Where the services of this process are, once it has started.</summary>
    public Uri Own => new($"http://{own?.IPEndPoint}");

    /// <summary>The published addresses, with any port that the system picked.</summary>
    public IEnumerable<string> Urls => published.Select(listener => $"{listener.Scheme}://{listener.Options.IPEndPoint}");

    internal void Bind(KestrelServerOptions kestrel, IReadOnlyList<string> urls, IConfiguration settings)
    {
        // Base64 makes REST bodies a third larger than the message.
        kestrel.Limits.MaxRequestBodySize = Api.MessageBytes * 3L / 2;
        kestrel.AddServerHeader = false;
        kestrel.Listen(IPAddress.Loopback, 0, listener =>
        {
            own = listener;
            listener.Protocols = HttpProtocols.Http2;
            listener.Use(next => http2 = next);
        });
        foreach (var (scheme, endpoint) in urls.Select(Parse))
        {
            kestrel.ApplicationServices.GetRequiredService<AccessPolicy>().RequireCredentials(endpoint);
            kestrel.Listen(endpoint, listener =>
            {
                published.Add((scheme, listener));
                if (scheme == Uri.UriSchemeHttps)
                {
                    listener.UseHttps(Certificate(settings));
                    return;
                }

                listener.Protocols = HttpProtocols.Http1;
                listener.Use(http1 => connection => Route(connection, http1));
            });
        }
    }

    private async Task Route(ConnectionContext connection, ConnectionDelegate http1)
    {
        using var patience = new CancellationTokenSource(FirstBytesTimeout);
        bool isHttp2;
        try
        {
            var first = (await connection.Transport.Input.ReadAtLeastAsync(3, patience.Token)).Buffer;
            isHttp2 = first.Length >= 3 && first.Slice(0, 3).ToArray().AsSpan().SequenceEqual("PRI"u8);
            connection.Transport.Input.AdvanceTo(first.Start);
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            return;
        }

        await (isHttp2 ? http2! : http1)(connection);
    }

    /// <summary>Kestrel takes IPv4 on an IPv6 socket too.</summary>
    private static string Every => System.Net.Sockets.Socket.OSSupportsIPv6 ? "[::]" : "0.0.0.0";

    private static (string Scheme, IPEndPoint Endpoint) Parse(string url) =>
        Uri.TryCreate(url.Replace("://*", $"://{Every}").Replace("://+", $"://{Every}"), UriKind.Absolute, out var uri)
        && uri.Scheme is "http" or "https" && uri.AbsolutePath == "/"
        && IPAddress.TryParse(uri.Host == "localhost" ? "127.0.0.1" : uri.DnsSafeHost, out var address)
            ? (uri.Scheme, new(address, uri.Port))
            : throw new InputException($"--urls: \"{url}\" is not an address to listen on, such as http://127.0.0.1:8080.", "urls");

    private static HttpsConnectionAdapterOptions Certificate(IConfiguration settings)
    {
        var (certificate, key) = (settings["Tls:Certificate"], settings["Tls:Key"]);
        if (!File.Exists(certificate) || !File.Exists(key))
        {
            throw new InputException("An https address needs PEM files in ALCANCE_TLS__CERTIFICATE and ALCANCE_TLS__KEY.", "urls");
        }

        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(certificate);

        // Windows cannot use a key that was read from PEM until it has been through PKCS #12.
        using var read = X509Certificate2.CreateFromPemFile(certificate, key);
        return new()
        {
            ServerCertificate = X509CertificateLoader.LoadPkcs12(read.Export(X509ContentType.Pkcs12), null),
            ServerCertificateChain = chain,
        };
    }
}

internal static class ListenerSetup
{
    public static WebApplicationBuilder AddListeners(this WebApplicationBuilder builder)
    {
        var listeners = new Listeners();
        var urls = (builder.Configuration["Urls"] ?? "").Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

        // Left in place, the setting makes Kestrel warn that it has been overridden.
        builder.Configuration["Urls"] = "";
        builder.Services.AddSingleton(listeners);
        builder.WebHost.ConfigureKestrel(kestrel => listeners.Bind(kestrel, urls, builder.Configuration));
        return builder;
    }
}
