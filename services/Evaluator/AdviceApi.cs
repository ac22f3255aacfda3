using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Queueing;
using Alcance.ServiceDefaults;
using Google.Protobuf;
using Grpc.Core;
using Question = Alcance.V1.AdviseRequest.QuestionOneofCase;

namespace Alcance.Evaluator;

/// <summary>Takes no worker slot: an answer is quick, and must not wait behind a study.</summary>
internal sealed class AdviceApi(Regions regions, LookingAhead ahead, IConfiguration settings) : V1.AdviceService.AdviceServiceBase
{
    private const int DefaultCandidates = 3;

    private readonly BoundedCache<(string? City, string? Version, ByteString? Rules), (Adviser Adviser, AdviceMapping Mapping)> advisers =
        new(settings, known => known.Adviser.Bytes);

    public override async Task<V1.AdviseResponse> Advise(V1.AdviseRequest request, ServerCallContext context)
    {
        if (request.Forecast is not null) return new() { Forecast = await ahead.Forecast(request, context.CancellationToken) };
        var key = (request.City?.City, request.City?.Version, request.Rules?.ToByteString());
        var (adviser, mapping) = await advisers.Get(key, () => Load(request), context.CancellationToken);
        var units = mapping.ToDomain(request.Units);
        return request.QuestionCase switch
        {
            Question.Coverage => new() { Coverage = mapping.ToMessage(adviser.Coverage(units, request.Coverage.WithZones)) },
            Question.Call => await ForCall(adviser, mapping, units, request, context.CancellationToken),
            Question.FreedUnit => adviser.ForFreed(units, Freed(units, request.FreedUnit)) is { } move
                ? new() { Relocations = { mapping.ToMessage(move) } }
                : new(),
            Question.MoveUps => new() { Relocations = { adviser.MoveUps(units).Select(mapping.ToMessage) } },
            _ => throw new InputException("The request must ask one of coverage, call, freed_unit and move_ups.", "question"),
        };
    }

    private static int Freed(List<IdleUnit> units, string id) => units.FindIndex(unit => unit.Id == id) is >= 0 and var index
        ? index
        : throw new InputException($"freed_unit: \"{id}\" is not among the free units.", "freed_unit");

    private async Task<V1.AdviseResponse> ForCall(
        Adviser adviser, AdviceMapping mapping, List<IdleUnit> units, V1.AdviseRequest request, CancellationToken cancellation)
    {
        var call = request.Call;
        if (call.Count < 0) throw new InputException($"call.count is {call.Count}; it must be 0 or more.", "call.count");
        var (zone, type) = (mapping.Zone(call.Zone, "call.zone"), call.HasType ? mapping.Type(call.Type, "call.type") : (int?)null);
        var count = call.Count == 0 ? DefaultCandidates : call.Count;
        var candidates = adviser.ForCall(units, zone, type, call.HasPriority ? units.Count : count)
            .Select(each => new V1.Candidate(mapping.ToMessage(each)) { WrongType = type is not null && each.Unit.Type != type });
        return call.HasPriority
            ? await ahead.ForCall(request, zone, count, candidates, cancellation)
            : new() { Candidates = { candidates } };
    }

    private async Task<(Adviser, AdviceMapping)> Load(V1.AdviseRequest request)
    {
        var city = await regions.City(request.City, CancellationToken.None);
        var region = await regions.Get(request.City, CancellationToken.None, zoneTimes: Adviser.UsesZoneTimes(city));
        return (new(region, AdviceMapping.ToDomain(request.Rules)), new(city));
    }
}
