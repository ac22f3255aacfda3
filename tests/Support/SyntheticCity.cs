using System.Text;

namespace Alcance.Support;

/// <summary>Seeded cities with no structure for a solver to use, so that proving a layout takes as long as a test needs.</summary>
public static class SyntheticCity
{
    /// <summary>Each site covers about one zone in <paramref name="sparseness"/>, at random.</summary>
    public static Scratch Write(int zones, int sites, int units, int sparseness, int seed = 1)
    {
        var (random, city) = (new Random(seed), new Scratch());
        var ids = Enumerable.Range(0, sites).Select(site => $"s{site}").ToList();
        city.Write(
            "zones.csv", "id,calls\n" + string.Concat(Enumerable.Range(0, zones).Select(zone => $"z{zone},{random.Next(50, 100)}\n")));
        city.Write("sites.csv", $"id\n{string.Join('\n', ids)}\n");
        city.Write("fleet.csv", $"type,units,standard_minutes,service_minutes\nunit,{units},10,45\n");
        city.Write("settings.csv", $"key,value\nname,Synthetic {seed}\nperiod_days,365\n");
        var times = new StringBuilder($"zone,{string.Join(',', ids)}\n");
        for (var zone = 0; zone < zones; zone++)
        {
            times.Append($"z{zone},").AppendJoin(',', ids.Select(_ => random.Next(1, 10 * sparseness + 1))).Append('\n');
        }

        city.Write("times.csv", times.ToString());
        return city;
    }

    /// <summary>A city whose covering model no solver proves within minutes.</summary>
    public static Scratch Hard() => Write(zones: 1_500, sites: 500, units: 30, sparseness: 25);
}
