using Google.OrTools.LinearSolver;

namespace Alcance.Location;

/// <summary>Solves the textbook formulation with SCIP, through OR-Tools.</summary>
internal static class Scip
{
    // Left alone, SCIP takes over Ctrl-C, and lets a budget be passed by a part in a million.
    private const string Settings = "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-9\n";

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

    /// <param name="core">The incumbents' program, or a reduction of it that keeps a best layout.</param>
    public static void Solve(CoveringProgram core, Incumbents found, SearchResources resources)
    {
        if (!Loads.Value)
        {
            if (found.Best is null) throw ScipMissing.NoAnswer();
            if (!found.Notes.Contains(ScipMissing.Note)) found.Notes.Add(ScipMissing.Note);
            return;
        }

        var formulation = new Formulation(core);
        var mip = formulation.Mip.Linearised();
        using var solver = Create(Settings);
        if (Load(solver, mip, () => resources.IsSpent()) is not { } columns) return;
        if (found.Best is { } start && core.Value(start.Counts) is not null) Hint(solver, formulation, columns, start.Counts);

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, core.BasePrice > 0 ? 0 : found.Gap);
        if (double.IsFinite(resources.LimitSeconds)) solver.SetTimeLimit(Math.Max(1, (long)(1000 * resources.SecondsLeft)));
        var status = Run(solver, parameters, resources.Cancellation);
        if (status == Solver.ResultStatus.INFEASIBLE) found.Prove(double.NegativeInfinity);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE)) return;

        var counts = formulation.Counts(column => columns[column].SolutionValue());
        found.Offer(counts);

        // SCIP's sums carry its own tolerances, so a bound within those of the layout's exact value is that value.
        var bound = solver.Objective().BestBound();
        var closed = status == Solver.ResultStatus.OPTIMAL && core.Value(counts) is { } value
            && bound <= value + 1e-7 * Math.Max(1, Math.Abs(value));
        found.Prove(closed ? double.NegativeInfinity : bound);
    }

    /// <summary>The best values of any program's variables that so many nodes find; null where they find none.</summary>
    public static double[]? Solve(Mip mip, double gap, int nodes, CancellationToken cancellation)
    {
        if (!Loads.Value) throw ScipMissing.NoAnswer();
        using var solver = Create($"misc/catchctrlc = FALSE\nlimits/totalnodes = {nodes}\nseparating/maxroundsroot = 5\n");
        var columns = Load(solver, mip, () => false)!;
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
        return Run(solver, parameters, cancellation) is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? Array.ConvertAll(columns, column => column.SolutionValue())
            : null;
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

    private static Google.OrTools.LinearSolver.Variable[]? Load(Solver solver, Mip mip, Func<bool> isSpent)
    {
        var objective = solver.Objective();
        objective.SetMaximization();
        var columns = mip.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, "")).ToArray();
        for (var column = 0; column < columns.Length; column++) objective.SetCoefficient(columns[column], mip.Variables[column].Reward);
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

    private static void Hint(Solver solver, Formulation formulation, Google.OrTools.LinearSolver.Variable[] columns, int[][] counts)
    {
        var placed = formulation.Placement.Units.SelectMany((group, index) => group.Zip(counts[index]))
            .Where(unit => unit.First >= 0).ToList();
        using var variables = new MPVariableVector(placed.ConvertAll(unit => columns[unit.First]));
        solver.SetHint(variables, [.. placed.Select(unit => (double)unit.Second)]);
    }
}
