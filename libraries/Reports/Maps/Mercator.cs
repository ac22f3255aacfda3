using NetTopologySuite.Geometries;

namespace Alcance.Reports.Maps;

/// <summary>Web Mercator, in degrees of longitude, with y growing southwards as it does on a page.</summary>
internal static class Mercator
{
    private const double KilometresInDegree = 111.195, MostLatitude = 85;

    public static Coordinate Project(double lon, double lat) =>
        new(lon, -double.RadiansToDegrees(Math.Asinh(double.TanPi(Math.Clamp(lat, -MostLatitude, MostLatitude) / 180))));

    public static Coordinate Project(Domain.GeoPoint point) => Project(point.Lon, point.Lat);

    public static double Latitude(double y) => double.RadiansToDegrees(Math.Atan(Math.Sinh(double.DegreesToRadians(-y))));

    public static double KilometresInUnit(double y) => KilometresInDegree * double.CosPi(Latitude(y) / 180);
}
