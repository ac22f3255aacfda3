using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Alcance.Support;

/// <summary>What a test needs beyond the .NET SDK. Without it the test skips, except in CI, where it fails.</summary>
public static class Needs
{
    /// <summary>A file or folder of the outside data, which <c>ALCANCE_DATA</c> points at.</summary>
    public static string Data(params string[] parts)
    {
        var root = Environment.GetEnvironmentVariable("ALCANCE_DATA");
        var path = Path.Combine([root ?? "", .. parts]);
        if (string.IsNullOrEmpty(root) || !Path.Exists(path))
        {
            Missing($"Set ALCANCE_DATA to a folder that holds {string.Join('/', parts)}.");
        }

        return path;
    }

    /// <summary>The full path of a program on the PATH.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        if (path is null) Missing($"{name} is not on the PATH.");
        return path;
    }

    [DoesNotReturn]
    private static void Missing(string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true") Assert.Fail(reason);
        Assert.Skip(reason);
    }
}
