namespace Alcance.Location;

/// <summary>The sizes at which the solver changes its method. Tests lower them, so that small problems reach every method.</summary>
internal sealed record Thresholds
{
    /// <summary>Up to this many pairs of a zone and a site, a dense inverse is small enough to beat SCIP's sparse factors.</summary>
    public int FewPairs { get; init; } = 10_000;

    /// <summary>Beyond this many, SCIP takes gigabytes, and overruns a short time limit before it has read the program.</summary>
    public int MostPairs { get; init; } = 200_000;

    /// <summary>A relaxation with so many coefficients is priced by the volume algorithm before the simplex method starts.</summary>
    public int NonzerosToPrice { get; init; } = 10_000;

    /// <summary>Beyond this many bytes of waiting nodes, a search goes depth first and its queue stops growing.</summary>
    public long MostWaitingBytes { get; init; } = 200_000_000;

    /// <summary>A covering tree is shared out once so many nodes wait.</summary>
    public int NodesToShare { get; init; } = 64;

    /// <summary>A covering tree's work in its first round, in about nanoseconds.</summary>
    public long FirstWork { get; init; } = 30_000_000;

    /// <summary>About 100 MB. Beyond this the p-median's lists are cut short, which can only weaken a bound.</summary>
    public int MostListEntries { get; init; } = 8_000_000;

    /// <summary>The p-median's tree has so many rounds that find no better layout to itself, before SCIP is given what is left.</summary>
    public int RoundsBeforeCuts { get; init; } = 10;

    /// <summary>SCIP is given it only where the lists have no more entries than this.</summary>
    public int EntriesForCuts { get; init; } = 30_000;

    /// <summary>How many of the p-median's bases are freed at once, to be placed anew while the others stay.</summary>
    public int BasesFreed { get; init; } = 16;
}
