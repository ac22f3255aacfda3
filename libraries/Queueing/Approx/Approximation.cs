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

    private const int MixedIterations = 200;
    private const int MostIterations = 20_000;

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

    private readonly double[] full, open, flows, travel;
    private (double Full, double Open) whole;
    private double[]? factors;
    private double negligible;

    private Approximation(Pool pool, CancellationToken cancellation)
    {
        (this.pool, this.cancellation, count) = (pool, cancellation, pool.Stations.Length);
        units = Array.ConvertAll(pool.Stations, station => station.Units);
        (logs, oddsGiven, busyGiven) = (new double[count + 1], new double[pool.Units * count], new double[pool.Units]);
        (full, open, flows, travel) = (new double[count], new double[count], new double[count], new double[count]);
    }

    public static LossSolution Solve(Pool pool, double tolerance, CancellationToken cancellation) =>
        pool.Rate == 0 ? LossSolution.Idle(pool) : new Approximation(pool, cancellation).Solve(tolerance);

    private LossSolution Solve(double tolerance)
    {
        var load = 0.0;
        foreach (var station in pool.Stations) load += pool.Rate * station.ServiceMinutes * station.Units / pool.Units;
        for (var station = 0; station < count; station++) logs[station] = Math.Log(load * units[station] / pool.Units);
        Level(logs, load * Erlang.Loss(pool.Units, load).Open, steps: 30);
        logs[count] = Math.Log(load);

        var (answers, blocked) = (new double[pool.Order.Length], new double[pool.Streams.Length]);
        if (count > 2 && tolerance < RoughTolerance)
        {
            Iterate(RoughTolerance);
            Dispatch(answers, null);
            factors = NeighbourEffects.Factors(pool, answers, full, open);
            Array.Clear(answers);
        }

        var residual = Iterate(tolerance);
        Dispatch(answers, blocked);
        var busy = new double[count];
        for (var station = 0; station < count; station++) busy[station] = Math.Exp(logs[station]) * open[station] / units[station];
        return new(busy, answers, blocked, whole.Full, residual);
    }

    /// <returns>The residual.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Iterate(double tolerance)
    {
        negligible = tolerance / 10;
        var image = new double[logs.Length];
        var mixer = new Anderson(logs.Length);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            SetOdds();
            Dispatch(null, null);
            var residual = Balance(image);
            if (residual <= tolerance) return residual;
            if (!double.IsFinite(residual)) break;
            if (iteration < MixedIterations) mixer.Advance(logs, image);
            else for (var i = 0; i < logs.Length; i++) logs[i] += 0.3 * (image[i] - logs[i]);
        }

        throw new NoAnswerException("The approximation did not converge on this layout. Use --method simulation.");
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
    private void Dispatch(double[]? answers, double[]? blocked)
    {
        Array.Clear(flows);
        Array.Clear(travel);
        var (table, raised, got, sizes, order, stations) = (oddsGiven, factors, flows, units, pool.Order, count);
        var (least, addsTravel) = (negligible * whole.Open, pool.Scenario.Conditions.AddTravel);
        for (var index = 0; index < pool.Streams.Length; index++)
        {
            var stream = pool.Streams[index];
            var (passing, row) = (whole.Open, 0);
            for (int entry = stream.Start, end = entry + stream.Count; entry < end && passing > least; entry++)
            {
                var station = order[entry];
                var odds = table[row + station] * (raised is null ? 1 : raised[entry]);
                var free = 1 / (1 + odds);
                var answered = passing * free;
                got[station] += stream.Rate * answered;
                if (addsTravel) travel[station] += stream.Rate * answered * pool.Scenario.Region.Times[stream.Zone, pool.Stations[station].Site];
                if (answers is not null) answers[entry] = answered;
                passing *= odds * free;
                row += sizes[station] * stations;
            }

            if (blocked is not null) blocked[index] = whole.Full + (pool.Waits(stream) ? 0 : passing);
        }
    }

    /// <summary>The offered loads that the flows imply, and the largest gap between the work that a unit gets and does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Balance(double[] image)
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
    private void Level(double[] loads, double work, int steps)
    {
        for (var shift = 1.0; steps > 0 && Math.Abs(shift) > 1e-6; steps--)
        {
            double carried = 0, slope = 0;
            for (var station = 0; station < count; station++)
            {
                var offered = Math.Exp(loads[station]);
                var (blocked, free) = Erlang.Loss(units[station], offered);
                carried += offered * free;
                slope += units[station] == 1 ? blocked * free : offered * (free - blocked * (units[station] - offered * free));
            }

            shift = slope > 0 && work > 1e-3 ? Math.Clamp((work - carried) / slope, -1, 1) : 0;
            for (var station = 0; station < count; station++) loads[station] += shift;
        }
    }
}
