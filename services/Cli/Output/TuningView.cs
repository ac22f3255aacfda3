using Alcance.V1;
using static Alcance.Cli.Output.Figures;

namespace Alcance.Cli.Output;

/// <summary>A tuned policy at the terminal.</summary>
internal static class TuningView
{
    public static void Show(TuneResult result)
    {
        var model = result.InOperations ? "in the model of operations" : "simulated under congestion";
        Terminal.Heading($"Against every unit returning to its own base, {model}");
        Terminal.Table(
            ["Rules", "Calls", ">Late before", ">Late after", ">Fewer late", ">Mean response"],
            from trial in result.Trials
            from outcome in trial.Outcomes
            select new[]
            {
                outcome == trial.Outcomes[0] ? Name(trial) : "", outcome.HasPriority ? $"Priority {outcome.Priority}" : "All",
                Percent(1 - outcome.InTime.Today), Percent(1 - outcome.InTime.After), Fewer(outcome),
                $"{outcome.MeanMinutes.Today:F1} to {Minutes(outcome.MeanMinutes.After)}",
            });
        Terminal.Line("Ranges are 95 % intervals, on calls that the tuning did not see. The model's error comes on top.");
        if (result.InOperations) ValidationView.InBrief(result.Validation);
        if (result.Recommended is not { Rules: var rules } recommended) return;

        Terminal.Heading($"Recommended: {Name(recommended).ToLowerInvariant()}");
        (string Flag, bool Has, double Value)[] options =
        [
            ("busy", rules.HasBusy, rules.Busy), ("reach", rules.HasReach, rules.Reach), ("min-gain", rules.HasMinGain, rules.MinGain),
            ("drive-discount", rules.HasDriveDiscount, rules.DriveDiscount), ("max-drive", rules.HasMaxDriveMinutes, rules.MaxDriveMinutes),
            ("max-move-ups", rules.HasMaxMoveUps, rules.MaxMoveUps),
            ("divert-within", recommended.HasDivertWithin, recommended.DivertWithin),
        ];
        Terminal.Line("--policy move-up" + string.Concat(options.Where(each => each.Has).Select(each => $" --{each.Flag} {each.Value}")));
        Terminal.Line("On a server, put this study's id in the dispatch settings as \"tuning\", or choose it on the live page.");
    }

    private static string Name(PolicyTrial trial) =>
        trial.Kind switch { "default" => "Default", "tuned" => "Tuned", _ => "Tuned, with diversions" };

    private static string Fewer(PolicyOutcome outcome)
    {
        var (change, scale) = (outcome.InTime, 100 / (1 - outcome.InTime.Today));
        return outcome.HasFewerLate ? $"{100 * outcome.FewerLate:F0} % ({scale * change.Low:F0} to {scale * change.High:F0})" : "";
    }
}
