using Alcance.Contracts;
using Alcance.Operations;
using Alcance.ServiceDefaults;

namespace Alcance.Evaluator;

/// <summary>The live questions that the model of operations answers.</summary>
internal sealed class LookingAhead(ServiceModels models, IConfiguration settings)
{
    private readonly BoundedCache<(string City, string Version), (LookAhead Model, LiveMapping Mapping, ServiceModel Service)> known =
        new(settings, each => each.Service.Bytes);

    public async Task<V1.Forecast> Forecast(V1.AdviseRequest request, CancellationToken cancellation)
    {
        var (model, mapping, service) = await Of(request.City, cancellation);
        var (units, waiting) = (mapping.ToDomain(request.Working), mapping.ToDomain(request.Forecast.Waiting));
        var forecast = LiveMapping.ToMessage(model.Forecast(units, waiting, MinuteOf(request) ?? 0, cancellation));
        forecast.Notes.Add(service.Notes);
        return forecast;
    }

    /// <summary>The answer for a call with a priority.</summary>
    /// <param name="free">Every free unit that reaches the call, with its drive and its cost in coverage.</param>
    public async Task<V1.AdviseResponse> ForCall(
        V1.AdviseRequest request, int zone, int count, IEnumerable<V1.Candidate> free, CancellationToken cancellation)
    {
        var ((model, mapping, service), call) = (await Of(request.City, cancellation), request.Call);
        var priority = mapping.Priority(call.Priority)
            ?? throw new Domain.InputException($"The city has no priority \"{call.Priority}\".", "call.priority");
        var (byId, units) = (free.ToDictionary(candidate => candidate.Unit), mapping.ToDomain(request.Working));
        units.RemoveAll(unit => unit.Job is null && !byId.ContainsKey(unit.Id));
        var asked = new Domain.LiveCall(zone, priority, call.HasWaitedMinutes ? call.WaitedMinutes : null);
        var (ranked, sooner, diversion) = model.ForCall(units, asked, MinuteOf(request), call.HasDivertWithin ? call.DivertWithin : null);
        V1.Candidate Described(Domain.ExpectedResponse each) => new(byId.GetValueOrDefault(each.Unit.Id) ?? new())
        {
            Unit = each.Unit.Id,
            Type = service.City.Fleet[each.Unit.Type].Name,
            Minutes = each.DriveMinutes,
            ResponseMinutes = each.ResponseMinutes,
            ChanceInTime = each.ChanceInTime,
            WithinStandard = each.ChanceInTime >= 0.5,
            WrongType = !each.MayAnswer || (call.HasType && service.City.Fleet[each.Unit.Type].Name != call.Type),
        };
        V1.Diversion Diverted(Domain.Diversion both)
        {
            var replacement = new V1.Candidate(Described(both.Replacement)) { WrongType = false };
            var unit = new V1.Candidate(Described(both.Unit)) { CoverageCost = replacement.CoverageCost };
            return new() { Unit = unit, Replacement = replacement };
        }

        return new()
        {
            Candidates = { ranked.Take(count).Select(Described) },
            Diversion = diversion is null ? null : Diverted(diversion),
            Sooner = sooner is null ? null : new(Described(sooner)) { FreeInMinutes = sooner.FreeInMinutes },
        };
    }

    private static double? MinuteOf(V1.AdviseRequest request) =>
        request is { HasMinuteOfWeek: true, MinuteOfWeek: >= 0 and < Domain.Week.Minutes } ? request.MinuteOfWeek : null;

    private Task<(LookAhead Model, LiveMapping Mapping, ServiceModel Service)> Of(V1.CityRef city, CancellationToken cancellation) =>
        known.Get(
            (city.City, city.Version),
            async () =>
            {
                var service = await models.Model(city, CancellationToken.None);
                return (new(service), new(service.City), service);
            },
            cancellation);
}
