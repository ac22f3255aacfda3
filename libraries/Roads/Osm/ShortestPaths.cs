namespace Alcance.Roads.Osm;

/// <summary>Dijkstra's search from one vertex at a time, until every target is settled. Each thread has its own.</summary>
internal sealed class ShortestPaths(Adjacency<Arc> arcs, bool[] isTarget, int targets)
{
    private readonly double[] minutes = new double[arcs.Vertices];
    private readonly double[] kilometres = new double[arcs.Vertices];
    private readonly PriorityQueue<int, double> queue = new();

    /// <summary>The fastest routes' minutes and kilometres, with a row for each target. A vertex of -1 has none.</summary>
    public static (Matrix Minutes, Matrix Kilometres) Between(Graph graph, int[] sources, int[] targets, CancellationToken token)
    {
        var minutes = new Matrix(targets.Length, sources.Length, Matrix.Unreachable);
        var kilometres = new Matrix(targets.Length, sources.Length, Matrix.Unreachable);
        var isTarget = new bool[graph.Arcs.Vertices];
        foreach (var target in targets.Where(target => target >= 0)) isTarget[target] = true;
        var count = isTarget.Count(each => each);
        var options = new ParallelOptions { CancellationToken = token, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, sources.Length, options, () => new ShortestPaths(graph.Arcs, isTarget, count), (column, _, search) =>
        {
            if (sources[column] < 0) return search;
            search.From(sources[column]);
            for (var row = 0; row < targets.Length; row++)
            {
                if (targets[row] >= 0)
                {
                    (minutes[row, column], kilometres[row, column]) = (search.minutes[targets[row]], search.kilometres[targets[row]]);
                }
            }

            return search;
        }, _ => { });
        return (minutes, kilometres);
    }

    private void From(int source)
    {
        Array.Fill(minutes, Matrix.Unreachable);
        queue.Clear();
        queue.Enqueue(source, minutes[source] = kilometres[source] = 0);
        for (var left = targets; left > 0 && queue.TryDequeue(out var vertex, out var time);)
        {
            if (time > minutes[vertex]) continue;
            if (isTarget[vertex]) left--;
            foreach (var arc in arcs[vertex])
            {
                var arrival = time + arc.Minutes;
                if (arrival >= minutes[arc.To]) continue;
                (minutes[arc.To], kilometres[arc.To]) = (arrival, kilometres[vertex] + arc.Kilometres);
                queue.Enqueue(arc.To, arrival);
            }
        }
    }
}
