using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Simplify;

namespace Alcance.Files.Geography;

internal sealed class PolygonZoning : Zoning
{
    private const double OutlineDegrees = 5e-5;

    private readonly Geometry[] shapes;
    private readonly IndexedPointInAreaLocator[] locators;
    private readonly STRtree<int> boxes = new();

    public PolygonZoning(IReadOnlyList<Zone> zones, Geometry[] shapes)
    {
        (Zones, this.shapes) = (zones, shapes);
        locators = Array.ConvertAll(shapes, shape => new IndexedPointInAreaLocator(shape));
        for (var zone = 0; zone < shapes.Length; zone++) boxes.Insert(shapes[zone].EnvelopeInternal, zone);
    }

    public override IReadOnlyList<Zone> Zones { get; }

    public override string Description => $"Each call went to the polygon that holds it, of {Zones.Count:N0}.";

    /// <summary>A place on a border, or in an overlap, goes to the first of its zones.</summary>
    public override int Find(GeoPoint point)
    {
        var at = new Coordinate(point.Lon, point.Lat);
        var first = -1;
        foreach (var zone in boxes.Query(new(at)))
        {
            if ((first < 0 || zone < first) && locators[zone].Locate(at) != Location.Exterior) first = zone;
        }

        return first;
    }

    public override byte[] Outlines() =>
        GeoJson.Outlines(Zones.Zip(shapes, (zone, shape) => (zone.Id, TopologyPreservingSimplifier.Simplify(shape, OutlineDegrees))));
}
