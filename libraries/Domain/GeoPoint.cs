namespace Alcance.Domain;

/// <summary>A place on WGS 84, in degrees.</summary>
public readonly record struct GeoPoint(double Lat, double Lon)
{
    private const double EarthRadiusKilometres = 6371.0088;

    public bool IsOnEarth => Math.Abs(Lat) <= 90 && Math.Abs(Lon) <= 180;

    /// <summary>The great-circle distance.</summary>
    public double KilometresTo(GeoPoint other)
    {
        var north = double.SinPi((other.Lat - Lat) / 360);
        var east = double.SinPi((other.Lon - Lon) / 360);
        var haversine = north * north + double.CosPi(Lat / 180) * double.CosPi(other.Lat / 180) * east * east;
        return 2 * EarthRadiusKilometres * Math.Asin(Math.Min(1, Math.Sqrt(haversine)));
    }
}
