using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Options;
using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Cli.Output;

/// <summary>Where a study's result goes: the terminal or JSON, and a folder.</summary>
internal sealed class Answers
{
    private readonly Option<string> folder = new("--out")
    {
        HelpName = "FOLDER",
        Description = "Write the result there: layouts as CSV, everything as JSON and, where there is one, the report.",
    };

    private readonly Option<string> language = new("--language")
    {
        HelpName = "en|pt-BR|es",
        Description = "The language of the report or the compliance table; by default en.",
    };

    private readonly Option<bool> json;

    public Answers(Command command)
    {
        json = JsonOption(command);
        command.Add(folder);
        var reports = command.Name
            is "plan" or "compare" or "sweep" or "validate" or "simulate" or "roster" or "compliance" or "watch" or "fetch";
        if (reports) command.Add(language);
    }

    public static Option<bool> JsonOption(Command command)
    {
        var option = new Option<bool>("--json") { Arity = ArgumentArity.Zero, Description = "Print one JSON object and nothing else." };
        command.Add(option);
        return option;
    }

    public static int Print(bool json, IMessage answer, Action forPeople)
    {
        FlagNames.In(answer);
        if (json) Console.WriteLine(answer.ToJson());
        else forPeople();
        return Exit.Answered;
    }

    /// <summary>Refuses a folder that cannot be written before the work, not after it.</summary>
    public void Check(ParseResult args)
    {
        if (args.GetValue(language) is { } tag)
        {
            if (args.GetValue(folder) is null) throw new Domain.InputException("--language is for the report, which needs --out.");
            ReportFiles.CheckLanguage(tag);
        }

        if (args.GetValue(folder) is not { } path) return;
        var existed = Directory.Exists(path);
        Folders.Create(path);
        if (!existed) Directory.Delete(path);
    }

    public int ShowStarted(ParseResult args, Study study) => Print(args.GetValue(json), study, () =>
    {
        Terminal.Line(study.Id);
        Terminal.Say($"Follow it with: alcance studies watch {study.City} {study.Id} --server URL");
    });

    /// <param name="cityFolder">Where the city was read from, if from this machine.</param>
    public async Task<int> Show(
        ParseResult args, Connection connection, Domain.City city, Study study, string? cityFolder, CancellationToken cancellation)
    {
        var answer = study.Result.Kind()!;
        Print(args.GetValue(json), answer, () => new ResultView(city).Show(answer));
        if (args.GetValue(folder) is { } path)
        {
            var tag = args.GetValue(language) ?? "";
            ResultFiles.Write(path, city, answer, tag);
            Terminal.Say($"Wrote the result to {path}.");
            if (ReportFiles.Exist(study))
            {
                // The folder's name alone: a report is passed around, and a full path tells who made it and where.
                var name = cityFolder is null ? "" : Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(cityFolder)));
                var request = new ExportReportRequest { City = study.City, Id = study.Id, Language = tag, Folder = name };
                await ReportFiles.Write(path, connection, request, cancellation);
                Terminal.Say($"Open {Path.Combine(path, "report.html")} for the report.");
            }
        }

        if (answer.Descriptor.FindFieldByName("reason") is not { } reason || !reason.Accessor.HasValue(answer)) return Exit.Answered;
        Terminal.Say((string)reason.Accessor.GetValue(answer));
        return Exit.Infeasible;
    }
}
