namespace Alcance.Files;

public enum DateOrder { DayFirst, MonthFirst, YearFirst }

/// <summary>What settles a file that can be read in two ways. Null is "not given".</summary>
public sealed record ReadOptions
{
    /// <summary>'.' or ',': decides numbers such as 1.234, where their own column does not.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Decides dates such as 01/02/2024.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>Told of each column or file that is passed over, and of each id that is matched loosely.</summary>
    public Action<string>? Warn { get; init; }
}
