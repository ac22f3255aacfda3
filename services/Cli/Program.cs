using System.CommandLine;
using Alcance.Cli.Commands;

namespace Alcance.Cli;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        // These commands can be over in a second, of which declaring the options below takes a fifth.
        var isQuick = args is ["solve" or "sweep" or "plan" or "evaluate" or "compare", ..];
        if (isQuick && !args.Contains("--server")) Storage.Database.Anticipate();
        var root = new RootCommand("Where an ambulance service should put its bases and units, and what that buys once units are busy.")
        {
            new PlanCommand(),
            new ValidateCommand(),
            new SimulateCommand(),
            new RosterCommand(),
            new SolveCommand(),
            new SweepCommand(),
            new EvaluateCommand(),
            new CompareCommand(),
            new ScenariosCommand(),
            new SizeCommand(),
            new ComplianceCommand(),
            new TuneCommand(),
            new ImportCommand(),
            new CheckCommand(),
            new TimesCommand(),
            new CallSetsCommand(),
            new BackTestCommand(),
            ReplayCommand.Create(),
            new ExampleCommand(),
            new ServeCommand(),
            BackupCommands.Backup(),
            BackupCommands.Restore(),
            CitiesCommands.Create(),
            StudiesCommands.Create(),
        };
        return await Exit.Guard(root, args);
    }
}
