namespace Alcance.Domain;

/// <summary>Where free units go. Under <see cref="Static"/>, back to their own base.</summary>
public enum RelocationPolicy { Static, Dmexclp, MoveUp, Compliance }

/// <summary>Whether the service time includes the drive back, or ends at the scene and leaves the unit to drive back free.</summary>
public enum ReturnTrips { Included, Driven }

/// <summary>A simulation's relocation policy, and its options. Null is "not given".</summary>
public sealed record PolicyConditions
{
    public const double DefaultShiftHours = 12;

    public RelocationPolicy? Name { get; init; }
    public ReturnTrips? Returns { get; init; }
    public RelocationRules Rules { get; init; } = new();

    /// <summary>A free unit may be sent to any existing site.</summary>
    public bool AllSites { get; init; }

    public double? ShiftHours { get; init; }

    /// <summary>Units that may change site between two levels of a compliance table; by default none, which nests them.</summary>
    public int? LevelMoves { get; init; }

    public bool IsDynamic => Name is not (null or RelocationPolicy.Static);

    /// <summary>A free unit can be away from its own base.</summary>
    public bool Roams => IsDynamic || Returns == ReturnTrips.Driven;

    public void Check()
    {
        Options.Between(Rules.Busy, 0, 0.99, "busy");
        Options.Between(Rules.MinGain, 0, 1, "min_gain");
        Options.AtLeast(Rules.MaxDriveMinutes, 0, "max_drive");
        Options.AtLeast(Rules.MaxMoveUps, 0, "max_move_ups");
        Options.Between(Rules.DriveDiscount, 0, 0.99, "drive_discount");
        Options.Between(ShiftHours, 1, 168, "shift_hours");
        Options.Between(LevelMoves, 0, SizeLimits.Units, "level_moves");
        if (AllSites && Rules.Bases.Count > 0) throw new InputException("Give --all-sites or --standby-sites, not both.", "all_sites");

        const string Dynamic = "dmexclp, move-up or compliance", Moving = "move-up or compliance";
        var moves = Name is RelocationPolicy.MoveUp or RelocationPolicy.Compliance;
        Needs(Rules.Bases.Count > 0, IsDynamic, Dynamic, "standby_sites");
        Needs(AllSites, IsDynamic, Dynamic, "all_sites");
        Needs(Rules.Busy is not null, IsDynamic, Dynamic, "busy");
        Needs(ShiftHours is not null, IsDynamic, Dynamic, "shift_hours");
        Needs(Rules.MaxDriveMinutes is not null, moves, Moving, "max_drive");
        Needs(Rules.MaxMoveUps is not null, moves, Moving, "max_move_ups");
        Needs(Rules.DriveDiscount is not null, IsDynamic && Name != RelocationPolicy.Compliance, "dmexclp or move-up", "drive_discount");
        Needs(Rules.MinGain is not null, Name == RelocationPolicy.MoveUp, "move-up", "min_gain");
        Needs(LevelMoves is not null, Name == RelocationPolicy.Compliance, "compliance", "level_moves");
    }

    private static void Needs(bool given, bool honoured, string policies, string field)
    {
        if (given && !honoured) throw new InputException($"{Options.Flag(field)} needs --policy {policies}.", field);
    }
}
