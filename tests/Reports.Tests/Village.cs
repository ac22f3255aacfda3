using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Alcance.Contracts;

namespace Alcance.Reports.Tests;

/// <summary>Three zones on the equator, a tenth of a degree apart, and a plan whose figures are simple enough to check by hand.</summary>
internal static class Village
{
    public static City City(string name = "West") => new(
        name,
        [
            new("01") { Name = name, District = name, Location = new(0, 0), Calls = 60 },
            new("02") { District = "East", Location = new(0, 0.1), Calls = 40 },
            new("03") { District = "East", Location = new(0, 0.2), Calls = 0 },
        ],
        [new("A") { Name = name, Location = new(0, 0) }, new("B") { Name = "Clinic", Location = new(0, 0.2), IsNew = true }],
        [new(name, 2, 8, 60)]);

    /// <summary>Both units are at A today, and one moves to B.</summary>
    public static Findings Plan(City? given = null)
    {
        var city = given ?? City();
        var today = Side(city, [("A", 2)], coverage: 0.5, late: 0.4, mean: 12, zones: [0.7, 0.2, 0], cost: 0);
        var proposal = Side(city, [("A", 1), ("B", 1)], coverage: 0.66, late: 0.25, mean: 9.5, zones: [0.6, 0.75, 0], cost: 1234.5);
        var idle = today.Assessed.Measures;
        V1.FrontPoint[] front =
        [
            new() { Bases = 1, Objective = 60, Status = V1.SolveStatus.Optimal, Lambdas = { 0.5, 0.55 }, Measures = idle },
            new() { Bases = 2, Objective = 100, Status = V1.SolveStatus.Feasible, Gap = 0.02, Lambdas = { 0.56, 1 } },
        ];
        var study = new V1.Study
        {
            Title = city.Name,
            Spec = new() { Plan = new() },
            Result = new() { Plan = new() { Current = today.Assessed, Recommended = proposal.Assessed, Notes = { city.Name } } },
        };
        return new(city with { Current = today.Assessed.Layout.ToDomain(city) }, study) { Before = today, After = proposal, Front = front };
    }

    public static byte[] File(this Findings findings, string name, Language? language = null) =>
        Report.Files(findings, language ?? Language.English).Single(file => file.Name == name).Content();

    public static string Html(this Findings findings, Language? language = null) =>
        Encoding.UTF8.GetString(findings.File("report.html", language)).Replace('\u00a0', ' ');

    public static XElement Svg(this Findings findings, string figure) =>
        XElement.Load(new MemoryStream(findings.File($"figures/{figure}.svg")));

    public static List<JsonNode> Features(this Findings findings, string layer) =>
        JsonNode.Parse(findings.File($"result-{layer}.geojson")).Items("features");

    private static Side Side(
        City city, (string Site, int Units)[] bases, double coverage, double late, double mean, double[] zones, double cost)
    {
        var type = city.Fleet[0].Name;
        var evaluation = new V1.Evaluation
        {
            Method = "exact",
            Dispatch = "pooled",
            CallsPerHour = 2,
            ExpectedCoverage = coverage,
            LateShare = late,
            MeanResponseMinutes = mean,
            P90ResponseMinutes = 20,
            Workloads = { bases.Select(at => new V1.Workload { Site = at.Site, Type = type, Units = at.Units, Busy = 0.5 }) },
            Zones =
            {
                city.Zones.Select((zone, at) =>
                    new V1.GroupEvaluation { CallShare = zone.Calls!.Value / 100, ExpectedCoverage = zones[at % 3] }),
            },
            Districts = { new V1.GroupEvaluation { Name = "East", CallShare = 0.4, ExpectedCoverage = zones[1] } },
            Curve = { new V1.CurvePoint(), new V1.CurvePoint { Minutes = 30, Share = 1 } },
        };
        var assessed = new V1.AssessedLayout
        {
            Layout = { bases.Select(at => new V1.Placement { Site = at.Site, Type = type, Units = at.Units }) },
            Measures = new() { Bases = bases.Length, Units = 2, Coverage = 0.6, Cost = cost, Types_ = { new V1.GroupCoverage() } },
            Evaluation = evaluation,
        };
        return new(assessed, [.. city.Zones.Select((_, at) => at % 3 == 2 ? -1.0 : 3 + 10 * (at % 3))]);
    }
}
