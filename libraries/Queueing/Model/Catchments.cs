namespace Alcance.Queueing;

/// <summary>A pool's streams, grouped by the set of stations that reaches them.</summary>
internal sealed class Catchments
{
    public Catchments(Pool pool)
    {
        OfStream = new int[pool.Streams.Length];
        Stations = [[.. Enumerable.Range(0, pool.Stations.Length)]];
        Rates = [0];
        var known = new Dictionary<string, int>();
        for (var index = 0; index < OfStream.Length; index++)
        {
            var stream = pool.Streams[index];
            if (!pool.Waits(stream))
            {
                int[] stations = [.. pool.Preferences(stream).ToArray().Order()];
                var key = string.Join(' ', stations);
                if (known.TryAdd(key, Stations.Count))
                {
                    Stations.Add(stations);
                    Rates.Add(0);
                }

                OfStream[index] = known[key];
            }

            Rates[OfStream[index]] += stream.Rate;
        }
    }

    public int[] OfStream { get; }

    /// <summary>Each catchment's stations. The first catchment has them all.</summary>
    public List<int[]> Stations { get; }

    /// <summary>Each catchment's calls a minute.</summary>
    public List<double> Rates { get; }
}
