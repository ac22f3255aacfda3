namespace Alcance.Operations;

/// <summary>The work of one job: some replications played, or all of a study's joined.</summary>
public static class Batches
{
    public static Plays Play(ServiceModel model, Simulation simulation, Batch batch, CancellationToken cancellation = default)
    {
        var cost = simulation.Roster.WeeklyCost(model.City);
        ServiceFigures Run(int number)
        {
            var figures = simulation.Play(number, cancellation) with { WeeklyCost = cost };
            return number == 0 && !model.City.HasDistricts ? BaseAreas.WithZones(figures, model.WithDistricts) : figures;
        }

        var plays = Play(model, batch, simulation.Notes, Run);
        return batch.First == 0 ? plays with { Roster = simulation.Roster } : plays;
    }

    public static Plays Play(Replay replay, int seed, Batch batch, CancellationToken cancellation = default)
    {
        var plays = Play(replay.Model, batch, replay.Notes, number => replay.Play(seed, number, cancellation));
        return batch.First == 0 ? plays with { Observed = replay.Observed with { Priorities = replay.Model.Model.Priorities } } : plays;
    }

    /// <summary>A log's own figures; null where it times no arrival.</summary>
    public static ServiceFigures? Observe(City city, IncidentLog log, bool brief) => Replay.Observe(city, log) is { } observed
        ? (brief ? observed.Brief() : observed) with { Priorities = city.Operations?.Priorities ?? [] }
        : null;

    /// <param name="baseline">The same replications without the changes, or none.</param>
    public static PooledFigures Pool(IReadOnlyList<ServiceFigures> runs, IReadOnlyList<ServiceFigures> baseline)
    {
        if (runs.Count == 0 || (baseline.Count > 0 && baseline.Count != runs.Count))
        {
            throw new InputException("A summary needs replications, and as many of any baseline.", "runs");
        }

        ServiceFigures Like(ServiceFigures pooled, double? cost) => pooled with { Priorities = runs[0].Priorities, WeeklyCost = cost };
        var figures = Like(Replications.Pool(runs), runs[0].WeeklyCost);
        if (baseline.Count == 0) return new(figures);
        var today = Like(Replications.Pool(baseline), baseline[0].WeeklyCost);

        // An overloaded service's figures say only how long it was played, and so would a difference from them.
        if ((figures.Overload ?? today.Overload) is not null) return new(figures, today);
        return new(figures, today, Like(Replications.Difference(runs, baseline), figures.WeeklyCost - today.WeeklyCost));
    }

    public static Validation Judge(ServiceFigures observed, IReadOnlyList<ServiceFigures> replays)
    {
        var validation = Verdicts.Judge(observed, replays);
        return validation with { Simulated = validation.Simulated with { Priorities = observed.Priorities } };
    }

    private static Plays Play(ServiceModel model, Batch batch, IEnumerable<string> notes, Func<int, ServiceFigures> play)
    {
        var runs = Enumerable.Range(batch.First, batch.Count).Select(play)
            .Select(run => (batch.Brief ? run.Brief() : run) with { Priorities = model.Model.Priorities });
        var plays = new Plays([.. runs]);
        return batch.First == 0 ? plays with { Sources = model.Model.Sources, Notes = [.. model.Notes.Union(notes)] } : plays;
    }
}
