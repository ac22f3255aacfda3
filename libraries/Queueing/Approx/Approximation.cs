using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>The approximate hypercube: one equation for each station, after Larson, Jarvis, and Budge, Ingolfsson and Erkut.</summary>
/// <remarks>
/// Each station is an Erlang loss system, offered the calls that come to it while it has a unit free. A call passes down its
/// list. The odds that the next station is full are its own odds, raised for the z units already found busy by as much as they
/// would rise among units drawn at random from an Erlang system of the pool's size and load. That is Larson's correction,
/// applied to odds so that every stream's chances add up to one.
/// </remarks>
internal sealed class Approximation
{
    public const double Tolerance = 1e-9;
    private const int MixedIterations = 200;
    private const int MostIterations = 20_000;

    private readonly Pool pool;
    private readonly int count;
    private readonly int[] units;
    private readonly double negligible;

    /// <summary>At [z × stations + station], the chance that it is full, given z other busy units and a free one somewhere.</summary>
    private readonly double[] fullGiven;

    /// <summary>At z, the chance that a unit drawn at random is busy, on the same conditions.</summary>
    private readonly double[] busyGiven;

    private readonly double[] open, flows, travel;
    private (double Full, double Open) whole;

    private Approximation(Pool pool, double tolerance)
    {
        (this.pool, count, negligible) = (pool, pool.Stations.Length, tolerance / 10);
        units = Array.ConvertAll(pool.Stations, station => station.Units);
        (fullGiven, busyGiven) = (new double[pool.Units * count], new double[pool.Units]);
        (open, flows, travel) = (new double[count], new double[count], new double[count]);
    }

    public static LossSolution Solve(Pool pool, double tolerance, CancellationToken cancellation) =>
        pool.Rate == 0 ? LossSolution.Idle(pool) : new Approximation(pool, tolerance).Iterate(tolerance, cancellation);

    /// <summary>The unknowns are the logarithms of each station's offered load, and last of the pool's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LossSolution Iterate(double tolerance, CancellationToken cancellation)
    {
        var (logs, image) = (new double[count + 1], new double[count + 1]);
        var load = 0.0;
        foreach (var station in pool.Stations) load += pool.Rate * station.ServiceMinutes * station.Units / pool.Units;
        for (var station = 0; station < count; station++) logs[station] = Math.Log(load * units[station] / pool.Units);
        Level(logs, load * Erlang.Loss(pool.Units, load).Open, steps: 30);
        logs[count] = Math.Log(load);
        var mixer = new Anderson(logs.Length);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            SetChances(logs);
            Dispatch(null, null);
            var residual = Balance(logs, image);
            if (residual <= tolerance) return Finish(logs, residual);
            if (!double.IsFinite(residual)) break;
            if (iteration < MixedIterations) mixer.Advance(logs, image);
            else for (var i = 0; i < logs.Length; i++) logs[i] += 0.3 * (image[i] - logs[i]);
        }

        throw new NoAnswerException("The approximation did not converge on this layout. Use --method simulation.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetChances(double[] logs)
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
            (var full, open[station]) = Erlang.Loss(units[station], Math.Exp(logs[station]));
            var ownOdds = Math.Max(0, full < 0.5 ? full - whole.Full : whole.Open - open[station]) / open[station];
            var drawnFirst = AllDrawnBusy(0, units[station]);
            var relative = drawnFirst > 1e-200 ? ownOdds * (1 - drawnFirst) / drawnFirst : 1;
            for (var busy = 0; busy + units[station] <= pool.Units; busy++)
            {
                var drawn = AllDrawnBusy(busy, units[station]);
                fullGiven[busy * count + station] = relative * drawn / (relative * drawn + (1 - drawn));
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
    private void Dispatch(double[]? answers, double[]? blocked)
    {
        Array.Clear(flows);
        Array.Clear(travel);
        var (chances, got, sizes, order, stations) = (fullGiven, flows, units, pool.Order, count);
        var (least, addsTravel) = (negligible * whole.Open, pool.Scenario.Conditions.AddTravel);
        for (var index = 0; index < pool.Streams.Length; index++)
        {
            var stream = pool.Streams[index];
            var (passing, row) = (whole.Open, 0);
            for (int entry = stream.Start, end = entry + stream.Count; entry < end && passing > least; entry++)
            {
                var station = order[entry];
                var full = chances[row + station];
                var answered = passing * (1 - full);
                got[station] += stream.Rate * answered;
                if (addsTravel) travel[station] += stream.Rate * answered * pool.Scenario.Region.Times[stream.Zone, pool.Stations[station].Site];
                if (answers is not null) answers[entry] = answered;
                passing *= full;
                row += sizes[station] * stations;
            }

            if (blocked is not null) blocked[index] = whole.Full + (pool.Waits(stream) ? 0 : passing);
        }
    }

    /// <summary>The offered loads that the flows imply, and the largest gap between the work that a unit gets and does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Balance(double[] logs, double[] image)
    {
        double residual = 0, work = 0, flow = 0;
        for (var station = 0; station < count; station++)
        {
            var carried = flows[station] * pool.Stations[station].ServiceMinutes + travel[station];
            image[station] = Math.Log(Math.Max(carried / open[station], negligible));
            residual = Math.Max(residual, Math.Abs(carried - Math.Exp(logs[station]) * open[station]) / units[station]);
            (work, flow) = (work + carried, flow + flows[station]);
        }

        Level(image, work, steps: 1);
        image[count] = Math.Log(pool.Rate * work / flow);
        return Math.Max(residual, Math.Abs(image[count] - logs[count]));
    }

    /// <summary>Scales all offered loads by Newton's method to carry some work. Left to the iteration, that is slow at high load.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Level(double[] logs, double work, int steps)
    {
        for (var shift = 1.0; steps > 0 && Math.Abs(shift) > 1e-6; steps--)
        {
            double carried = 0, slope = 0;
            for (var station = 0; station < count; station++)
            {
                var offered = Math.Exp(logs[station]);
                var (full, free) = Erlang.Loss(units[station], offered);
                carried += offered * free;
                slope += units[station] == 1 ? full * free : offered * (free - full * (units[station] - offered * free));
            }

            shift = slope > 0 && work > 1e3 * negligible ? Math.Clamp((work - carried) / slope, -1, 1) : 0;
            for (var station = 0; station < count; station++) logs[station] += shift;
        }
    }

    private LossSolution Finish(double[] logs, double residual)
    {
        var (answers, blocked) = (new double[pool.Order.Length], new double[pool.Streams.Length]);
        Dispatch(answers, blocked);
        var busy = new double[count];
        for (var station = 0; station < count; station++) busy[station] = Math.Exp(logs[station]) * open[station] / units[station];
        return new(busy, answers, blocked, whole.Full, residual);
    }
}
