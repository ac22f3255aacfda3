namespace Alcance.Files.Tables;

/// <summary>What a column holds, which decides how a number such as 1.234 is read there.</summary>
internal enum Holds
{
    Text,

    /// <summary>Minutes, money, rates.</summary>
    Measure,

    /// <summary>People, calls, units: things that seldom come in thousandths.</summary>
    Count,

    /// <summary>Never in the thousands, so any mark is the decimal mark.</summary>
    Degrees,

    /// <summary>A measure that shares its convention with the table's other columns of this kind.</summary>
    MatrixCell,
}

internal sealed record Column(int Index, string Name, Holds Holds);
