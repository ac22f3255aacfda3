using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.V1;

namespace Alcance.Coordinator.Procedures;

/// <summary>The steps that procedures are made of. Each is one job, or a few.</summary>
internal static class Steps
{
    /// <param name="alone">The study waits for nothing else, so the job may use a whole worker.</param>
    public static async Task<Solution> Solve(this StudyContext study, Problem problem, bool alone = false) =>
        (await study.Run(new() { Solve = new() { City = study.Reference, Problem = problem, Alone = alone } })).Solution.Clone();

    public static async Task<Solution> Score(this StudyContext study, Problem problem, IEnumerable<Placement> layout) =>
        (await study.Run(new() { Solve = new() { City = study.Reference, Problem = problem, Given = layout.ToLayout() } })).Solution
            .Clone();

    public static async Task<Solution> Search(this StudyContext study, Problem problem, Conditions conditions, bool alone = false) =>
        (await study.Run(new()
        {
            Search = new() { City = study.Reference, Problem = problem, Conditions = conditions, Alone = alone },
        })).Solution.Clone();

    public static async Task<IList<Placement>> Fill(
        this StudyContext study, Problem problem, Conditions conditions, IEnumerable<Placement> layout) =>
        (await study.Run(new()
        {
            Fill = new() { City = study.Reference, Problem = problem, Conditions = conditions, Layout = { layout } },
        })).Layout.Placements;

    public static async Task<Measures> Measure(this StudyContext study, IEnumerable<Placement> layout, Conditions? conditions) =>
        (await study.Run(new() { Measure = new() { City = study.Reference, Layout = { layout }, Conditions = conditions } })).Measures;

    /// <summary>A layout under congestion. The replications of a simulation in full are fanned out, and then pooled.</summary>
    public static async Task<EvaluateResponse> Evaluate(this StudyContext study, EvaluateRequest request)
    {
        request.City = study.Reference;
        var conditions = request.Conditions.ToDomain();
        if (!conditions.Simulates || request.Brief) return (await study.Run(new() { Evaluate = request })).Evaluation;

        var runs = await Task.WhenAll(
            Enumerable.Range(0, conditions.Replications ?? Domain.Conditions.DefaultReplications).Select(async replication =>
                (await study.Run(new() { Evaluate = new(request) { Replication = replication, Alone = false } })).Evaluation));
        if (runs.FirstOrDefault(run => run.HasOverloaded) is { } overloaded) return overloaded;
        var pool = new PoolRequest
        {
            City = study.Reference,
            Conditions = request.Conditions,
            Replications = { runs.Select(run => run.Evaluation) },
        };
        return (await study.Run(new() { Pool = pool })).Evaluation;
    }

    /// <summary>A layout idle and, where the city has a call rate, under congestion.</summary>
    /// <param name="brief">Leaves out the figures for each zone.</param>
    public static async Task<AssessedLayout> Assess(
        this StudyContext study, IEnumerable<Placement> layout, Conditions conditions, bool brief = false)
    {
        var measuring = study.Measure(layout, conditions);
        var congested = conditions.HaveCallRate(study.City)
            ? await study.Evaluate(new() { Layout = { layout }, Conditions = conditions, Brief = brief })
            : new();
        return new()
        {
            Layout = { layout },
            Measures = await measuring,
            Evaluation = congested.Evaluation,
            Overloaded = congested.HasOverloaded,
        };
    }

    public static IReadOnlyList<Placement>? Today(this Domain.City city) => city.Current?.ToMessage(city).ToList();
}
