using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Cli.Output;
using Alcance.Files;
using Alcance.Files.Cities;
using Alcance.Files.Logs;

namespace Alcance.Cli.Commands;

internal sealed class CallSetsCommand : Command
{
    private const string FileName = "call-sets.csv";
    private const int DefaultSets = 10;
    private const int DefaultSeed = 1;

    private readonly Argument<string> folder = new("DIR") { Description = "A city folder." };

    public CallSetsCommand()
        : base("call-sets", "Draw Poisson sets of calls from a city's own, for the robust model.")
    {
        Add(folder);
        var settings = new MessageOptions<V1.CallSetsSpec>(
            this, [new("sets", "N", $"How many; by default {DefaultSets}."), new("seed", "N", "The same seed gives the same sets.")]);
        var (additions, reading, json) = (new CityAdditions(this), new ReadingOptions(this), Answers.JsonOption(this));
        SetAction(args =>
        {
            var (path, spec) = (args.GetRequiredValue(folder), settings.Read(args));
            var city = CityFolder.ReadCity(path, reading.Read(args));
            var target = Path.Combine(additions.Check(args, path, FileName), FileName);
            var seed = spec.HasSeed ? spec.Seed : DefaultSeed;
            var sets = PoissonSets.Draw(city, spec.HasSets ? spec.Sets : DefaultSets, seed);
            OutputFile.Write(target, stream => CallSetsTable.Write(stream, city with { CallSets = sets }));

            var report = new V1.CallSetsReport { Sets = sets.Count, Seed = seed, Calls = { sets.Select(set => set.Calls.Sum()) } };
            Answers.Print(args.GetValue(json), report, () =>
                Terminal.Line($"Drew {sets.Count} sets of {report.Calls.Min():N0} to {report.Calls.Max():N0} calls, with seed {seed}."));
            Terminal.Say($"Wrote {target}. Next: alcance solve {path} --model robust");
        });
    }
}
