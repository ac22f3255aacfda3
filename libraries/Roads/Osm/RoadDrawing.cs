using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;

namespace Alcance.Roads.Osm;

internal static class RoadDrawing
{
    private const double ToleranceDegrees = 1e-4;

    /// <summary>One MultiLineString for each class of main road, with the property <c>highway</c>.</summary>
    public static byte[] GeoJson(RoadMap map) => JsonSerializer.SerializeToUtf8Bytes(new
    {
        type = "FeatureCollection",
        attribution = "© OpenStreetMap contributors, ODbL",
        features = map.Roads.Where(road => road.Driving.IsMain).GroupBy(road => road.Driving.Highway).Select(roads => new
        {
            type = "Feature",
            properties = new { highway = roads.Key },
            geometry = new { type = "MultiLineString", coordinates = roads.Select(road => Simplified(map, road)) },
        }),
    });

    private static IEnumerable<double[]> Simplified(RoadMap map, Road road) => DouglasPeuckerLineSimplifier
        .Simplify(Array.ConvertAll(road.Nodes, node => new Coordinate(map.Points[node].Lon, map.Points[node].Lat)), ToleranceDegrees)
        .Select(point => new[] { Math.Round(point.X, 5), Math.Round(point.Y, 5) });
}
