using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>A unit as the decisions see it.</summary>
internal sealed class Crew(int team)
{
    public int Team { get; } = team;

    /// <summary>The base that it stands at or is driving to, or -1.</summary>
    public int Site { get; set; } = -1;

    /// <summary>Null where nothing says where it is.</summary>
    public Whereabouts? Where { get; set; }

    /// <summary>Move-ups made in this shift.</summary>
    public int MoveUps { get; set; }

    /// <summary>It counts at its base, and cannot be sent to another just now.</summary>
    public bool Pinned { get; set; }

    /// <summary>The streams for which it is counted.</summary>
    public int[] Covers { get; set; } = [];
}

/// <param name="Minutes">The drive, or NaN where it cannot be told.</param>
internal readonly record struct Posting(Crew Crew, int To, double Minutes, double Gain);

/// <summary>Decides where free units should go. Live advice and the simulator both ask this.</summary>
/// <remarks>A unit counts at the base that it is driving to, as in Jagtenberg, Bhulai and van der Mei's DMEXCLP.</remarks>
internal sealed class Relocator(CoverMap map, int[] bases, RelocationRules rules, int mostUnits)
{
    /// <summary>Gains that differ only by the order of their terms are ties.</summary>
    private const double Rounding = 1e-12;

    private readonly int[] room = [.. map.Scenario.City.Sites.Select(site => site.Capacity ?? int.MaxValue)];
    private readonly double minGain = Math.Max(2 * Rounding, (rules.MinGain ?? RelocationRules.DefaultMinGain) - Rounding);
    private readonly double maxDrive = (rules.MaxDriveMinutes ?? RelocationRules.DefaultMaxDriveMinutes) + Scenario.RoundingMinutes;
    private readonly int maxMoveUps = rules.MaxMoveUps ?? RelocationRules.DefaultMaxMoveUps;

    public ExpectedCover Cover { get; } = new(map, mostUnits);

    /// <summary>The units that are counted.</summary>
    public List<Crew> Crews { get; } = [];

    /// <summary>Counts a unit at its base, or where it is if it has none.</summary>
    public void Add(Crew crew)
    {
        crew.Covers = crew.Site >= 0 ? map.From(crew.Site, crew.Team) : crew.Where is { } where ? map.Within(where.ToZone, crew.Team) : [];
        if (crew.Site >= 0) room[crew.Site]--;
        Cover.Add(crew.Covers, crew.Team);
        Crews.Add(crew);
    }

    public void Remove(Crew crew)
    {
        if (crew.Site >= 0) room[crew.Site]++;
        Cover.Remove(crew.Covers, crew.Team);
        Crews.Remove(crew);
    }

    /// <summary>DMEXCLP: for a unit that is not counted, the base with room where it adds most; of equal ones, the nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Posting? BaseFor(Crew crew)
    {
        Posting? best = null;
        foreach (var site in bases)
        {
            var minutes = crew.Where?.ToSite(site) ?? double.NaN;
            if (room[site] <= 0 || double.IsInfinity(minutes)) continue;
            Keep(ref best, new(crew, site, minutes, Cover.Gain(map.From(site, crew.Team))));
        }

        return best;
    }

    /// <summary>Of the moves of one counted unit that the rules allow, the one that adds most; of equal ones, the shortest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Posting? BestMoveUp()
    {
        Posting? best = null;
        foreach (var crew in Crews)
        {
            if (crew.Pinned || crew.MoveUps >= maxMoveUps || crew.Where is not { } where) continue;
            Cover.Remove(crew.Covers, crew.Team);
            var staying = Cover.Gain(crew.Covers);
            foreach (var site in bases)
            {
                var minutes = where.ToSite(site);
                if (minutes > maxDrive || site == crew.Site || room[site] <= 0) continue;
                var gain = Cover.Gain(map.From(site, crew.Team)) - staying;
                if (gain >= minGain) Keep(ref best, new(crew, site, minutes, gain));
            }

            Cover.Add(crew.Covers, crew.Team);
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(ref Posting? best, in Posting other)
    {
        var lead = other.Gain - (best?.Gain ?? double.NegativeInfinity);
        if (lead > Rounding || (lead >= -Rounding && other.Minutes < best?.Minutes)) best = other;
    }
}
