using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>The approximate hypercube: one equation for each station, after Larson, Jarvis, and Budge, Ingolfsson and Erkut.</summary>
/// <remarks>
/// Each station is an Erlang loss system, offered the calls that come to it while it has a unit free. A call passes down its
/// list. The odds that the next station is full are its own odds, raised for the z units already found busy by as much as they
/// would rise among units drawn at random from an Erlang system of the pool's size and load. That is Larson's correction,
/// applied to odds so that every stream's chances add up to one. <see cref="NeighbourEffects"/> then refine those odds.
/// </remarks>
internal sealed class Approximation
{
    public const double Tolerance = 1e-9;

    /// <summary>Enough to estimate the <see cref="NeighbourEffects"/> from. A solution this rough does without them.</summary>
    public const double RoughTolerance = 1e-3;

    /// <summary>Whole steps nearly always do. Far above capacity, unequal service times make the equations stiff.</summary>
    private static readonly (double Step, int Depth, int Iterations)[] Attempts =
        [(1, 6, 100), (0.3, 20, 300), (0.05, 0, 1_000), (0.05, 30, 2_000)];

    private readonly Pool pool;
    private readonly CancellationToken cancellation;
    private readonly int count;
    private readonly int[] units;

    /// <summary>The unknowns: the logarithm of each station's offered load, and last of the pool's.</summary>
    private readonly double[] logs;

    /// <summary>At [z × stations + station], the odds that it is full, given z other busy units and a free one somewhere.</summary>
    private readonly double[] oddsGiven;

    /// <summary>At z, the chance that a unit drawn at random is busy, on the same conditions.</summary>
    private readonly double[] busyGiven;

    private readonly double[] full, open, flows, travel, answers, blocked;
    private (double Full, double Open) whole;
    private double[]? factors;
    private double negligible;

    private Approximation(Pool pool, CancellationToken cancellation)
    {
        (this.pool, this.cancellation, count) = (pool, cancellation, pool.Stations.Length);
        units = Array.ConvertAll(pool.Stations, station => station.Units);
        (logs, oddsGiven, busyGiven) = (new double[count + 1], new double[pool.Units * count], new double[pool.Units]);
        (full, open, flows, travel) = (new double[count], new double[count], new double[count], new double[count]);
        (answers, blocked) = (new double[pool.Order.Length], new double[pool.Streams.Length]);
    }

    public static LossSolution Solve(Pool pool, double tolerance, CancellationToken cancellation) =>
        pool.Rate == 0 ? LossSolution.Idle(pool) : new Approximation(pool, cancellation).Solve(tolerance);

    private LossSolution Solve(double tolerance)
    {
        var load = 0.0;
        foreach (var station in pool.Stations) load += pool.Rate * station.ServiceMinutes * station.Units / pool.Units;
        for (var station = 0; station < count; station++) logs[station] = Math.Log(load * units[station] / pool.Units);
        Level(logs, load * Erlang.Loss(pool.Units, load).Open);
        logs[count] = Math.Log(load);

        if (count > 2 && tolerance < RoughTolerance)
        {
            Iterate(RoughTolerance);
            Record();
            factors = NeighbourEffects.Factors(pool, Array.ConvertAll(logs, Math.Exp), answers);
        }

        var residual = Iterate(tolerance);
        Record();
        var busy = new double[count];
        for (var station = 0; station < count; station++) busy[station] = Math.Exp(logs[station]) * open[station] / units[station];
        return new(busy, answers, blocked, whole.Full, residual);
    }

    /// <summary>Dispatches afresh, as earlier iterations may have gone further down a list.</summary>
    private void Record()
    {
        Array.Clear(answers);
        Dispatch();
    }

    /// <returns>The residual.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(double tolerance)
    {
        // Cutting a list short moves a station's work by up to this share of the pool's, which must stay within the tolerance.
        negligible = tolerance / 10 / Math.Clamp(Math.Exp(logs[count]) / 5, 1, pool.Units);
        var (image, best, leastResidual) = (new double[logs.Length], logs.ToArray(), double.MaxValue);
        foreach (var (step, depth, iterations) in Attempts)
        {
            var mixer = new Anderson(logs.Length, depth, longestLeap: 2 * step);
            for (var iteration = 0; iteration < iterations; iteration++)
            {
                cancellation.ThrowIfCancellationRequested();
                SetOdds();
                Dispatch();
                var residual = Balance(image);
                if (residual <= tolerance) return residual;
                if (!double.IsFinite(residual)) break;
                if (residual < leastResidual) logs.CopyTo(best, 0);
                leastResidual = Math.Min(leastResidual, residual);
                for (var i = 0; i < logs.Length && step < 1; i++) image[i] = logs[i] + step * Math.Clamp(image[i] - logs[i], -3, 3);
                mixer.Advance(logs, image);
            }

            best.CopyTo(logs, 0);
        }

        throw new NoAnswerException("The approximation did not converge on this layout. Use `method` simulation.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetOdds()
    {
        var load = Math.Exp(logs[count]);
        whole = (1, 0);
        for (var left = 1; left <= pool.Units; left++)
        {
            busyGiven[pool.Units - left] = load / left * whole.Open;
            whole = Erlang.WithOneMore(whole.Full, left, load);
        }

        for (var station = 0; station < count; station++)
        {
            (full[station], open[station]) = Erlang.Loss(units[station], Math.Exp(logs[station]));
            var ownOdds = Math.Max(0, full[station] < 0.5 ? full[station] - whole.Full : whole.Open - open[station]) / open[station];
            var drawnFirst = AllDrawnBusy(0, units[station]);
            var relative = drawnFirst > 1e-200 ? ownOdds * (1 - drawnFirst) / drawnFirst : 1;
            for (var busy = 0; busy + units[station] <= pool.Units; busy++)
            {
                var drawn = AllDrawnBusy(busy, units[station]);
                oddsGiven[busy * count + station] = relative * drawn / (1 - drawn);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double AllDrawnBusy(int foundBusy, int drawn)
    {
        var chance = 1.0;
        foreach (var next in busyGiven.AsSpan(foundBusy, drawn)) chance *= next;
        return Math.Min(chance, 1 - 1e-15);
    }

    /// <summary>Sends every stream down its list, and sums what each station gets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dispatch()
    {
        Array.Clear(flows);
        Array.Clear(travel);
        var (table, raised, chances, most, got, sizes, order) = (oddsGiven, factors, answers, open, flows, units, pool.Order);
        var (least, stations, addsTravel) = (negligible * whole.Open, count, pool.Input.Conditions.AddTravel);
        for (var index = 0; index < pool.Streams.Length; index++)
        {
            var stream = pool.Streams[index];
            var (passing, row, end, refused) = (whole.Open, 0, stream.Start, 0.0);
            for (; end < stream.Start + stream.Count && passing > least; end++)
            {
                var station = order[end];
                var odds = table[row + station] * (raised is null ? 1 : raised[end]);
                var free = 1 / (1 + odds);

                // No station answers more often than it has a unit free. Without this bound, the last of a list could be swamped.
                chances[end] = double.MinNative(passing * free, most[station]);
                refused += passing * free - chances[end];
                passing *= odds * free;
                row += sizes[station] * stations;
            }

            var scale = pool.Waits(stream) ? whole.Open / (whole.Open - refused) : 1;
            blocked[index] = whole.Full + (pool.Waits(stream) ? 0 : passing + refused);
            for (var entry = stream.Start; entry < end; entry++) got[order[entry]] += stream.Rate * (chances[entry] *= scale);
            if (addsTravel) AddTravel(stream, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTravel(CallStream stream, int end)
    {
        var minutes = pool.Input.Region.Times.Row(stream.Zone);
        for (var entry = stream.Start; entry < end; entry++)
        {
            travel[pool.Order[entry]] += stream.Rate * answers[entry] * minutes[pool.Stations[pool.Order[entry]].Site];
        }
    }

    /// <summary>The offered loads that the flows imply, and the largest gap between the work that a unit gets and does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Balance(double[] image)
    {
        double Carried(int station) => flows[station] * pool.Stations[station].ServiceMinutes + travel[station];
        double residual = 0, work = 0, flow = 0;
        for (var station = 0; station < count; station++) (work, flow) = (work + Carried(station), flow + flows[station]);
        var load = pool.Rate * work / flow;

        // The new mean service time changes how many calls get in. Without that, the work could be more than all units can do.
        var admitted = Erlang.Loss(pool.Units, load).Open / whole.Open;
        for (var station = 0; station < count; station++)
        {
            image[station] = Math.Log(Math.Max(admitted * Carried(station) / open[station], negligible / count));
            residual = Math.Max(residual, Math.Abs(Carried(station) - Math.Exp(logs[station]) * open[station]) / units[station]);
        }

        Level(image, admitted * work);
        image[count] = Math.Log(load);
        return Math.Max(residual, Math.Abs(image[count] - logs[count]));
    }

    /// <summary>Scales all offered loads by Newton's method to carry some work. Left to the iteration, that is slow at high load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Level(double[] loads, double work)
    {
        for (var (offset, steps) = (1.0, 0); steps < 50 && Math.Abs(offset) > 1e-2; steps++)
        {
            double carried = 0, slope = 0;
            for (var station = 0; station < count; station++)
            {
                var offered = Math.Exp(loads[station]);
                var (taken, free) = Erlang.Loss(units[station], offered);
                carried += offered * free;
                slope += units[station] == 1 ? taken * free : offered * (free - taken * (units[station] - offered * free));
            }

            offset = slope > 0 && work > 1e-3 ? Math.Clamp((work - carried) / slope, -1, 1) : 0;
            for (var station = 0; station < count; station++) loads[station] += offset;
        }
    }
}
