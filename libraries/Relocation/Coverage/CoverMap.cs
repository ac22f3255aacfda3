namespace Alcance.Relocation;

/// <summary>Which calls a unit covers from where. A stream is the calls of one class from one zone, at class × zones + zone.</summary>
/// <remarks>A group is the units that stand in for each other: the whole fleet where dispatch is pooled, else one type.</remarks>
internal sealed class CoverMap
{
    /// <summary>An overloaded group is taken to be this busy, as it would else never have a unit free.</summary>
    private const double MostBusy = 0.95;

    private readonly int[]?[] fromSites;
    private readonly ClassDemand[][] callsOf;

    /// <param name="fleet">The units from which each group's busy fraction is computed, where none is given.</param>
    /// <param name="reach">What the standard is multiplied by.</param>
    public CoverMap(CallDemand demand, IReadOnlyList<FleetPart> fleet, double? busy, double? reach = null)
    {
        (Demand, ByType, Reach) = (demand, demand.ByType, reach ?? 1);
        callsOf = ByType ? [.. demand.Classes.Select(calls => new[] { calls })] : [demand.Classes];
        Shares = [.. demand.Classes.SelectMany(calls => calls.Rates).Select(rate => 60 * rate / demand.CallsPerHour)];
        Load = [.. callsOf.Select((calls, group) => LoadOn(fleet.Where(part => GroupOf(part.Type) == group), calls))];
        Busy = Array.ConvertAll(Load, load => busy ?? load / 2);
        fromSites = new int[]?[Groups * demand.City.Sites.Count];
    }

    public CallDemand Demand { get; }
    public bool ByType { get; }
    public double Reach { get; }
    public int Groups => callsOf.Length;

    /// <summary>Each stream's share of all calls.</summary>
    public double[] Shares { get; }

    /// <summary>Each group's calls over what it can serve.</summary>
    public double[] Load { get; }

    /// <summary>The busy fraction that each group's expected coverage assumes.</summary>
    /// <remarks>By default half the load: the units counted are known to be free now, and are only later as busy as any.</remarks>
    public double[] Busy { get; }

    public int GroupOf(int type) => ByType ? type : 0;

    public int GroupOfStream(int stream) => GroupOf(stream / Demand.Zones);

    public int[] From(int site, int group) =>
        fromSites[site * Groups + group] ??= Within(zone => Demand.Region.Times[zone, site], group);

    /// <summary>The streams with calls that a unit of a group covers, given its minutes to each zone.</summary>
    public int[] Within(Func<int, double> minutes, int group)
    {
        var (streams, zones) = (new List<int>(), Demand.Zones);
        foreach (var calls in callsOf[group])
        {
            for (var zone = 0; zone < zones; zone++)
            {
                if (calls.Rates[zone] > 0 && minutes(zone) <= Reach * calls.AllowedMinutes) streams.Add(calls.Index * zones + zone);
            }
        }

        return [.. streams];
    }

    private static double LoadOn(IEnumerable<FleetPart> units, ClassDemand[] calls) =>
        units.Sum(part => part.Units / part.ServiceMinutes) is > 0 and var capacity
            ? Math.Min(MostBusy, calls.Sum(each => each.Rate) / capacity)
            : 0;
}
