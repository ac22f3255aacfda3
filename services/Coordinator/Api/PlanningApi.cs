using Alcance.Contracts;
using Alcance.Coordinator.Planning;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using CallSetDraw = Alcance.Planning.CallSetDraw;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Coordinator.Api;

internal sealed class PlanningApi(Backend backend, Assessor assessor, ScenarioStore scenarios) : PlanningService.PlanningServiceBase
{
    private const int LongestName = 200;

    public override async Task<EvaluateLayoutResponse> EvaluateLayout(EvaluateLayoutRequest request, ServerCallContext context)
    {
        var conditions = request.Conditions ?? new();
        if (!Assessor.AreQuick(conditions))
        {
            throw new InputException("A simulation, or the exact method by name, may take long. Run it as a study.", "method");
        }

        var (reference, city) = await Check(request.City, request.Version, request.Layout, context.CancellationToken);
        var idle = !conditions.ToDomain().HaveCallRate(city);
        var found = await assessor.Assess(reference, request.Layout, conditions, idle, context.CancellationToken);
        var answer = new EvaluateLayoutResponse
        {
            Assessed = found.Assessed,
            NearestMinutes = { found.NearestMinutes },
            ZoneCoverage = { found.Assessed.Evaluation?.Zones.Select(zone => zone.CallShare > 0 ? zone.ExpectedCoverage : -1) ?? [] },
        };
        answer.Assessed.Evaluation?.Zones.Clear();
        if (found.HasOverload) answer.Overload = found.Overload;
        return answer;
    }

    public override async Task<SavedScenario> SaveScenario(SaveScenarioRequest request, ServerCallContext context)
    {
        var id = Names.Id(request.Id, "id");
        if (string.IsNullOrWhiteSpace(request.Name)) throw new InputException("A scenario needs a name.", "name");
        Domain.SizeLimits.Check(request.Name.Length, LongestName, "characters in the name", "name");
        request.Conditions.ToDomain().Check();
        var (reference, city) = await Check(request.City, request.Version, request.Layout, context.CancellationToken);
        var scenario = new SavedScenario
        {
            City = request.City,
            Id = id,
            Version = reference.Version,
            Name = request.Name,
            Layout = { request.Layout.ToDomain(city).ToMessage(city) },
            Lock = { request.Lock.Distinct().Select(site => city.Sites[city.SiteIndex(site, "lock")].Id) },
            Conditions = request.Conditions,
            SaveTime = DateTime.UtcNow.ToString("O"),
        };
        await scenarios.Save(scenario);
        return scenario;
    }

    public override Task<SavedScenario> GetScenario(GetScenarioRequest request, ServerCallContext context) =>
        scenarios.Get(request.City, Names.Id(request.Id, "id"));

    public override async Task<ListScenariosResponse> ListScenarios(ListScenariosRequest request, ServerCallContext context) =>
        new() { Scenarios = { await scenarios.List(request.City) } };

    public override async Task<DeleteScenarioResponse> DeleteScenario(DeleteScenarioRequest request, ServerCallContext context)
    {
        await scenarios.Delete(request.City, Names.Id(request.Id, "id"));
        return new();
    }

    public override async Task<CityVersion> PutExampleCity(PutExampleCityRequest request, ServerCallContext context)
    {
        var files = ExampleCity.Files().Select(file => new V1.File { Name = file.Key, Content = ByteString.CopyFrom(file.Value) });
        return await backend.Instances.PutCityFilesAsync(
            new() { City = request.City, Files = { files } }, cancellationToken: context.CancellationToken);
    }

    public override async Task<DrawCallSetsResponse> DrawCallSets(DrawCallSetsRequest request, ServerCallContext context)
    {
        var (reference, city) = await Find(request.City, request.Version, context.CancellationToken);
        var draw = new CallSetDraw().With(request);
        var sets = draw.From(city);
        var version = await backend.Revise(reference, city with { CallSets = sets }, context.CancellationToken);
        return new() { Version = version, Report = new(draw.Report(sets)) { Warnings = { version.Warnings } } };
    }

    private async Task<(CityRef, Domain.City)> Find(string name, string version, CancellationToken cancellation)
    {
        var reference = new CityRef { City = name, Version = (await backend.Find(name, version, cancellation)).Version };
        return (reference, await backend.City(reference, cancellation));
    }

    private async Task<(CityRef, Domain.City)> Check(string name, string version, IList<Placement> layout, CancellationToken cancellation)
    {
        var (reference, city) = await Find(name, version, cancellation);
        if (layout.ToDomain(city).Units == 0) throw new InputException("The layout is empty: it places no unit.", "layout");
        return (reference, city);
    }
}
