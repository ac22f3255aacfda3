using System.CommandLine;
using Alcance.Cli.Output;

namespace Alcance.Cli.Commands;

internal sealed class ExampleCommand : Command
{
    private const string Prefix = "example/";

    private readonly Argument<string> folder = new("DIR") { Description = "Where to write it." };

    public ExampleCommand()
        : base("example", "Write the city folder of Duque de Caxias.")
    {
        Add(folder);
        var json = Answers.JsonOption(this);
        SetAction(args =>
        {
            var (path, assembly) = (args.GetRequiredValue(folder), typeof(ExampleCommand).Assembly);
            var files = assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(
                name => name[Prefix.Length..],
                name =>
                {
                    using var reader = new BinaryReader(assembly.GetManifestResourceStream(name)!);
                    return reader.ReadBytes((int)reader.BaseStream.Length);
                });
            Folders.WriteNew(path, files, args.GetValue(json));
            Terminal.Say($"Next: alcance plan {path}");
        });
    }
}
