using Google.OrTools.LinearSolver;

namespace Alcance.Location;

/// <summary>A formulation, the values of some of its columns for a known layout, and the layout in a solution of it.</summary>
internal sealed record LayoutMip(Mip Mip, List<(int Column, int Value)> Start, Func<Func<int, double>, int[][]> Counts);

/// <summary>Solves a formulation with SCIP, through OR-Tools.</summary>
internal static class Scip
{
    // Left alone, SCIP takes over Ctrl-C, and lets a budget be passed by a part in a million.
    private const string Settings = "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-9\n";

    /// <summary>SCIP's tolerances are absolute, so the objective is scaled to about this size, where they are finer than ours.</summary>
    private const double ObjectiveSize = 1e6;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(20);

    private static readonly Lazy<bool> Loads = new(() =>
    {
        try
        {
            Create("").Dispose();
            return true;
        }
        catch (Exception error) when (error.GetBaseException() is DllNotFoundException or BadImageFormatException)
        {
            return false;
        }
    });

    public static bool IsAvailable => Loads.Value;

    /// <summary>Solves the textbook formulation.</summary>
    /// <param name="core">The incumbents' program, or a reduction of it that keeps a best layout.</param>
    /// <param name="began">Called once the program is loaded, as the search begins.</param>
    public static void Solve(CoveringProgram core, Incumbents found, SearchResources resources, Action? began = null)
    {
        if (!Loads.Value)
        {
            if (found.Best is null) throw ScipNotes.NoAnswer();
            if (!found.Notes.Contains(ScipNotes.Missing)) found.Notes.Add(ScipNotes.Missing);
            return;
        }

        var formulation = new Formulation(core);
        var start = found.Best is { } best && core.Value(best.Counts) is not null
            ? formulation.Placement.Units.SelectMany((group, index) => group.Zip(best.Counts[index])).Where(unit => unit.First >= 0)
            : [];
        Solve(new(formulation.Mip.Linearised(), [.. start], formulation.Counts), core, found, resources, began);
    }

    /// <param name="core">A layout in hand that keeps this program's rules is one that the formulation holds.</param>
    public static void Solve(LayoutMip program, CoveringProgram core, Incumbents found, SearchResources resources, Action? began = null)
    {
        using var solver = Create(Settings);
        var scale = ScaleOf(program.Mip, found.Best?.Value);
        if (Load(solver, program.Mip, scale, () => resources.IsSpent()) is not { } columns) return;
        using var hinted = new MPVariableVector(program.Start.ConvertAll(start => columns[start.Column]));
        if (program.Start.Count > 0) solver.SetHint(hinted, [.. program.Start.Select(start => (double)start.Value)]);

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, core.BasePrice > 0 ? 0 : found.Gap);
        if (double.IsFinite(resources.LimitSeconds)) solver.SetTimeLimit(Math.Max(1, (long)(1000 * resources.SecondsLeft)));
        began?.Invoke();
        var status = Run(solver, parameters, resources.Cancellation);
        if (status == Solver.ResultStatus.INFEASIBLE) Conclude(core, found, double.NegativeInfinity);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)) return;
        found.Offer(program.Counts(column => columns[column].SolutionValue()));
        Conclude(core, found, solver.Objective().BestBound() / scale);
    }

    /// <summary>Takes SCIP's bound on a program, unless a layout in hand refutes it.</summary>
    /// <param name="bound">Minus infinity where SCIP says that the program has no layout.</param>
    public static void Conclude(CoveringProgram core, Incumbents found, double bound)
    {
        if (found.All.Any(layout => core.Value(layout.Counts) is { } value && value - Tolerance.Of(value) > bound))
        {
            found.Notes.Add(ScipNotes.Disproved);
            return;
        }

        found.ProveAboveCutoff(bound <= found.Cutoff ? double.NegativeInfinity : bound);
    }

    /// <summary>The best values of any program's variables that so many nodes find; null where they find none.</summary>
    public static double[]? Solve(Mip mip, double gap, int nodes, CancellationToken cancellation)
    {
        if (!Loads.Value) throw ScipNotes.NoAnswer();
        using var solver = Create($"misc/catchctrlc = FALSE\nlimits/totalnodes = {nodes}\nseparating/maxroundsroot = 5\n");
        var columns = Load(solver, mip, 1, () => false)!;
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        return Run(solver, parameters, cancellation) is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? Array.ConvertAll(columns, column => column.SolutionValue())
            : null;
    }

    /// <summary>A power of two, so that scaling loses nothing.</summary>
    private static double ScaleOf(Mip mip, double? known)
    {
        var largest = mip.Variables.Select(variable => Math.Abs(variable.Reward)).DefaultIfEmpty().Max();
        var size = Math.Max(Math.Abs(known ?? largest), 1e-6 * largest);
        return size > 0 ? Math.ScaleB(1, Math.ILogB(ObjectiveSize / size)) : 1;
    }

    private static Solver Create(string settings)
    {
        var solver = Solver.CreateSolver("SCIP") ?? throw new InvalidOperationException("OR-Tools was built without SCIP.");
        solver.SuppressOutput();
        solver.SetSolverSpecificParametersAsString(settings);
        return solver;
    }

    private static Solver.ResultStatus Run(Solver solver, MPSolverParameters parameters, CancellationToken cancellation)
    {
        // An interrupt that comes before the solve begins is lost, so it is repeated.
        using var ended = new ManualResetEventSlim();
        Task? interrupting = null;
        Solver.ResultStatus status;
        using (cancellation.Register(() => interrupting = Task.Factory.StartNew(Interrupt, TaskCreationOptions.LongRunning)))
        {
            status = solver.Solve(parameters);
        }

        ended.Set();
        interrupting?.Wait(CancellationToken.None);
        cancellation.ThrowIfCancellationRequested();
        return status;

        void Interrupt()
        {
            do solver.InterruptSolve();
            while (!ended.Wait(Poll, CancellationToken.None));
        }
    }

    private static Google.OrTools.LinearSolver.Variable[]? Load(Solver solver, Mip mip, double scale, Func<bool> isSpent)
    {
        var objective = solver.Objective();
        objective.SetMaximization();
        var columns = mip.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, "")).ToArray();
        foreach (var (column, variable) in columns.Zip(mip.Variables)) objective.SetCoefficient(column, scale * variable.Reward);
        foreach (var row in mip.Rows)
        {
            if (isSpent()) return null;
            var constraint = solver.MakeConstraint(row.Lower, row.Upper);
            for (var term = 0; term < row.Columns.Length; term++)
            {
                constraint.SetCoefficient(columns[row.Columns[term]], row.Coefficients[term]);
            }
        }

        return columns;
    }
}
