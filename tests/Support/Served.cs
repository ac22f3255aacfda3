namespace Alcance.Support;

/// <summary><c>alcance serve</c> on a loopback port, with a data folder of its own. It starts when it is first asked for.</summary>
public sealed class Served : IDisposable
{
    private readonly Scratch data = new();
    private readonly Lock gate = new();
    private Task? started;
    private Child? process;

    public string Url { get; } = $"http://127.0.0.1:{Child.FreePort()}";
    public string DataFolder => data.Folder;
    public Dictionary<string, string> Environment { get; } = [];
    public Child Process => process ?? throw new InvalidOperationException("The server has not been started.");

    public async Task<Served> Start()
    {
        lock (gate) started ??= (process = Built.Start("Cli", ["serve", "--urls", Url, "--data", data.Folder], Environment)).Healthy(Url);
        await started;
        return this;
    }

    /// <summary>Kills the server, with no chance to clean up. It can then be started again on the same data.</summary>
    public void Kill()
    {
        process?.Dispose();
        (process, started) = (null, null);
    }

    /// <summary>Runs a command of <c>alcance</c> on this server.</summary>
    public async Task<Ran> Alcance(params IEnumerable<string> args) => await Built.Alcance([.. args, "--server", (await Start()).Url]);

    public void Dispose()
    {
        Kill();
        data.Dispose();
    }
}
