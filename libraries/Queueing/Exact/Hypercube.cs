using System.Runtime.CompilerServices;

namespace Alcance.Queueing;

/// <summary>The exact hypercube (Larson, "A hypercube queuing model for facility location and redistricting", 1974).</summary>
internal static unsafe class Hypercube
{
    // Figures are off by about as much as the residual. Small chains go further, as that costs them nothing.
    private const double Tolerance = 5e-10;
    private const double SmallTolerance = 1e-11;
    private const int SmallStates = 1 << 16;

    private const double MostStates = 1 << 30;

    /// <summary>About a second on one core: a little over what 21 distinct units take.</summary>
    public const double QuickEffort = 7e7;

    /// <summary>A measure of the time that some stations of one pool take.</summary>
    public static double Effort(IReadOnlyCollection<Station> stations) => StateSpace.Count(stations) * (10 + stations.Sum(s => s.Units));

    public static void RefuseIfTooLarge(Pool pool)
    {
        var states = StateSpace.Count(pool.Stations);
        var bytes = sizeof(double) * (states <= MostStates ? new StateSpace(pool.Stations).Size : states);
        var limit = Math.Min(sizeof(double) * MostStates, WorkingMemory.OfProcess.Bytes);
        if (bytes <= limit) return;
        var needed = bytes < 1e15 ? $"{bytes / 1e9:N1} GB" : "over a million GB";
        throw new InputException(
            $"{pool.Units} units that share calls are too many for the exact method: it would need {needed} of memory, "
            + $"and may take {limit / 1e9:N1} GB here. Use `method` approx or `method` simulation.",
            "method");
    }

    public static LossSolution Solve(Pool pool, int threads, CancellationToken cancellation)
    {
        if (pool.Rate == 0) return LossSolution.Idle(pool);
        var space = new StateSpace(pool.Stations);
        using var memory = WorkingMemory.OfProcess.Take(sizeof(double) * space.Size, cancellation);
        using var solver = new BalanceSolver(pool, space, threads, cancellation);
        var residual = solver.Solve(space.Size <= SmallStates ? SmallTolerance : Tolerance);
        SumOverBusierStates(space, solver.States, cancellation);
        return Read(pool, space, solver.States, residual);
    }

    /// <summary>Turns the probability of each state into the probability that at least its units are busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumOverBusierStates(StateSpace space, double* states, CancellationToken cancellation)
    {
        var steps = new List<(int State, int Above)>();
        for (var digit = 0; digit < space.CellDigits; digit++)
        {
            for (var state = space.CellStates - 1; state >= 0; state--)
            {
                if (space.Value(state, digit) < space.Top[digit]) steps.Add((state, state + (int)space.Stride[digit]));
            }
        }

        var withinCell = steps.ToArray();
        for (var cell = states; cell < states + space.Size; cell += space.Cell)
        {
            foreach (var (state, above) in withinCell) cell[state] += cell[above];
        }

        for (var digit = space.CellDigits; digit < space.Digits; digit++)
        {
            cancellation.ThrowIfCancellationRequested();
            VectorMath.SumDownwards(states, (nint)space.Size, (nint)space.Stride[digit], space.Top[digit]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LossSolution Read(Pool pool, StateSpace space, double* atLeast, double residual)
    {
        var busy = new double[space.Digits];
        var allBusy = 0L;
        for (var digit = 0; digit < space.Digits; digit++)
        {
            var top = space.Top[digit];
            for (var units = 1; units <= top; units++) busy[space.StationAt[digit]] += atLeast[units * space.Stride[digit]] / top;
            allBusy += top * space.Stride[digit];
        }

        var (answers, blocked) = (new double[pool.Order.Length], new double[pool.Streams.Length]);
        for (var index = 0; index < blocked.Length; index++)
        {
            var (stream, passed) = (pool.Streams[index], 0L);
            for (var entry = stream.Start; entry < stream.Start + stream.Count; entry++)
            {
                var digit = space.DigitOf[pool.Order[entry]];
                var next = passed + space.Top[digit] * space.Stride[digit];
                answers[entry] = Math.Max(0, atLeast[passed] - atLeast[next]);
                passed = next;
            }

            blocked[index] = atLeast[passed];
        }

        return new(busy, answers, blocked, atLeast[allBusy], residual);
    }
}
