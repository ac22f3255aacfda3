using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>A pool's queue. With ρ the load on its units, k calls wait ρ^k times as often as all are busy and none waits.</summary>
internal sealed class WaitingLine
{
    private readonly double throughput;
    private readonly double load;

    /// <summary>For a finite queue, the chance that a call that waits finds at least k calls ahead of it.</summary>
    private readonly double[]? ahead;

    public WaitingLine(Pool pool, double allBusyWithNoQueue, int? places)
    {
        throughput = pool.Throughputs.Sum();
        load = pool.WaitingRate / throughput;

        // Weights of the states: "empty" has all busy and none waiting; "open" sums those in which a call may join.
        double empty = 1, open, full = 0, calls;
        if (places is not { } limit || (load < 1 && Math.Pow(load, limit) < 1e-30))
        {
            open = 1 / (1 - load);
            calls = open * open;
        }
        else
        {
            double Weight(int waiting) => Math.Pow(load, load > 1 ? waiting - limit : waiting);
            (empty, full, open, calls, ahead) = (Weight(0), Weight(limit), 0, 0, new double[limit]);
            for (var waiting = limit - 1; waiting >= 0; waiting--)
            {
                ahead[waiting] = open += Weight(waiting);
                calls += (waiting + 1) * Weight(waiting);
            }

            for (var waiting = 0; waiting < limit; waiting++) ahead[waiting] /= open;
        }

        var total = empty * (1 - allBusyWithNoQueue) + allBusyWithNoQueue * (open + full);
        NoneWaiting = empty / total;
        Waits = allBusyWithNoQueue * open / total;
        Lost = allBusyWithNoQueue * full / total;
        SomeWaiting = Waits * load;
        MeanMinutes = open > 0 ? calls / open / throughput : 0;
    }

    /// <summary>The chance that no call waits. It scales every probability of the <see cref="LossSolution"/>.</summary>
    public double NoneWaiting { get; }

    public double SomeWaiting { get; }

    /// <summary>The chance that a call waits and is then served.</summary>
    public double Waits { get; }

    /// <summary>The chance that a call finds the queue full.</summary>
    public double Lost { get; }

    /// <summary>The mean wait of the calls that wait.</summary>
    public double MeanMinutes { get; }

    /// <summary>The share of the waiting calls that a station of this throughput takes.</summary>
    public double Share(double stationThroughput) => stationThroughput / throughput;

    /// <summary>The share of the calls that wait whose wait is over within some minutes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Within(double minutes)
    {
        if (minutes <= 0) return 0;
        if (ahead is null) return 1 - Math.Exp(-throughput * (1 - load) * minutes);

        // A call still waits if no more units were freed than it had calls ahead. Poisson weights are summed outwards from their mode.
        var mean = throughput * minutes;
        if (mean > 2.0 * ahead.Length + 100) return 1;
        double total = 0, waiting = 0, weight = 1;
        for (var freed = (int)mean; weight > 1e-17; weight *= mean / ++freed)
        {
            total += weight;
            if (freed < ahead.Length) waiting += weight * ahead[freed];
        }

        weight = (int)mean / mean;
        for (var freed = (int)mean - 1; weight > 1e-17; weight *= freed-- / mean)
        {
            total += weight;
            if (freed < ahead.Length) waiting += weight * ahead[freed];
        }

        return 1 - waiting / total;
    }
}
