using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Alcance.Support;

/// <summary>Forwards a loopback port to another, and can lose what it carries, as a firewall may.</summary>
public sealed class LoopbackProxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentBag<TcpClient> sockets = [];
    private readonly int target;
    private volatile bool forwards = true;

    public LoopbackProxy(string url)
    {
        target = new Uri(url).Port;
        listener.Start();
        _ = Accept();
    }

    public string Url => $"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}";

    /// <summary>A connection that carries anything while this is off stays open, and is dead for good.</summary>
    public bool Forwards { get => forwards; set => forwards = value; }

    public void Dispose()
    {
        listener.Dispose();
        foreach (var socket in sockets) socket.Dispose();
    }

    private async Task Accept()
    {
        try
        {
            while (true) _ = Join(await listener.AcceptTcpClientAsync());
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            // The test is over.
        }
    }

    private async Task Join(TcpClient client)
    {
        var (server, isDead) = (new TcpClient(), false);
        sockets.Add(client);
        sockets.Add(server);
        async Task Copy(TcpClient from, TcpClient to)
        {
            var buffer = new byte[1 << 16];
            while (await from.GetStream().ReadAsync(buffer) is > 0 and var read)
            {
                if (!(isDead |= !forwards)) await to.GetStream().WriteAsync(buffer.AsMemory(0, read));
            }
        }

        try
        {
            await server.ConnectAsync(IPAddress.Loopback, target);
            await await Task.WhenAny(Copy(client, server), Copy(server, client));
        }
        catch (Exception error) when (error is IOException or SocketException or InvalidOperationException)
        {
            // One end has gone.
        }

        if (isDead) return;
        client.Dispose();
        server.Dispose();
    }
}
