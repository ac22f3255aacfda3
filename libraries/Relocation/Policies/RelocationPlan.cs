namespace Alcance.Relocation;

/// <summary>A policy's options for some units, settled: all that stays the same from one replication to the next.</summary>
internal sealed class RelocationPlan
{
    /// <param name="layout">Its bases are the default ones. With none, every existing site is.</param>
    public RelocationPlan(
        CallDemand demand, Conditions conditions, IReadOnlyList<FleetPart> fleet, Layout? layout, CancellationToken cancellation)
    {
        var policy = conditions.Policy;
        Map = new(demand, fleet, policy.Rules.Busy, policy.Rules.Reach);
        Trips = new(demand.Region);
        Bases = AdviceChecks.Bases(demand.City, policy.Rules.Bases, policy.AllSites ? null : layout, "`standby_sites`", "standby_sites");
        ShiftMinutes = 60 * (policy.ShiftHours ?? PolicyConditions.DefaultShiftHours);
        if (policy.Name != RelocationPolicy.Compliance) return;
        (TableProblems, Tables) = TableProblem.SolveAll(Map, fleet, Bases, policy.LevelMoves ?? 0, conditions.Queue, cancellation);
    }

    public CoverMap Map { get; }
    public TripTimes Trips { get; }
    public int[] Bases { get; }
    public double ShiftMinutes { get; }

    /// <summary>For each group; empty under any policy but compliance.</summary>
    public TableProblem[] TableProblems { get; } = [];

    /// <summary>At [group][k], the sites of k free units.</summary>
    public int[][][] Tables { get; } = [];
}
