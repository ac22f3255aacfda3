namespace Alcance.Domain;

/// <summary>What holds advice back. Null is "not given".</summary>
public sealed record RelocationRules
{
    public const double DefaultMinGain = 0.005;
    public const double DefaultMaxDriveMinutes = 20;
    public const int DefaultMaxMoveUps = 4;
    public const double DefaultDriveDiscount = 0.02;

    /// <summary>The ids of the sites that a free unit may be sent to; empty for the default.</summary>
    public IReadOnlyList<string> Bases { get; init; } = [];

    /// <summary>The busy fraction that expected coverage assumes.</summary>
    public double? Busy { get; init; }

    /// <summary>The least share of calls that a move-up must add to expected coverage.</summary>
    public double? MinGain { get; init; }

    public double? MaxDriveMinutes { get; init; }

    /// <summary>The most move-ups for one crew in one shift.</summary>
    public int? MaxMoveUps { get; init; }

    /// <summary>The share of its gain that a base loses for each minute of the drive there, when bases are compared.</summary>
    public double? DriveDiscount { get; init; }
}

/// <summary>A unit that could take a call now. With no position and no zone, it is at its site.</summary>
/// <param name="Site">The base that it stands at or is driving to.</param>
public sealed record IdleUnit(string Id, int Type, int? Site = null)
{
    public GeoPoint? Position { get; init; }
    public int? Zone { get; init; }

    /// <summary>Move-ups that its crew has made in this shift.</summary>
    public int MoveUps { get; init; }
}

/// <summary>The share of calls with a free unit within the standard, and the same allowing for those units becoming busy.</summary>
public sealed record CoverageNow(double Share, double Expected, IReadOnlyList<TypeCover> Types, IReadOnlyList<ZoneCover> Zones);

public sealed record TypeCover(int FreeUnits, double Share);

/// <param name="Minutes">From the nearest free unit; null where none reaches the zone.</param>
public sealed record ZoneCover(int Units, double? Minutes, IReadOnlyList<int> UnitsByType);

/// <summary>A unit that could answer a call.</summary>
/// <param name="CoverageCost">The share of calls that expected coverage loses while it is away.</param>
public sealed record Responder(IdleUnit Unit, double Minutes, bool WithinStandard, double CoverageCost);

/// <param name="Minutes">The drive; null where nothing says where the unit is.</param>
/// <param name="Gain">The share of calls that it adds to expected coverage.</param>
public sealed record AdvisedMove(IdleUnit Unit, int To, double? Minutes, double Gain, string Reason);
