using System.Text.Json.Nodes;
using Alcance.Domain;

namespace Alcance.Support;

/// <summary>What tests/reference/advised.py reports of its units and calls, in a city's terms.</summary>
/// <param name="city">With its model of operations.</param>
public sealed class ReportedState(City city)
{
    public static string Script => Checkout.At("tests", "reference", "advised.py");

    public int Zone(JsonNode holder)
    {
        var place = Place(holder);
        double Square(GeoPoint other) => Math.Pow(other.Lat - place.Lat, 2) + Math.Pow(0.94 * (other.Lon - place.Lon), 2);
        return Enumerable.Range(0, city.Zones.Count).MinBy(zone => Square(city.Zones[zone].Location!.Value));
    }

    public List<IdleUnit> Idle(JsonNode state) =>
    [
        .. state.Items("units").Select(unit => new IdleUnit(unit.Text("id"), Type(unit), Site(unit))
        {
            Position = Place(unit),
            MoveUps = (int)unit.Number("moveUps"),
        }),
    ];

    public List<LiveUnit> Units(JsonNode state) =>
    [
        .. state.Items("units").Select(unit => new LiveUnit(unit.Text("id"), Type(unit), Site(unit))
        {
            Position = Place(unit),
            IsOnDuty = unit["onDuty"]!.GetValue<bool>(),
            Job = unit["job"] is not { } job ? null : new(job.Number("minutes"))
            {
                Phase = (JobPhase)job.Number("phase"),
                Priority = Priority(job),
                Zone = Zone(job),
                CallMinutes = job.Number("callMinutes"),
                Hospital = Find(city.Operations!.Hospitals.Select(hospital => hospital.Id), job["hospital"]),
            },
        }),
    ];

    public List<(int Zone, int? Priority)> Waiting(JsonNode state) =>
        [.. state.Items("waiting").Select(call => (Zone(call), Priority(call)))];

    private static GeoPoint Place(JsonNode holder) => new(holder["at"]![0]!.GetValue<double>(), holder["at"]![1]!.GetValue<double>());

    private static int? Find(IEnumerable<string> names, JsonNode? name) =>
        name is null ? null : names.ToList().IndexOf(name.GetValue<string>());

    private int? Priority(JsonNode holder) => Find(city.Operations!.Priorities.Select(priority => priority.Name), holder["priority"]);

    private int Type(JsonNode unit) => Find(city.Fleet.Select(type => type.Name), unit["type"])!.Value;

    private int Site(JsonNode unit) => Find(city.Sites.Select(site => site.Id), unit["site"])!.Value;
}
