namespace Alcance.Roads.Osm;

/// <summary>The arcs that leave each vertex, in one array.</summary>
internal sealed class Adjacency<T>
{
    private readonly int[] starts;
    private readonly T[] arcs;

    /// <param name="all">Gone through twice.</param>
    public Adjacency(int vertices, IEnumerable<(int From, T Arc)> all)
    {
        starts = new int[vertices + 1];
        foreach (var (from, _) in all) starts[from + 1]++;
        for (var vertex = 0; vertex < vertices; vertex++) starts[vertex + 1] += starts[vertex];
        arcs = new T[starts[^1]];
        var next = starts[..^1];
        foreach (var (from, arc) in all) arcs[next[from]++] = arc;
    }

    public int Vertices => starts.Length - 1;

    public ReadOnlySpan<T> this[int vertex] => arcs.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);
}
