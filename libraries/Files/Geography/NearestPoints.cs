namespace Alcance.Files.Geography;

/// <summary>A k-d tree of places on the unit sphere, where the nearest by chord is the nearest by great circle.</summary>
internal sealed class NearestPoints
{
    private readonly Node[] nodes;

    public NearestPoints(IEnumerable<(int Index, GeoPoint Point)> points)
    {
        nodes = [.. points.Select(each => new Node(each.Index, Vector.Of(each.Point)))];
        Build(nodes, 0);
    }

    /// <summary>The nearest place's index, or -1 where there is none.</summary>
    public int Nearest(GeoPoint point, params ReadOnlySpan<int> except)
    {
        var best = (Index: -1, Squared: double.PositiveInfinity);
        Search(nodes, 0, Vector.Of(point), except, ref best);
        return best.Index;
    }

    private static void Build(Span<Node> part, int axis)
    {
        if (part.Length < 2) return;
        part.Sort((a, b) => a.At[axis].CompareTo(b.At[axis]));
        Build(part[..(part.Length / 2)], (axis + 1) % 3);
        Build(part[(part.Length / 2 + 1)..], (axis + 1) % 3);
    }

    private static void Search(ReadOnlySpan<Node> part, int axis, Vector to, ReadOnlySpan<int> except, ref (int Index, double Squared) best)
    {
        if (part.IsEmpty) return;
        var middle = part.Length / 2;
        var (index, at) = part[middle];
        var squared = at.SquaredTo(to);
        if ((squared < best.Squared || (squared == best.Squared && index < best.Index)) && !except.Contains(index)) best = (index, squared);
        var across = to[axis] - at[axis];
        Search(across < 0 ? part[..middle] : part[(middle + 1)..], (axis + 1) % 3, to, except, ref best);
        if (across * across <= best.Squared)
        {
            Search(across < 0 ? part[(middle + 1)..] : part[..middle], (axis + 1) % 3, to, except, ref best);
        }
    }

    private readonly record struct Node(int Index, Vector At);

    private readonly record struct Vector(double X, double Y, double Z)
    {
        public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

        public static Vector Of(GeoPoint point)
        {
            var (lat, lon) = (double.SinCosPi(point.Lat / 180), double.SinCosPi(point.Lon / 180));
            return new(lat.CosPi * lon.CosPi, lat.CosPi * lon.SinPi, lat.SinPi);
        }

        public double SquaredTo(Vector o) => (X - o.X) * (X - o.X) + (Y - o.Y) * (Y - o.Y) + (Z - o.Z) * (Z - o.Z);
    }
}
