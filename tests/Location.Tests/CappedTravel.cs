using Google.OrTools.LinearSolver;

namespace Alcance.Location.Tests;

/// <summary>The least travel of all calls to given bases that each take at most so many, as a linear program on GLOP.</summary>
internal static class CappedTravel
{
    /// <returns>Infinity where the bases cannot take every call.</returns>
    public static double Least(double[] calls, List<int> bases, double cap, Matrix costs)
    {
        // GLOP's tolerances are absolute, so calls are counted in caps.
        calls = Array.ConvertAll(calls, count => count / cap);
        using var solver = Solver.CreateSolver("GLOP");
        var taken = bases.ToDictionary(site => site, _ => solver.MakeConstraint(0, 1));
        for (var zone = 0; zone < calls.Length; zone++)
        {
            var served = solver.MakeConstraint(calls[zone], calls[zone]);
            foreach (var site in bases.Where(site => double.IsFinite(costs[zone, site])))
            {
                var sent = solver.MakeNumVar(0, calls[zone], "");
                served.SetCoefficient(sent, 1);
                taken[site].SetCoefficient(sent, 1);
                solver.Objective().SetCoefficient(sent, costs[zone, site]);
            }
        }

        return solver.Solve() == Solver.ResultStatus.OPTIMAL ? cap * solver.Objective().Value() : double.PositiveInfinity;
    }
}
