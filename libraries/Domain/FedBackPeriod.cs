namespace Alcance.Domain;

/// <summary>A stretch of time whose live calls a city holds, or has left out on purpose. Times are UTC.</summary>
/// <param name="To">The first instant after it.</param>
/// <param name="Known">The city holds the period's calls that were reported as completed by then, and no later ones.</param>
/// <param name="StartMinute">Where it begins in the city's history; null where its calls are left out.</param>
public sealed record FedBackPeriod(DateTime From, DateTime To, DateTime Known, double? StartMinute)
{
    public const int Most = 10_000;

    public bool IsCounted => StartMinute is not null;

    /// <summary>All that came before a time is left out.</summary>
    public static FedBackPeriod Before(DateTime time) => new(DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc), time, time, null);

    public bool Holds(DateTime time) => From <= time && time < To;

    public double? MinuteOf(DateTime time) => StartMinute + (time - From).TotalMinutes;
}
