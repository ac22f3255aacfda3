using System.CommandLine;
using Alcance.Cli.Output;
using Alcance.Contracts;

namespace Alcance.Cli.Commands;

internal sealed class ExampleCommand : Command
{
    private readonly Argument<string> folder = new("DIR") { Description = "Where to write it." };

    public ExampleCommand()
        : base("example", "Write the city folder of Duque de Caxias.")
    {
        Add(folder);
        var json = Answers.JsonOption(this);
        SetAction(args =>
        {
            var path = args.GetRequiredValue(folder);
            Folders.WriteNew(path, ExampleCity.Files(), args.GetValue(json));
            Terminal.Say($"Next: alcance plan {path}");
        });
    }
}
