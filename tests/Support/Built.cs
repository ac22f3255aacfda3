namespace Alcance.Support;

/// <summary>The project's own executables, as they were built beside the tests.</summary>
public static class Built
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>The assembly of a project, such as Solver, in the tests' own configuration.</summary>
    /// <remarks>CI names a folder of copies that start sooner.</remarks>
    public static string Assembly(string project) => Path.Combine(
        Environment.GetEnvironmentVariable("ALCANCE_PRECOMPILED") is { Length: > 0 } copies && Directory.Exists($"{copies}/{project}")
            ? Path.Combine(copies, project)
            : Checkout.At("artifacts", "bin", project, Path.GetFileName(Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory))),
        project == "Cli" ? "alcance.dll" : $"Alcance.{project}.dll");

    /// <summary>Runs <c>alcance</c> to its end.</summary>
    public static Task<Ran> Alcance(params IEnumerable<string> args) => Child.Run(Dotnet, [Assembly("Cli"), .. args]);

    public static Child Start(string project, IEnumerable<string> args, IReadOnlyDictionary<string, string>? environment = null) =>
        new(Dotnet, [Assembly(project), .. args], environment);

    public static Task Healthy(this Child service, string url) => Child.Until(
        async () =>
        {
            if (service.HasExited) throw new InvalidOperationException($"The service at {url} ended:\n{service.Error}");
            try
            {
                using var answer = await Http.GetAsync($"{url}/healthz");
                return answer.IsSuccessStatusCode;
            }
            catch (HttpRequestException)
            {
                return false;
            }
        },
        () => $"the service at {url}:\n{service.Error}");
}
