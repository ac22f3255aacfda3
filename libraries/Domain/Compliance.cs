namespace Alcance.Domain;

/// <summary>Where so many free units should stand.</summary>
/// <param name="Sites">A site for each unit. Those that the level below has too come first.</param>
/// <param name="Probability">The share of time that exactly so many are free.</param>
/// <param name="Coverage">The share of these units' calls that are within the standard of one of them.</param>
/// <param name="ExpectedCoverage">The same, allowing for them becoming busy.</param>
/// <param name="Moves">Units that change site between the level below and this one.</param>
public sealed record TableLevel(IReadOnlyList<int> Sites, double Probability, double Coverage, double ExpectedCoverage, int Moves);

/// <summary>A compliance table: a level for each number of free units, from 1.</summary>
/// <param name="Type">Null where the whole fleet shares the calls.</param>
/// <param name="CallShare">The share of all calls that these units answer.</param>
/// <param name="Bound">No table on these sites has a greater objective.</param>
public sealed record PostingTable(int? Type, double Busy, double CallShare, IReadOnlyList<TableLevel> Levels, double Bound)
{
    public double? StandardMinutes { get; init; }

    /// <summary>The levels' expected coverage, each weighed by its probability.</summary>
    public double Objective => Levels.Sum(level => level.Probability * level.ExpectedCoverage);
}
