namespace Alcance.Location;

public enum ExportFormat { Lp, Mps }

/// <summary>Solves, scores and exports location models. It keeps no state, so calls may run at once.</summary>
public static class Optimiser
{
    /// <summary>The generation of the solver's methods. Answers may also differ within one, so nothing is stored under it.</summary>
    public const string Version = "2";

    private const int MostPairsExported = 1_000_000;

    public static IReadOnlyList<ModelInfo> Models { get; } = [.. ModelCatalogue.All.Select(model => model.Info)];

    /// <summary>Which matrices, beside the times from sites, a problem's region must come with.</summary>
    public static (bool Distances, bool ZoneTimes) Needs(Problem problem) =>
        (problem.Minimise == TravelMeasure.Distance, ModelCatalogue.Find(problem.Model).Info.NeedsZoneTimes);

    /// <summary>Refuses a problem that cannot be posed for this city. It needs no matrix.</summary>
    /// <exception cref="InputException">The model or an id is unknown, or an option is out of range, missing or not honoured.</exception>
    public static void Check(City city, Problem problem) => ModelInput.Of(city, problem);

    /// <param name="threads">Cores that may be used. The layout does not depend on it.</param>
    /// <param name="progress">Gets the best objective and the bound as they improve, one call at a time.</param>
    /// <exception cref="NoAnswerException">The time limit passed with no layout found and none ruled out.</exception>
    public static Solution Solve(
        Region region, Problem problem, int threads = 1, Action<double?, double?>? progress = null,
        CancellationToken cancellation = default) =>
        SolveSteps.Run(region, problem, new SearchResources(problem, threads, cancellation), MethodChoice.Solve, progress);

    /// <summary>The textbook formulation, for any other solver. MPS minimises, so there an objective to maximise is negated.</summary>
    public static string Export(Region region, Problem problem, ExportFormat format)
    {
        var input = ModelInput.Of(region.City, problem);
        var program = CoveringProgram.Of(input, region);
        SizeLimits.Check(Formulation.Pairs(program), MostPairsExported, "pairs of a zone and a site to export", "export");
        var mip = new Formulation(program).Mip.Linearised();
        var writer = new MipWriter(mip, problem.Model, input.Model.Info.MaximisesCover);
        return format == ExportFormat.Lp ? writer.Lp() : writer.Mps();
    }

    /// <summary>The model's objective for a given layout. Limits on placement and equity are not applied.</summary>
    public static Solution Score(Region region, Problem problem, Layout layout)
    {
        var input = ModelInput.Of(region.City, problem);
        ModelInput.CheckLayout(region.City, layout, "layout");
        input.CheckMatrices(region);
        var score = input.Model.Score(input, new LayoutFacts(region, [.. input.Periods.Select(_ => layout)]));
        return score.Broken is { } reason
            ? Solution.Infeasible(reason)
            : new(SolveStatus.Feasible, score.Objective, null, layout) { Notes = [.. input.Model.Notes(input, region)] };
    }
}
