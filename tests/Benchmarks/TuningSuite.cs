using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;
using Alcance.Operations;
using Alcance.Queueing;
using Alcance.Roads;

namespace Alcance.Benchmarks;

/// <summary>Rules that are tuned on a synthetic service's files alone, and then given as live advice in that service itself.</summary>
internal static class TuningSuite
{
    private const int Days = 364;

    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        foreach (var name in new[] { "city-4", "city-5", "city-6" })
        {
            var (city, folder) = (await OperationsSuite.Imported(bench, name), bench.Scratch.At(name));
            await Bench.Cold("roster", city, $"--shift-hours 12 --out \"{folder}\"");
            var roster = Path.Combine(folder, "recommended-roster.csv");
            var tuning = await Bench.Cold("tune", city, $"--roster \"{roster}\" --allow-divert");
            var trials = V1.TuneResult.Parser.ParseJson(tuning.Json.ToJsonString()).Trials;
            var best = trials.GroupBy(trial => trial.HasDivertWithin, (_, alike) => alike.Last()).ToList();
            var truths = await Task.WhenAll(best.Select(trial => Task.Run(() => Truth(bench, name, city, roster, trial))));
            foreach (var (trial, truth) in best.Zip(truths))
            {
                double Late(string key, int priority) => truth[key]![priority]!.GetValue<double>();
                var fewer = Enumerable.Range(0, 3).Select(at => 100 * (1 - Late("advised", at) / Late("static", at))).ToList();
                var cost = trial.HasDivertWithin ? $"{truth.Number("diverted"):P0} of those calls get a diverted unit"
                    : $"{100 * trials[0].Outcomes[0].FewerLate:F0} promised for the default rules; tuned in {tuning.Seconds:F0} s";
                yield return new(
                    $"{name}, {(trial.HasDivertWithin ? "with diversions" : "moves alone")}",
                    $"{Late("static", 0):P1} late becomes {Late("advised", 0):P1}: {fewer[0]:F0} % fewer, "
                        + $"{100 * trial.Outcomes[0].FewerLate:F0} promised; {cost}. Priorities 2 and 3: {fewer[1]:F0} and {fewer[2]:F0} % "
                        + $"fewer. {truth.Number("moveUps"):F1} move-ups a crew and shift",
                    "25 % fewer, none worse",
                    fewer[0] >= 25 && fewer.Min() >= 0);
            }
        }

        foreach (var seed in new[] { 2, 3 })
        {
            var city = await bench.MadeCity(seed: seed);
            var layout = bench.LayoutFile(await bench.Warm("solve", city, "--model hypercube --max-per-site 3"));
            var tuning = await Bench.Cold("tune", city, $"--layout {layout}");
            var result = V1.TuneResult.Parser.ParseJson(tuning.Json.ToJsonString());
            var (before, tuned) = (result.Trials[0].Outcomes[0], result.Recommended.Outcomes[0]);
            yield return new(
                $"make-city, seed {seed}",
                $"{1 - tuned.InTime.Today:P1} late becomes {1 - tuned.InTime.After:P1}: {100 * tuned.FewerLate:F0} % fewer, "
                    + $"and {100 * before.FewerLate:F0} with the default rules; tuned in {tuning.Seconds:F0} s",
                "20 % fewer",
                tuned.FewerLate >= 0.2);
        }
    }

    /// <summary>Of the hours that are given some chance of having no free unit, the share that have none.</summary>
    public static async IAsyncEnumerable<Row> Forecasts(Bench bench)
    {
        List<(double Chance, bool Happened)>[] hours = [[], []];
        foreach (var name in new[] { "city-7", "city-8", "city-9" })
        {
            var model = Model(await OperationsSuite.Imported(bench, name), out _);
            var (ahead, reported) = (new LookAhead(model), new ReportedState(model.City));
            var states = (await bench.Python(ReportedState.Script, "hours", name, "182")).Out.TrimEnd().Split('\n');
            var forecasts = states.AsParallel().Select(line => JsonNode.Parse(line)!).Select(state => (
                Truth: state.Items("noneFree"),
                ahead.Forecast(reported.Units(state), reported.Waiting(state), state.Number("minute") % Week.Minutes).NoFreeUnit));
            foreach (var (truth, chances) in forecasts)
            {
                for (var hour = 0; hour < 2; hour++) hours[hour].Add((chances[hour], truth[hour].GetValue<bool>()));
            }
        }

        foreach (var (low, high) in new[] { (0, 0.05), (0.05, 0.15), (0.15, 0.25), (0.25, 0.5), (0.5, 0.75), (0.75, 1.01) })
        {
            var within = Array.ConvertAll(hours, all => all.FindAll(hour => hour.Chance >= low && hour.Chance < high));
            static double Given(List<(double Chance, bool Happened)> some) => some.Average(hour => hour.Chance);
            static double Seen(List<(double Chance, bool Happened)> some) => some.Average(hour => hour.Happened ? 1 : 0);
            var told = within.Select(some => some.Count == 0 ? "none" : $"{Seen(some):P1} of {some.Count:N0}, against {Given(some):P1}");
            yield return new(
                $"A chance of {100 * low:F0} to {Math.Min(100, 100 * high):F0} %",
                $"Next hour: {told.First()}. The hour after: {told.Last()}",
                low == 0.15 ? "about 20 %" : "",
                within.All(some => some.Count == 0 || Math.Abs(Seen(some) - Given(some)) <= 0.03));
        }
    }

    private static ServiceModel Model(string city, out Region region)
    {
        var data = CityFolder.Read(city);
        region = new(data.City, Estimates.Times(data).Matrix) { ZoneTimes = Estimates.ZoneTimes(data)?.Matrix };
        return ServiceModel.Of(region, data.Log);
    }

    /// <summary>Answers the script's questions with the code that answers a dispatch system's.</summary>
    private static JsonNode Truth(Bench bench, string name, string city, string roster, V1.PolicyTrial trial)
    {
        var model = Model(city, out var region);
        var (adviser, ahead) = (new Adviser(region, AdviceMapping.ToDomain(trial.Rules)), new LookAhead(model));
        var reported = new ReportedState(model.City);
        IEnumerable<object> Moves(JsonNode question)
        {
            object Told(AdvisedMove move, int counts) => new { unit = move.Unit.Id, to = region.City.Sites[move.To].Id, counts };
            var units = reported.Idle(question);
            var freed = units.FindIndex(unit => unit.Id == question["freed"]?.GetValue<string>());
            if (freed >= 0 && adviser.ForFreed(units, freed) is { } home)
            {
                units[freed] = units[freed] with { Site = home.To };
                yield return Told(home, 0);
            }

            foreach (var move in adviser.MoveUps(units)) yield return Told(move, 1);
        }

        string? Divert(JsonNode question) => !trial.HasDivertWithin ? null : ahead.ForCall(
            reported.Units(question),
            new(reported.Zone(question), 0, question.Number("waited")),
            question.Number("minute") % Week.Minutes,
            trial.DivertWithin).Diversion?.Unit.Unit.Id;

        using var script = Process.Start(new ProcessStartInfo(bench.PythonProgram, [ReportedState.Script, "play", name, roster, $"{Days}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        while (JsonNode.Parse(script.StandardOutput.ReadLine() ?? "null") is { } line)
        {
            if (line["ask"] is null) return line;
            script.StandardInput.WriteLine(JsonSerializer.Serialize<object?>(line.Text("ask") == "moves" ? Moves(line) : Divert(line)));
        }

        throw new InvalidOperationException("advised.py ended with no result.");
    }
}
