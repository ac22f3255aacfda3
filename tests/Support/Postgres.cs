namespace Alcance.Support;

/// <summary>A PostgreSQL server of the test's own, on a loopback port. It starts when it is first asked for.</summary>
public sealed class Postgres : IAsyncDisposable
{
    public const string Password = "a-password-for-tests";

    private readonly Scratch folder = new();
    private readonly Lock gate = new();
    private Task? created;

    public int Port { get; } = Child.FreePort();

    /// <summary>The connection string, without the password, of a new and empty database.</summary>
    public async Task<string> NewDatabase(string? name = null)
    {
        name ??= $"test_{Guid.NewGuid():N}";
        Needs.Program("pg_ctl");
        lock (gate) created ??= Create();
        await created;
        await Query("postgres", $"CREATE DATABASE {name}");
        return $"Host=127.0.0.1;Port={Port};Database={name};Username=alcance";
    }

    /// <summary>Each row of the answer as a line.</summary>
    public async Task<string[]> Query(string database, string sql) =>
        (await Client("psql", "--no-psqlrc", "--tuples-only", "--no-align", "--dbname", database, "--command", sql)).Out.Split(
            '\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Runs one of PostgreSQL's client programs against this server.</summary>
    public async Task<Ran> Client(string program, params IEnumerable<string> args) => (await Child.Run(
        Needs.Program(program),
        ["--host", "127.0.0.1", "--port", $"{Port}", "--username", "alcance", .. args],
        new Dictionary<string, string> { ["PGPASSWORD"] = Password })).Succeeded();

    public Task Start() => Admin(
        "pg_ctl", "start", "--wait", "--timeout", "120", "-D", folder.At("data"), "-l", folder.At("log"), "-o",
        $"-p {Port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=");

    /// <summary>Stops at once, as a crash would, so that the next start recovers from the log.</summary>
    public Task Crash() => Admin("pg_ctl", "stop", "--wait", "-D", folder.At("data"), "-m", "immediate");

    public async ValueTask DisposeAsync()
    {
        if (File.Exists(folder.At("data", "postmaster.pid"))) await Crash();
        folder.Dispose();
    }

    private async Task Create()
    {
        var password = folder.Write("password", Password);
        if (Environment.IsPrivilegedProcess) (await Child.Run("chown", ["-R", "nobody", folder.Folder])).Succeeded();
        await Admin(
            "initdb",
            "-D",
            folder.At("data"),
            "--username",
            "alcance",
            "--pwfile",
            password,
            "--auth",
            "scram-sha-256",
            "--encoding",
            "UTF8",
            "--no-locale",
            "--no-sync");
        await Start();
    }

    /// <summary>The server refuses to run as root.</summary>
    private async Task Admin(string program, params IEnumerable<string> args) => (await (Environment.IsPrivilegedProcess
        ? Child.Run(Needs.Program("runuser"), ["-u", "nobody", "--", Needs.Program(program), .. args], folder: folder.Folder)
        : Child.Run(Needs.Program(program), args, folder: folder.Folder))).Succeeded();
}
