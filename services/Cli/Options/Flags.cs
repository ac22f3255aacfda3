using Alcance.Domain;

namespace Alcance.Cli.Options;

/// <summary>The options that set a problem, and the conditions that it is judged under.</summary>
internal static class Flags
{
    public static IReadOnlyList<Flag> Model { get; } =
    [
        new("model", "M", "lscp, mclp, p-median, p-center, bacop1, bacop2, dsm, mexclp, malp1, malp2, team, fleet, "
            + "fleet-ic (the default), mexclp-ic, multi-period, robust or hypercube."),
        new("weight", "calls|population", "What the model counts; by default calls, where the city has them."),
        new("units", "N", "Units in all; by default the fleet's."),
        new("add", "ALS=1", "More units than the fleet has. With --max-moves 0 the others stay where they are."),
        new("minimise", "time|distance", "What p-median minimises; by default time."),
        new("busy", "Q", "The busy fraction; by default computed from the city."),
        new("reliability", "θ", "How sure it must be that a covering unit is free."),
        new("backups", "ALS=1,BLS=2", "Units of each type that a zone needs to count as covered."),
        new("first_cover_weight", "θ", "bacop2's weight on the first cover."),
        new("outer_standard", "MIN", "dsm's standard for every zone."),
        new("inner_share", "α", "dsm's share within --standard."),
        new("robust", "worst|mean", "What robust maximises over the sets of calls."),
        new("max_shift_moves", "K", "Units that multi-period may move between shifts."),
        new("goal", "coverage|mean-response|p90-response", "What the search under congestion improves."),
        new("district_floor", "SHARE", "The least coverage in each district."),
        new("max_calls_per_base", "N", "The most calls over the period that one base may take."),
        new("gap", "FRACTION", "Stop this near the bound; by default 0."),
    ];

    public static IReadOnlyList<Flag> Limits { get; } =
    [
        new("standard", "MIN", "Minutes within which a zone is covered, for every type."),
        new("service_minutes", "MIN", "The mean service time, for every type."),
        new("bases", "N", "At most N bases."),
        new("max_per_site", "N", "Units of one type at one site; by default 1."),
        new("capacity", "N", "Units of all types at one site, where sites.csv gives none."),
        new("lock", "A,B", "Sites that must be bases."),
        new("forbid", "A,B", "Sites that must not be bases."),
        new("current_sites_only", "", "Use only today's bases."),
        new("max_moves", "K", "At most K of today's units change site."),
        new("new_sites", "", "Allow the sites of new-sites.csv."),
        new("budget", "AMOUNT", "A cap on the sum of fixed and per-unit costs."),
        new("max_minutes", "MIN", "The longest time allowed from any zone's nearest base."),
        new("time_limit", "SECONDS", "Return the best found by then."),
        new("seed", "N", "The same seed gives the same answer."),
    ];

    public static Flag Alternatives { get; } = new("alternatives", "K", "The K best distinct layouts.");

    public static Flag Lambdas { get; } = new("lambdas", "N", "Values of λ, evenly from 0 to 1; by default 101.");

    public static IReadOnlyList<Flag> Conditions { get; } =
    [
        new("method", "exact|approx|simulation", "How congestion is computed; by default exact where that is quick, else approx."),
        new("calls_per_hour", "R", "The city's call rate; by default from its calls and period."),
        new("queue", "N", "Calls that may wait; by default unlimited."),
        new("dispatch", "pooled|by-type|tiered", "Which units answer which calls."),
        new("standard", "MIN", "Minutes within which a call is covered, for every type."),
        new("service_minutes", "MIN", "The mean service time, for every type."),
        new("weight", "calls|population", "What spreads the calls over the zones; by default calls."),
        new("queued_from", "base|scene", "Where a unit starts from for a call that waited."),
        new("turnout", "MIN", "Minutes from dispatch until the unit is moving."),
        new("add_travel", "", "Add each call's travel time to the service time."),
        new("service_times", "exponential|lognormal|observed", "For a simulation."),
        new("service_cv", "CV", "The lognormal service time's standard deviation over its mean."),
        new("arrivals", "steady|weekly|replay", "For a simulation: a steady rate, rates by weekday and hour, or the city's log."),
        new("replications", "N", "For a simulation; by default 10."),
        new("calls", "N", "Calls in each replication."),
        new("seed", "N", "The same seed gives the same simulation."),
    ];

    /// <summary>Where free units may stand, for a policy or a compliance table.</summary>
    public static IReadOnlyList<Flag> Standby { get; } =
    [
        new("standby_sites", "A,B", "The sites that a free unit may be sent to; by default the layout's bases."),
        new("all_sites", "", "A free unit may be sent to any existing site."),
        new("busy", "Q", "The busy fraction that expected coverage assumes; by default half the load."),
        new("level_moves", "K", "Units that may change site between two levels of a compliance table; by default 0, which nests them."),
    ];

    public static IReadOnlyList<Flag> Policy { get; } =
    [
        new("policy", "static|dmexclp|move-up|compliance", "For a simulation: where free units go; by default back to their own base."),
        new("returns", "included|driven", "The drive back is part of the service time (the default), or follows it with the unit free."),
        .. Standby,
        new("drive_discount", "SHARE", $"What a gain loses for each minute of driving; by default {RelocationRules.DefaultDriveDiscount}."),
        new("min_gain", "SHARE", $"The least that a move-up must add to expected coverage; by default {RelocationRules.DefaultMinGain}."),
        new("max_drive", "MIN", $"The longest drive of a move-up; by default {RelocationRules.DefaultMaxDriveMinutes}."),
        new("max_move_ups", "N", $"The most move-ups for one crew in one shift; by default {RelocationRules.DefaultMaxMoveUps}."),
        new("shift_hours", "H", $"The length of a shift; by default {PolicyConditions.DefaultShiftHours}."),
    ];
}
