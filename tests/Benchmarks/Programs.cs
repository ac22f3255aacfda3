namespace Alcance.Benchmarks;

/// <summary>The builds that commands are timed on, beside the tests' own. Each is made once in a run.</summary>
internal static class Programs
{
    public const string Release = "ee388e4";

    private static readonly Lazy<Task<string[]>> Installed = new(Install);

    /// <summary>The tool, packed and installed as the README says.</summary>
    public static Task<string[]> Tool => Installed.Value;

    /// <summary>The last release's command line, as it would have been installed.</summary>
    public static async Task<string[]> Released() =>
        [Built.Dotnet, Path.Combine(await Build(Release), "artifacts", "bin", "Cli", "release", "alcance.dll")];

    /// <summary>Builds a commit, or with null the checkout, and gives its folder.</summary>
    public static async Task<string> Build(string? commit)
    {
        var source = commit is null ? Checkout.Root : Checkout.At("artifacts", "benchmark", commit);
        if (!Directory.Exists(source))
        {
            using var scratch = new Scratch();
            (await Child.Run("git", ["archive", "--output", scratch.At("source.tar"), commit!])).Succeeded();
            Directory.CreateDirectory(source);
            await System.Formats.Tar.TarFile.ExtractToDirectoryAsync(scratch.At("source.tar"), source, overwriteFiles: true);
        }

        (await Child.Run(Built.Dotnet, ["build", "services/Cli", "-c", "Release"], folder: source)).Succeeded();
        return source;
    }

    private static async Task<string[]> Install()
    {
        using var packages = new Scratch();
        var folder = Checkout.At("artifacts", "benchmark", "tool");
        if (Directory.Exists(folder)) Directory.Delete(folder, recursive: true);
        (await Child.Run(Built.Dotnet, ["pack", "services/Cli", "--output", packages.Folder])).Succeeded();
        (await Child.Run(Built.Dotnet, ["tool", "install", "alcance", "--tool-path", folder, "--source", packages.Folder])).Succeeded();
        return [Path.Combine(folder, "alcance")];
    }
}
