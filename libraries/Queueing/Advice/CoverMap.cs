namespace Alcance.Queueing;

/// <summary>Which calls a unit covers from where. A stream is the calls of one class from one zone, at class × zones + zone.</summary>
/// <remarks>A team is the units that stand in for each other: the whole fleet where dispatch is pooled, else one type.</remarks>
internal sealed class CoverMap
{
    /// <summary>An overloaded team is taken to be this busy, as it would else never have a unit free.</summary>
    private const double MostBusy = 0.95;

    private readonly int[]?[] fromSites;
    private readonly CallClass[][] callsOf;

    /// <param name="fleet">The units from which each team's busy fraction is computed, where none is given.</param>
    public CoverMap(Scenario scenario, IReadOnlyList<Station> fleet, double? busy)
    {
        (Scenario, ByType) = (scenario, scenario.Dispatch != DispatchRule.Pooled);
        callsOf = ByType ? [.. scenario.Classes.Select(calls => new[] { calls })] : [scenario.Classes];
        Shares = [.. scenario.Classes.SelectMany(calls => calls.Rates).Select(rate => 60 * rate / scenario.CallsPerHour)];
        Load = [.. callsOf.Select((calls, team) => LoadOn(fleet.Where(station => TeamOf(station.Type) == team), calls))];
        Busy = Array.ConvertAll(Load, load => busy ?? load / 2);
        fromSites = new int[]?[Teams * scenario.City.Sites.Count];
    }

    public Scenario Scenario { get; }
    public bool ByType { get; }
    public int Teams => callsOf.Length;

    /// <summary>Each stream's share of all calls.</summary>
    public double[] Shares { get; }

    /// <summary>Each team's calls over what it can serve.</summary>
    public double[] Load { get; }

    /// <summary>The busy fraction that each team's expected coverage assumes.</summary>
    /// <remarks>By default half the load: the units counted are known to be free now, and are only later as busy as any.</remarks>
    public double[] Busy { get; }

    public int TeamOf(int type) => ByType ? type : 0;

    public int TeamOfStream(int stream) => TeamOf(stream / Scenario.Zones);

    public int[] From(int site, int team) =>
        fromSites[site * Teams + team] ??= Within(zone => Scenario.Region.Times[zone, site], team);

    /// <summary>The streams with calls that a unit of a team covers, given its minutes to each zone.</summary>
    public int[] Within(Func<int, double> minutes, int team)
    {
        var (streams, zones) = (new List<int>(), Scenario.Zones);
        foreach (var calls in callsOf[team])
        {
            var allowed = Scenario.AllowedMinutes(calls.Index);
            for (var zone = 0; zone < zones; zone++)
            {
                if (calls.Rates[zone] > 0 && minutes(zone) <= allowed) streams.Add(calls.Index * zones + zone);
            }
        }

        return [.. streams];
    }

    private static double LoadOn(IEnumerable<Station> units, CallClass[] calls) =>
        units.Sum(station => station.Units / station.ServiceMinutes) is > 0 and var capacity
            ? Math.Min(MostBusy, calls.Sum(each => each.Rate) / capacity)
            : 0;
}
