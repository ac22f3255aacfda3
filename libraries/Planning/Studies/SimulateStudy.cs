namespace Alcance.Planning;

public sealed record SimulateResult(PooledFigures Pooled) : StudyResult
{
    public IReadOnlyList<ModelSource> Sources { get; init; } = [];

    /// <summary>The one that was played, with the changes.</summary>
    public Roster? Roster { get; init; }

    internal override bool Forecasts => true;
    internal override bool Idealises => false;
}

/// <summary>The service in the model of operations, under some changes and, on the same calls, without them.</summary>
public sealed record SimulateStudy(WhatIf Changes) : Study<SimulateResult>
{
    public RunLength Length { get; init; } = new();

    internal override Task Check(StudyContext study) => study.Jobs.Check(new PlayJob.Drawn(Changes, Length));

    internal override async Task<SimulateResult> Run(StudyContext study)
    {
        study.Jobs.Report("Simulating");
        var result = await Play(study, brief: false);
        return result.Pooled.Figures.Overload is { } overload ? throw new InputException(overload, "roster") : result;
    }

    /// <summary>An overloaded service is marked as such, and not refused.</summary>
    internal async Task<SimulateResult> Play(StudyContext study, bool brief)
    {
        var today = Changes.ChangesAnything ? study.Play(null, Length, brief) : null;
        var plays = await study.Play(Changes, Length, brief);
        var pooled = await study.Pool(plays, today is null ? null : await today);
        List<string> notes = [.. plays.Notes];
        if (pooled.Baseline?.Overload is { } overload)
        {
            notes.Add($"Without the changes the service is overloaded, so no difference is given. {overload}");
        }

        return new(pooled) { Sources = brief ? [] : plays.Sources, Roster = brief ? null : plays.Roster, Notes = notes };
    }
}
