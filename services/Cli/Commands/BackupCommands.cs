using System.CommandLine;
using Alcance.Cli.Output;
using Alcance.Storage;

namespace Alcance.Cli.Commands;

/// <summary>They work on the data of <c>serve</c> itself: its folder, or the PostgreSQL of ALCANCE_STORAGE__POSTGRES.</summary>
internal static class BackupCommands
{
    public static Command Backup() =>
        Create("backup", "Write all that a server has stored to one file, even while it runs.", Backups.Write, "Wrote the backup to");

    public static Command Restore() =>
        Create("restore", "Fill an empty data folder or database from a backup.", Backups.Restore, "Restored the backup in");

    private static Command Create(string name, string description, Func<IConfiguration, string, CancellationToken, Task> work, string done)
    {
        var (file, data) = (new Argument<string>("FILE") { Description = "The backup." }, ServeCommand.DataOption());
        var command = new Command(name, description) { file, data };
        command.SetAction(async (args, cancellation) =>
        {
            var settings = new ConfigurationBuilder().AddEnvironmentVariables("ALCANCE_").AddInMemoryCollection().Build();
            if (args.GetValue(data) is { } folder) (settings["Storage:Folder"], settings["Storage:Postgres"]) = (folder, "");
            await work(settings, args.GetRequiredValue(file), cancellation);
            Terminal.Say($"{done} {args.GetRequiredValue(file)}.");
            return Exit.Answered;
        });
        return command;
    }
}
