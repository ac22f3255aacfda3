using Alcance.Storage;

namespace Alcance.Cli.Hosting;

/// <summary>A command's temporary folder. One that a killed command left is removed by the next command.</summary>
internal sealed class CommandFolder : IDisposable
{
    private const string Prefix = "alcance-command-";
    private const int MostAttempts = 20;

    private readonly IDisposable? claim;

    public CommandFolder() => claim = FolderClaim.TryTake(FullName);

    public string FullName { get; } = Directory.CreateTempSubdirectory(Prefix).FullName;

    public static void RemoveAbandoned()
    {
        foreach (var folder in new DirectoryInfo(Path.GetTempPath()).EnumerateDirectories(Prefix + "*", new EnumerationOptions()))
        {
            try
            {
                // A folder is claimed before its database is made, so one with no database may belong to a command that is starting.
                if (folder.LinkTarget is not null || !File.Exists(Path.Combine(folder.FullName, Database.FileName))) continue;
                if (FolderClaim.TryTake(folder.FullName) is not { } free) continue;
                free.Dispose();
                folder.Delete(recursive: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or Domain.InputException)
            {
                // It is another user's, or another command is removing it.
            }
        }
    }

    public void Dispose()
    {
        claim?.Dispose();
        for (var attempt = 1; Directory.Exists(FullName); attempt++)
        {
            try
            {
                Directory.Delete(FullName, recursive: true);
            }
            catch (IOException) when (attempt < MostAttempts)
            {
                // The services are still running, and one of them made a file meanwhile.
            }
        }
    }
}
