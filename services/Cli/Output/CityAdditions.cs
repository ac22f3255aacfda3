using System.CommandLine;
using Alcance.Domain;
using Alcance.Files;

namespace Alcance.Cli.Output;

/// <summary>Files that a command adds to a city's folder. None replaces another unless the user asks.</summary>
internal sealed class CityAdditions
{
    private readonly Option<string> folder = new("--out") { HelpName = "FOLDER", Description = "Write there, not in the city's folder." };
    private readonly Option<bool> overwrite = new("--overwrite") { Arity = ArgumentArity.Zero, Description = "Replace existing files." };

    public CityAdditions(Command command)
    {
        command.Add(folder);
        command.Add(overwrite);
    }

    /// <summary>The folder to write some files in. It is checked before the work, not after it.</summary>
    public string Check(ParseResult args, string city, params string[] names)
    {
        var path = args.GetValue(folder) ?? city;
        if (File.Exists(path)) throw new InputException($"{path} is a file. Give a folder to write in with --out.");
        foreach (var name in names)
        {
            if (CityFolder.Existing(path, Path.GetFileNameWithoutExtension(name)).FirstOrDefault(other => other != name) is { } rival)
            {
                throw new InputException($"{path} holds {rival}, which {name} would clash with. Move it away, or give --out.");
            }

            if (Path.Exists(Path.Combine(path, name)) && !args.GetValue(overwrite))
            {
                throw new InputException($"{path} already holds {name}. Give --overwrite to replace it, or --out to write elsewhere.");
            }
        }

        return path;
    }
}
