using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Procedures;

/// <summary>The model hypercube: location models give the first layouts, and the Evaluator improves on them.</summary>
internal static class CongestionSearch
{
    private const double SecondsForEachStart = 3;

    /// <summary>Of a time limit, what each start and what the search itself may take.</summary>
    private const double StartShare = 0.1, SearchShare = 0.7;

    public static async Task<Solution> Run(StudyContext study, Problem problem, Conditions conditions, bool alone)
    {
        string[] models =
        [
            "mexclp-ic", "mexclp", problem.ToDomain(study.City).Goal is null or Domain.CongestionGoal.Coverage ? "fleet-ic" : "p-median",
        ];
        var starts = (await Task.WhenAll(models.Select(model => Start(study, problem, model)))).OfType<Solution>().ToList();

        var search = new Problem(
            problem)
        { Starts = { starts.Where(start => start.Layout.Count > 0).Select(start => start.Layout.ToLayout()) } };
        if (study.City.Today() is { } today) search.Starts.Add(today.ToLayout());
        if (problem.HasTimeLimit) search.Allow(problem.TimeLimit * SearchShare);
        var solution = await study.Search(search, conditions, alone);
        solution.Seconds += starts.Sum(start => start.Seconds);
        return solution;
    }

    private static async Task<Solution?> Start(StudyContext study, Problem search, string model)
    {
        var problem = search.Limits(model);
        problem.TimeLimit = search.HasTimeLimit
            ? Math.Clamp(search.TimeLimit * StartShare, 0.001, SecondsForEachStart)
            : SecondsForEachStart;
        if (model == "p-median") problem.ClearStandard();
        if (!model.StartsWith("mexclp", StringComparison.Ordinal)) problem.ClearServiceMinutes();
        try
        {
            return await study.Solve(problem);
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.InvalidArgument or StatusCode.Aborted)
        {
            // The model does not fit this city or these limits, or found nothing in time. The search does without it.
            return null;
        }
    }
}
