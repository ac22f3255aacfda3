using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.Coordinator.Upkeep;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

internal sealed class CityApi(Backend backend, Removals removals, ChangeLog changes, IGrainFactory grains) : CityService.CityServiceBase
{
    public override async Task<CityVersion> UploadCity(IAsyncStreamReader<UploadCityRequest> requestStream, ServerCallContext context) =>
        await backend.Instances.UploadCity(cancellationToken: context.CancellationToken)
            .Send(requestStream.ReadAllAsync(context.CancellationToken));

    public override async Task<CityVersion> PutCityFiles(PutCityFilesRequest request, ServerCallContext context) =>
        await backend.Instances.PutCityFilesAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<CityChanges> PreviewCityFiles(PreviewCityFilesRequest request, ServerCallContext context) =>
        await backend.Instances.PreviewCityFilesAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<FindCityResponse> FindCity(FindCityRequest request, ServerCallContext context)
    {
        var (name, cities) = (Names.Title(request.Name), (await ListCities(new(), context)).Cities);
        var (own, named) = (Names.Identifier(name), cities.Where(city => Names.AreOneTitle(city.Name, name)).ToList());
        var found = named is [var only] ? only : cities.FirstOrDefault(city => city.City == own);
        return found is null && named.Count > 1
            ? throw new Domain.InputException(
                $"Several cities have that name. Give one's identifier: {string.Join(", ", named.Select(city => city.City))}.", "name")
            : new() { City = found?.City ?? own, Newest = found };
    }

    public override Task<ListGrantsResponse> ListGrants(ListGrantsRequest request, ServerCallContext context) =>
        Task.FromResult(new ListGrantsResponse { Grants = { Caller.Of(context).Grants } });

    public override async Task<ListVersionsResponse> ListVersions(ListVersionsRequest request, ServerCallContext context) =>
        await backend.Instances.ListVersionsAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<CityChanges> PreviewVersion(PreviewVersionRequest request, ServerCallContext context) =>
        await backend.Instances.PreviewVersionAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<CityVersion> RestoreVersion(RestoreVersionRequest request, ServerCallContext context) =>
        await backend.Instances.RestoreVersionAsync(request, cancellationToken: context.CancellationToken);

    public override async Task<DeleteVersionResponse> DeleteVersion(DeleteVersionRequest request, ServerCallContext context)
    {
        await removals.Delete(request, context.CancellationToken);
        return new();
    }

    public override Task<ListChangesResponse> ListChanges(ListChangesRequest request, ServerCallContext context) =>
        changes.List(request, context.CancellationToken);

    public override async Task<ListCitiesResponse> ListCities(ListCitiesRequest request, ServerCallContext context)
    {
        var all = await backend.Instances.ListCitiesAsync(request, cancellationToken: context.CancellationToken);
        return new() { Cities = { all.Cities.Where(version => Caller.Of(context).Is(Role.Viewer, version.City)) } };
    }

    public override async Task<GetCityResponse> GetCity(GetCityRequest request, ServerCallContext context)
    {
        var version = await backend.Find(request.City, request.Version, context.CancellationToken);
        var reference = new CityRef { City = version.City, Version = version.Version };
        var city = await backend.City(reference, context.CancellationToken);
        var operations = city.Operations is { } model ? model with { Routes = [], Places = [] } : null;
        using var times = backend.Instances.ReadCity(
            new() { City = reference, Matrix = MatrixKind.Times }, cancellationToken: context.CancellationToken);
        var content = (city with { History = [], Operations = operations }).ToMessage();
        return new() { Version = version, Content = content, GivesTimes = await times.ResponseStream.MoveNext() };
    }

    public override Task ExportCity(ExportCityRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context) =>
        responseStream.Relay(backend.Instances.ExportCity(request, cancellationToken: context.CancellationToken));

    public override async Task<DeleteCityResponse> DeleteCity(DeleteCityRequest request, ServerCallContext context)
    {
        // Studies go first, so that a deletion which is cut short can be asked for again.
        await grains.GetGrain<ICityGrain>(request.City).Clear();
        await grains.GetGrain<Dispatch.IDispatchGrain>(request.City).Clear();
        return await backend.Instances.DeleteCityAsync(request, cancellationToken: context.CancellationToken);
    }
}
