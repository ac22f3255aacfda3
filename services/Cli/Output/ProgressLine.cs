using Alcance.V1;

namespace Alcance.Cli.Output;

/// <summary>Progress on standard error: one line that is redrawn on a terminal, and otherwise a line for each stage.</summary>
internal sealed class ProgressLine : IDisposable
{
    private string stage = "";
    private int drawn;

    public void Show(Progress progress)
    {
        if (progress.Stage == "") return;
        if (Console.IsErrorRedirected)
        {
            if (progress.Stage != stage) Terminal.Say((stage = progress.Stage) + "…");
            return;
        }

        Draw(progress switch
        {
            { Queued: true } => progress.Stage + "…",
            { Solve: { HasObjective: true } solve } => $"{progress.Stage}: best {Figures.Amount(solve.Objective)}"
                + (solve.HasBound ? $", bound {Figures.Amount(solve.Bound)}" : ""),
            { Started: > 1 } => $"{progress.Stage}: {progress.Done} of {progress.Started} jobs"
                + (progress.Front.Count > 0 ? $", {progress.Front.Count} points" : ""),
            _ => progress.Stage + "…",
        });
    }

    public void Dispose()
    {
        if (drawn > 0) Draw("");
    }

    private void Draw(string text)
    {
        Console.Error.Write($"\r{Terminal.Plain(text).PadRight(drawn)}\r");
        drawn = text.Length;
    }
}
