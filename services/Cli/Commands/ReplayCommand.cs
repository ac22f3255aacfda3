using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Options;
using Alcance.Cli.Output;
using Alcance.Cli.Replay;
using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;

namespace Alcance.Cli.Commands;

internal static class ReplayCommand
{
    private const int DrawnCalls = 200;

    public static Command Create()
    {
        var command = new ServerCommand(
            "replay", "Play a city's call log into a running server, as a dispatch centre that takes every piece of advice.");
        var folder = command.Takes("DIR", "A city folder. Without a log from alcance import, calls are drawn at its own rates.");
        var name = new Option<string>("--city")
        {
            HelpName = "NAME",
            Description = "The city to play into; by default its own name with -replay.",
        };
        var speed = new Option<double>("--speed")
        {
            HelpName = "X",
            Description = "How many times as fast as life.",
            DefaultValueFactory = _ => 60,
        };
        var most = new Option<int?>("--calls")
        {
            HelpName = "N",
            Description = $"Stop after this many; by default the whole log, or {DrawnCalls} drawn calls.",
        };
        var seed = new Option<int>("--seed") { HelpName = "N", Description = "For drawn calls." };
        var (reading, json) = (new ReadingOptions(command), Answers.JsonOption(command));
        foreach (var option in new Option[] { name, speed, most, seed }) command.Add(option);
        return command.Does(async (args, connection, cancellation) =>
        {
            Domain.Options.Between(args.GetValue(speed), 1, 1e9, "speed");
            Domain.Options.AtLeast(args.GetValue(most), 1, "calls");
            var path = args.GetRequiredValue(folder);
            var data = CityFolder.Read(path, reading.Read(args));
            var calls = data.City.History.Count > 0
                ? data.City.History.Take(args.GetValue(most) ?? int.MaxValue)
                : Drawn(data.City, new(args.GetValue(seed))).Take(args.GetValue(most) ?? DrawnCalls);

            var marked = data with { City = data.City with { Name = $"{data.City.Name} (replay)" } };
            var version = await Uploads.Send(
                connection, args.GetValue(name) ?? Names.CityFrom(marked.City.Name), path, marked, cancellation);
            Terminal.Say($"Playing {(data.City.History.Count > 0 ? "the log" : "drawn calls")} into {version.City}. "
                + "Its live map is on the server's page.");
            var summary = await new Centre(
                new(await connection.Invoker()), version, data.City, args.GetValue(speed), cancellation).Play(calls);
            return Answers.Print(args.GetValue(json), summary, () => Terminal.Line(
                $"{summary.Calls} calls: {summary.Covered} covered at once, {summary.Waited} waited, {summary.Unanswered} unanswered; "
                + $"{summary.MoveUps} move-ups."));
        });
    }

    /// <summary>Poisson calls, without end.</summary>
    private static IEnumerable<RecordedCall> Drawn(City city, Random random)
    {
        var perMinute = city.CallsPerHour("a log from alcance import") / 60;
        if (perMinute == 0) throw new InputException("zones.csv has no calls to draw from.");
        var total = 0.0;
        var weights = city.HasCallsByType ? city.WeightsByType() : [city.Weights()];
        var cumulative = weights.SelectMany(zones => zones).Select(calls => total += calls).ToList();
        IEnumerable<RecordedCall> Endless()
        {
            for (var minute = 0.0; ; minute -= Math.Log(1 - random.NextDouble()) / perMinute)
            {
                var point = random.NextDouble() * total;
                var (type, zone) = Math.DivRem(cumulative.FindIndex(upTo => upTo > point), city.Zones.Count);
                yield return new(minute, zone, city.HasCallsByType ? type : -1, double.NaN);
            }
        }

        return Endless();
    }
}
