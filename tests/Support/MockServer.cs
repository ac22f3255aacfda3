using System.Net;

namespace Alcance.Support;

/// <summary>A small HTTP server on a loopback port.</summary>
public sealed class MockServer : IDisposable
{
    private readonly HttpListener listener = new();

    public MockServer(Func<HttpListenerRequest, HttpListenerResponse, Task> answer)
    {
        listener.Prefixes.Add(Url + "/");
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (listener.IsListening)
            {
                var context = await listener.GetContextAsync();
                _ = Task.Run(async () =>
                {
                    using var response = context.Response;
                    await answer(context.Request, response);
                });
            }
        });
    }

    public string Url { get; } = $"http://127.0.0.1:{Child.FreePort()}";

    public void Dispose() => listener.Close();
}
