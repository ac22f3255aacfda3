using static Alcance.Domain.HonouredBy;
using Group = Alcance.Domain.OptionGroup;

namespace Alcance.Domain;

/// <summary>What holds advice back. Null is "not given".</summary>
public sealed record RelocationRules
{
    public const double DefaultMinGain = 0.005;
    public const double DefaultMaxDriveMinutes = 20;
    public const int DefaultMaxMoveUps = 4;
    public const double DefaultDriveDiscount = 0.02;

    [Option("standby_sites", Group.Relocation, "Standby sites", "The sites that a free unit may be sent to; by default the layout's bases.",
        By = AnyPolicy | ComplianceTables | Operations, Value = "A,B")]
    public IReadOnlyList<string> Bases { get; init; } = [];

    [Option("busy", Group.Relocation, "Busy fraction", "The busy fraction that expected coverage assumes; by default half the load.",
        By = AnyPolicy | ComplianceTables | Operations, Value = "Q", Least = 0, Most = 0.99)]
    public double? Busy { get; init; }

    [Option("min_gain", Group.Relocation, "Least gain", "The least that a move-up must add to expected coverage.",
        By = MoveUpPolicy | Operations, Value = "SHARE", Default = DefaultMinGain, Least = 0, Most = 1)]
    public double? MinGain { get; init; }

    [Option("max_drive", Group.Relocation, "Longest drive", "The longest drive of a move-up.",
        By = MoveUpPolicy | CompliancePolicy | Operations, Value = "MIN", Default = DefaultMaxDriveMinutes, Least = 0)]
    public double? MaxDriveMinutes { get; init; }

    [Option("max_move_ups", Group.Relocation, "Most move-ups", "The most move-ups for one crew in one shift.",
        By = MoveUpPolicy | CompliancePolicy | Operations, Default = DefaultMaxMoveUps, Least = 0)]
    public int? MaxMoveUps { get; init; }

    [Option("drive_discount", Group.Relocation, "Discount for driving", "What a gain loses for each minute of driving.",
        By = DmexclpPolicy | MoveUpPolicy | Operations, Value = "SHARE", Default = DefaultDriveDiscount, Least = 0, Most = 0.99)]
    public double? DriveDiscount { get; init; }

    [Option("reach", Group.Relocation, "Reach of a base", "In choosing bases, count the calls within so many times the standard.",
        By = DmexclpPolicy | MoveUpPolicy | Operations, Value = "FACTOR", Default = 1, Least = 0.1, Most = 10)]
    public double? Reach { get; init; }
}
