namespace Alcance.Operations;

/// <summary>What the replications of a forecast add up to.</summary>
/// <param name="plain">The city's times with no correction from its log, so that coverage means what it does in the live state.</param>
internal sealed class ForecastTally(SimulatedService service, TravelMap plain, double start)
{
    public const int Minutes = 120, StepMinutes = 15, Steps = Minutes / StepMinutes;

    /// <summary>Pairs of a free unit and a zone. Past this, a large city's coverage is taken from the replications so far.</summary>
    private const long MostLooks = 20_000_000;

    private readonly double[] weights = service.City.Weights();

    /// <summary>The kilometres that those times allow within the standard.</summary>
    private readonly double reach = Defaults.StandardMinutes(service.City) / service.Map.Geography.Pace + 1e-6;

    private readonly (double Coverage, int Free, int OnDuty)[] steps = new (double, int, int)[Steps];
    private readonly int[] uncovered = new int[service.Map.Zones];
    private readonly (int Count, int Last)[] empty = new (int, int)[Minutes / 60];
    private int replications, mapped;
    private long looks;

    public double Start => start;

    public void Begin()
    {
        if (looks < MostLooks) mapped++;
        replications++;
    }

    public void NoneIsFree(double now)
    {
        var hour = (int)((now - start) / 60);
        if (hour < empty.Length && empty[hour].Last != replications) empty[hour] = (empty[hour].Count + 1, replications);
    }

    /// <param name="step">From 0, for the end of the first.</param>
    public void Look(int step, Vehicle[] units, double now)
    {
        var free = Array.FindAll(units, unit => unit.FreeAt >= 0);
        steps[step].Free += free.Length;
        steps[step].OnDuty += units.Count(unit => unit.Duties > 0);
        if (mapped < replications) return;
        looks += (long)free.Length * weights.Length;
        var ways = Array.ConvertAll(free, unit => plain.From(unit.NearerPlace(now)));
        for (var zone = 0; zone < weights.Length; zone++)
        {
            var at = 0;
            while (at < free.Length && !(ways[at][zone] <= reach)) at++;
            if (at < free.Length) steps[step].Coverage += weights[zone];
            else if (step < 60 / StepMinutes) uncovered[zone]++;
        }
    }

    public Forecast ToForecast() => new(
        [
            .. steps.Select((step, at) => new ForecastStep(
                StepMinutes * (at + 1),
                Math.Min(1, step.Coverage / mapped / weights.Sum()),
                (double)step.Free / replications,
                (double)step.OnDuty / replications)),
        ],
        [.. empty.Select(hour => (double)hour.Count / replications)],
        [.. uncovered.Select(times => times / (60.0 / StepMinutes * mapped))]);
}
