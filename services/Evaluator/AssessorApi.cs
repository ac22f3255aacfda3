using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Queueing;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Evaluator;

internal sealed class AssessorApi(Regions regions, IConfiguration settings) : V1.AssessorService.AssessorServiceBase, IDisposable
{
    private const string NoForecast = "These figures leave out call handling, rosters and the spread of drives, so they compare layouts "
        + "and are no forecast. A plan gives one, from the city's model of operations.";

    // Neither is the slots that the scheduler leases to studies. With two, a drag does not wait for somebody's exact figures.
    private readonly WorkerSlots fast = new(settings), slow = new(settings);

    public override async Task<V1.Assessment> Assess(V1.AssessRequest request, ServerCallContext context)
    {
        var (conditions, cancellation) = (request.Conditions.ToDomain(), context.CancellationToken);
        conditions.Check();
        var city = await regions.City(request.City, cancellation);
        var zoneTimes = !request.Idle && Congestion.UsesZoneTimes(city, conditions);
        if (zoneTimes && !Adviser.UsesZoneTimes(city))
        {
            throw new InputException("With so many zones, the times between them take long. Run it as a study.", "queued_from");
        }

        var region = await regions.Get(request.City, cancellation, zoneTimes: zoneTimes);
        var layout = request.Layout.ToDomain(region.City);
        var lane = request.Idle || conditions.Method == EvaluationMethod.Approx ? fast : slow;
        return await lane.RunInTurn(
            request.City.City, "assess", 0, () => Assess(region, layout, conditions, request.Idle, cancellation), cancellation);
    }

    public void Dispose()
    {
        fast.Dispose();
        slow.Dispose();
    }

    private static V1.Assessment Assess(Region region, Layout layout, Conditions conditions, bool idle, CancellationToken cancellation)
    {
        var (city, times, bases) = (region.City, region.Times, layout.Bases);
        var nearest = Enumerable.Range(0, city.Zones.Count).Select(zone => bases.Min(site => (double?)times[zone, site]));
        var measures = Measures.Of(region, layout, conditions.Weight, conditions.StandardMinutes);
        var answer = new V1.Assessment
        {
            Assessed = new() { Layout = { layout.ToMessage(city) }, Measures = measures.ToMessage(city) },
            NearestMinutes = { nearest.Select(minutes => minutes is < Matrix.Unreachable ? minutes.Value : -1) },
        };
        if (idle) return answer;
        try
        {
            var performance = Congestion.Evaluate(region, layout, conditions, 1, cancellation);
            answer.Assessed.Evaluation = (performance with { Dispatches = [] }).ToMessage(city);
            if (city.Operations?.DescribesService == true) answer.Assessed.Evaluation.Notes.Add(NoForecast);
        }
        catch (OverloadedException overload)
        {
            (answer.Assessed.Overloaded, answer.Overload) = (true, overload.Message);
        }

        return answer;
    }
}
