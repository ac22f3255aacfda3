using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Xunit;

namespace Alcance.Support;

/// <summary>How a program ended, and what it printed.</summary>
public sealed record Ran(int Status, string Out, string Error)
{
    /// <summary>The one JSON object on standard output of a command that answered.</summary>
    public JsonNode Json => JsonNode.Parse(Succeeded().Out)!;

    public Ran Succeeded()
    {
        Assert.True(Status == 0, $"Exit status {Status}:\n{Error}\n{Out}");
        return this;
    }
}

/// <summary>A process that a test started. It is killed, by its id, when the test is done with it.</summary>
public sealed class Child : IDisposable
{
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public Child(string program, IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = folder ?? Checkout.Root,
        };
        static bool IsOurs(string key) => key.Split('_')[0] is "ALCANCE" or "OTEL";
        foreach (var inherited in start.Environment.Keys.Where(IsOurs).ToList()) start.Environment.Remove(inherited);

        foreach (var (key, value) in environment ?? new Dictionary<string, string>()) start.Environment[key] = value;
        process = new() { StartInfo = start };
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.Start();
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;
    public bool HasExited => process.HasExited;
    public string Out => Read(output);
    public string Error => Read(error);

    public static async Task<Ran> Run(
        string program, IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null, string? folder = null)
    {
        using var child = new Child(program, args, environment, folder);
        return await child.End();
    }

    /// <summary>A loopback port that nothing listens on, below those that the system hands out, so that none takes it meanwhile.</summary>
    public static int FreePort()
    {
        while (true)
        {
            var port = Random.Shared.Next(10_000, 32_000);
            using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException)
            {
                // Taken; try another.
            }
        }
    }

    /// <summary>Waits for something to become true, and fails the test if it never does.</summary>
    public static async Task Until(Func<Task<bool>> holds, Func<string> what, int seconds = 120)
    {
        for (var until = DateTime.UtcNow.AddSeconds(seconds); !await holds(); await Task.Delay(50))
        {
            if (DateTime.UtcNow > until) Assert.Fail($"Gave up waiting for {what()}");
        }
    }

    public Task Says(string text) => Until(
        () => Task.FromResult(Error.Contains(text, StringComparison.Ordinal)
            || (HasExited ? throw new InvalidOperationException($"It ended without \"{text}\":\n{Error}") : false)),
        () => $"\"{text}\" in:\n{Error}");

    public async Task<Ran> End()
    {
        await process.WaitForExitAsync().WaitAsync(Longest);
        return new(process.ExitCode, Out, Error);
    }

    /// <param name="signal">INT, TERM, STOP or CONT.</param>
    public async Task Signal(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals to send to one process.");
        (await Run("/bin/sh", ["-c", $"kill -s {(signal == "INT" && IgnoresInterrupts() ? "TERM" : signal)} {Id}"])).Succeeded();
    }

    /// <summary>The most memory that the process has held so far; 0 once it has ended.</summary>
    public double PeakMegabytes()
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    public double Megabytes()
    {
        process.Refresh();
        return process.WorkingSet64 / 1e6;
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    /// <summary>Whatever a shell runs in the background ignores Ctrl-C, and so do its children. TERM takes the same path.</summary>
    private bool IgnoresInterrupts() => OperatingSystem.IsLinux()
        && File.ReadLines($"/proc/{Id}/status")
            .Any(line => line.StartsWith("SigIgn:", StringComparison.Ordinal) && (Convert.ToUInt64(line[7..].Trim(), 16) & 2) != 0);

    private static void Append(StringBuilder text, string? line)
    {
        if (line is null) return;
        lock (text) text.Append(line).Append('\n');
    }

    private static string Read(StringBuilder text)
    {
        lock (text) return text.ToString();
    }
}
