using System.Text.Json;
using NetTopologySuite.Features;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;
using NetTopologySuite.Precision;

namespace Alcance.Files.Geography;

internal static class GeoJson
{
    public static JsonSerializerOptions Options { get; } = new() { Converters = { new GeoJsonConverterFactory() } };

    /// <summary>The zones' polygons, each with the property <c>id</c>, to a tenth of a metre.</summary>
    public static byte[] Outlines(IEnumerable<(string Id, Geometry Shape)> zones)
    {
        var features = new FeatureCollection();
        foreach (var (id, shape) in zones)
        {
            features.Add(new Feature(GeometryPrecisionReducer.ReducePointwise(shape, new(1e6)), new AttributesTable { { "id", id } }));
        }

        return JsonSerializer.SerializeToUtf8Bytes(features, Options);
    }
}
