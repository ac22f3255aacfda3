using Alcance.Contracts;
using Alcance.Coordinator.Planning;
using Alcance.Coordinator.Procedures;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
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

        var checks = await Check(request.City, request.Version, request.Layout, context.CancellationToken);
        var idle = !conditions.HaveCallRate(checks.City);
        var found = await assessor.Assess(checks.Reference, request.Layout, conditions, idle, context.CancellationToken);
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
        var checks = await Check(request.City, request.Version, request.Layout, context.CancellationToken);
        var scenario = new SavedScenario
        {
            City = request.City,
            Id = id,
            Version = checks.Reference.Version,
            Name = request.Name,
            Layout = { request.Layout.ToDomain(checks.City).ToMessage(checks.City) },
            Lock = { request.Lock.Distinct().Select(site => checks.City.Sites[checks.City.SiteIndex(site, "lock")].Id) },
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

    private async Task<Checks> Check(string name, string version, IEnumerable<Placement> layout, CancellationToken cancellation)
    {
        var city = new CityRef { City = name, Version = (await backend.Find(name, version, cancellation)).Version };
        var checks = new Checks(backend, city, await backend.City(city, cancellation), cancellation);
        checks.Layout(layout);
        return checks;
    }
}
