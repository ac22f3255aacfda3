using System.CommandLine;
using System.Text;
using System.Text.Unicode;
using Alcance.V1;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Cli.Options;

/// <summary>
/// A line for each scenario: its name, a colon, and the options of <c>solve</c>. A line named <c>*</c> sets options for those below it.
/// </summary>
internal static class StudyFile
{
    private const int MostBytes = 1 << 20;

    /// <param name="readLayout">Reads the file of a <c>--layout</c>, which is named from the study file's folder.</param>
    public static ScenariosSpec Read(string path, Func<string, IEnumerable<Placement>> readLayout)
    {
        var layout = new Option<string>("--layout");
        var line = new Command("scenario") { layout };
        var options = new SolveOptions(line);
        var (study, shared) = (new ScenariosSpec(), new SolveSpec());
        foreach (var (index, text) in Lines(path).Index().Where(row => row.Item.Length > 0 && !row.Item.StartsWith('#')))
        {
            try
            {
                if (text.Split(':', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var rest])
                {
                    throw new InputException("write NAME: OPTIONS.");
                }

                if (study.Scenarios.Any(other => other.Name == name)) throw new InputException($"the scenario \"{name}\" stands twice.");
                var args = line.Parse(rest, Exit.Parsing);
                if (args.Errors is [var error, ..]) throw new InputException(error.Message);
                if (name == "*")
                {
                    shared = args.GetValue(layout) is null
                        ? options.Read(args)
                        : throw new InputException("--layout belongs to one scenario.");
                    continue;
                }

                var solve = shared.Clone();
                solve.MergeFrom(options.Read(args));
                var given = args.GetValue(layout) is { } file ? readLayout(Path.Combine(Path.GetDirectoryName(path) ?? "", file)) : [];
                study.Scenarios.Add(new Scenario { Name = name, Solve = solve, Layout = { given } });
            }
            catch (InputException fault)
            {
                throw new InputException($"{Path.GetFileName(path)}, line {index + 1}: {fault.Message}");
            }
        }

        return study;
    }

    private static string[] Lines(string path)
    {
        if (!System.IO.File.Exists(path)) throw new InputException($"{path}: there is no such file.");
        Domain.SizeLimits.Check(new FileInfo(path).Length, MostBytes, $"bytes in {Path.GetFileName(path)}", "scenarios");
        var bytes = System.IO.File.ReadAllBytes(path);
        using var reader = new StreamReader(
            new MemoryStream(bytes), Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.TrimEntries);
    }
}
