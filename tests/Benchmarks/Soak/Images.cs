namespace Alcance.Benchmarks;

/// <summary>Services as their images would run them: the published output, in a folder that their user cannot write.</summary>
internal sealed class Images : IDisposable
{
    private const string User = "1654";

    private static readonly string[] Projects = ["Planner", "Coordinator", "Instances", "TravelTimes", "Solver", "Evaluator"];

    private readonly Scratch folder = new();

    /// <summary>Only root can run a process as another user.</summary>
    public static bool DropsRoot => OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess;

    /// <param name="release">A commit, or null for the checkout.</param>
    public static async Task<Images> Of(string? release)
    {
        var (images, source) = (new Images(), await Programs.Build(release));
        foreach (var project in Projects)
        {
            string[] publish = ["publish", $"services/{project}", "-c", "Release", "--no-build", "-o", images.folder.At(project)];
            (await Child.Run(Built.Dotnet, publish, folder: source)).Succeeded();
        }

        if (DropsRoot) (await Child.Run("chmod", ["-R", "a+rX,go-w", images.folder.Folder])).Succeeded();
        return images;
    }

    public Child Start(string project, Dictionary<string, string> environment)
    {
        var (home, assembly) = (folder.At(project), folder.At(project, $"Alcance.{project}.dll"));
        if (!DropsRoot) return new(Built.Dotnet, [assembly], environment, home);
        environment["HOME"] = home;
        string[] unprivileged = ["--reuid", User, "--regid", User, "--clear-groups", "--no-new-privs"];
        return new("setpriv", [.. unprivileged, Built.Dotnet, assembly], environment, home);
    }

    public void Dispose() => folder.Dispose();
}
