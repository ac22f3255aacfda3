using System.Diagnostics;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Procedures;

/// <summary>
/// The fewest units with which the search under congestion reaches a target: the fleet grows until it does, then bisects.
/// </summary>
internal sealed class SizeProcedure(SizeSpec spec) : IProcedure
{
    private const int MostUnits = 400;

    /// <summary>A larger fleet that adds less expected coverage than this has met the limit of its sites.</summary>
    private const double LeastGain = 1e-4;

    private readonly Conditions conditions = spec.Conditions.For(spec.Problem);

    public Task Check(Checks checks)
    {
        Specs.Refuse(!spec.HasTarget, "target", "is needed: the share of calls to cover, such as 0.9.");
        Domain.Options.Fraction(spec.Target, "target");
        var given = spec.Problem ?? new();
        Specs.Refuse(given.Model != "" && !given.IsSearch(), "model", "has no place in size, which always searches under congestion.");
        Specs.Refuse(
            given.HasUnits || given.Add.Count > 0,
            given.HasUnits ? "units" : "add",
            "has no place in size, which finds the number of units.");
        Specs.Refuse(given.HasGoal || given.HasAlternatives, given.HasGoal ? "goal" : "alternatives", "has no place in size.");
        return checks.Conditions(conditions, With(checks.City.Units));
    }

    public async Task<StudyResult> Run(StudyContext study)
    {
        var clock = Stopwatch.StartNew();
        var tried = new SortedDictionary<int, Solution?>();
        double Coverage(int units) => tried.GetValueOrDefault(units)?.Evaluation?.ExpectedCoverage ?? 0;
        async Task<bool> Reaches(int units)
        {
            study.Stage($"Trying {units} units");
            tried[units] = await Search(study, units);
            return Coverage(units) >= spec.Target;
        }

        var result = new SizeResult();
        var (tooFew, enough) = (0, Math.Min(study.City.Units, MostUnits));
        while (!result.HasReason && !await Reaches(enough))
        {
            // More units can mend some rules, such as more locks than units, so a conflict gets a few tries.
            var stalled = Coverage(tooFew) > 0 && Coverage(enough) < Coverage(tooFew) + LeastGain;
            if (enough >= MostUnits || stalled || (tried[enough]?.HasReason == true && tried.Count > 3))
            {
                result.Reason = tried[enough] is { HasReason: true } infeasible
                    ? infeasible.Reason
                    : $"No fleet reaches {spec.Target:P1}: {enough} units give {Coverage(enough):P1}. Allow more sites, "
                        + "or a longer standard.";
            }

            (tooFew, enough) = (enough, Math.Min(MostUnits, enough * 3 / 2 + 1));
        }

        while (!result.HasReason && enough - tooFew > 1)
        {
            var middle = (tooFew + enough) / 2;
            (tooFew, enough) = await Reaches(middle) ? (tooFew, middle) : (middle, enough);
        }

        if (!result.HasReason) (result.Units, result.Recommended) = (enough, await study.Assess(tried[enough]!.Layout, conditions));
        result.Tried.Add(
            tried.Select(size => size.Value?.Evaluation is null
                ? new FleetSize { Units = size.Key }
                : new() { Units = size.Key, ExpectedCoverage = Coverage(size.Key) }));
        result.Seconds = clock.Elapsed.TotalSeconds;
        return new() { Size = result };
    }

    private Problem With(int units)
    {
        var problem = new Problem(spec.Problem ?? new()) { Model = Domain.Problem.HypercubeModel, Units = units };
        if (!problem.HasMaxPerSite) problem.MaxPerSite = units;
        return problem;
    }

    private async Task<Solution?> Search(StudyContext study, int units)
    {
        try
        {
            return await CongestionSearch.Run(study, With(units), conditions, alone: true);
        }
        catch (RpcException error) when (Contracts.Failures.ToFailure(error)?.Field == "queue")
        {
            // So few units cannot carry the load.
            return null;
        }
    }
}
