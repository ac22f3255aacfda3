namespace Alcance.Operations;

/// <summary>What the model of operations expects of a service from its live state. Any number of threads may ask.</summary>
public sealed class LookAhead
{
    /// <summary>So a chance of a fifth has a standard error of under three points.</summary>
    public const int Replications = 200;

    private const double LongestHandling = 20;

    private readonly ServiceModel model;
    private readonly SimulatedService service;
    private readonly JobsUnderWay jobs;

    public LookAhead(ServiceModel model)
    {
        (this.model, service) = (model, new(model.City, model.Map, new([], [])));
        jobs = new(service);
    }

    private TravelMap Plain => field ??= new(model.Map.Geography, model.City.Sites, model.Model.Hospitals);

    private DemandModel Demand => field ??= new(model.City, model.Model);

    /// <param name="minuteOfWeek">On the local clock. With none, every hour is taken to be alike.</param>
    /// <param name="divertWithin">As <see cref="WhatIf.DivertWithin"/>.</param>
    public CallOutlook ForCall(IReadOnlyList<LiveUnit> units, LiveCall call, double? minuteOfWeek = null, double? divertWithin = null)
    {
        var responses = new CallResponses(service, jobs, units, minuteOfWeek);
        var free = responses.Free(call);
        var best = free.FirstOrDefault();
        return new(free, responses.Sooner(call, best), divertWithin is { } within ? responses.Divert(call, best, within) : null);
    }

    /// <param name="waiting">Calls that have no unit yet. One with no priority is taken as the least urgent.</param>
    /// <param name="minuteOfWeek">On the local clock.</param>
    public Forecast Forecast(
        IReadOnlyList<LiveUnit> units,
        IReadOnlyList<(int Zone, int? Priority)> waiting,
        double minuteOfWeek,
        CancellationToken cancellation = default)
    {
        // A week in, so that duties which began yesterday have times.
        var now = Week.Minutes + minuteOfWeek;
        var (staffed, tally) = (service.With(LiveStaffing.Of(units, model.Model.Roster!, now)), new ForecastTally(service, Plain, now));
        Incident[] open = [.. waiting.Select(call => new Incident(now, call.Zone, call.Priority ?? service.Priorities.Length - 1))];
        for (var replication = 0; replication < Replications; replication++)
        {
            var luck = RandomDraws.For(0, replication);
            var drawn = Demand.Between(now - LongestHandling, now + ForecastTally.Minutes, luck);

            // A call that is still being handled has taken no unit yet, so the live state does not show it.
            var all = drawn.Calls.Zip(drawn.Draws).Where(call => call.First.Minute + service.Handling(call.First, call.Second) > now)
                .Concat(open.Select((call, at) => (First: call, Second: luck.Of(-1_000 - at)))).OrderBy(call => call.First.Minute).ToList();
            var calls = new CallStream(all.Select(call => call.First).ToArray(), all.Select(call => call.Second).ToArray());
            var starts = units.Select((unit, at) => !unit.IsOnDuty ? default
                : unit.Job is null ? (0, jobs.Place(unit)) : jobs.Rest(unit, now, luck.Of(-1_000_000 - at)));
            Simulator.PlayFrom(staffed, [.. starts], calls, tally, cancellation);
        }

        return tally.ToForecast();
    }
}
