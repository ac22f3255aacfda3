using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>A city's latest forecast, and the alert that it calls for. It is used from one grain.</summary>
internal sealed class Outlook
{
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(30), Moment = TimeSpan.FromSeconds(1);

    private (DispatchSetup? Setup, long Sequence, DateTime Time, Task<Forecast>? Answer) asked;
    private (DispatchSetup? Setup, Forecast? Forecast) latest;

    /// <summary>The event that raises or clears the foreseen alert, if one is due. An alert that is raised takes its place.</summary>
    public static Alert? Change(Forecast? forecast, LiveFacts facts)
    {
        var level = facts.Settings!.AlertBelow;
        var fall = facts.RaisedAlert is null ? forecast?.Steps.FirstOrDefault(step => step.Coverage < level) : null;
        if (fall is null) return facts.Foreseen is null ? null : new() { Level = level };
        return (facts.Foreseen?.Level, facts.Foreseen?.InMinutes) == (level, fall.Minutes)
            ? null
            : new() { Raised = true, Level = level, Coverage = fall.Coverage, InMinutes = fall.Minutes };
    }

    /// <summary>Of the state as it is. Those who ask within a moment, with no event between, share one.</summary>
    public Task<Forecast> Now(DispatchSetup setup, StoredFacts record) =>
        Ask(setup, record, asked.Sequence == record.Sequence ? Moment : default);

    /// <summary>The one in hand, until it is due to be made anew.</summary>
    public Task<Forecast> Kept(DispatchSetup setup, StoredFacts record) => Ask(setup, record, Renewal);

    /// <summary>Null where none has been made lately, so that an old one is never shown as the outlook.</summary>
    public Forecast? Recent(DispatchSetup setup, DateTime now, bool zones)
    {
        if (latest.Setup != setup || now - EventTimes.Of(latest.Forecast!.Time) > 3 * Renewal) return null;
        var forecast = latest.Forecast.Clone();
        if (!zones) forecast.Uncovered.Clear();
        return forecast;
    }

    private async Task<Forecast> Ask(DispatchSetup setup, StoredFacts record, TimeSpan mostAge)
    {
        var now = DateTime.UtcNow;
        if (asked.Setup != setup || now - asked.Time >= mostAge) asked = (setup, record.Sequence, now, setup.Forecast(record.Facts, now));
        var forecast = await asked.Answer!;
        latest = (setup, forecast);
        return forecast;
    }
}
