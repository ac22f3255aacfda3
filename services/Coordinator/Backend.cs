using Alcance.Contracts;
using Alcance.Coordinator.Scheduling;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator;

/// <summary>The quick questions that the Coordinator asks of the services behind it.</summary>
internal sealed class Backend(Peers peers, Regions regions, Workers workers)
{
    public InstanceService.InstanceServiceClient Instances => peers.Instances;

    public LogReaderService.LogReaderServiceClient LogReader => new(peers.To("Instances"));

    public Task<Domain.City> City(CityRef city, CancellationToken cancellation) => regions.City(city, cancellation);

    /// <summary>A version that is stored now. Caches are reached only through this, so a deleted city is gone at once.</summary>
    public async Task<CityVersion> Find(string city, string version, CancellationToken cancellation) =>
        await Instances.FindVersionAsync(new() { City = new() { City = city, Version = version } }, cancellationToken: cancellation);

    public async Task<MatrixDescription> Times(CityRef city, CancellationToken cancellation) =>
        await peers.TravelTimes.DescribeMatrixAsync(new() { City = city, Kind = MatrixKind.Times }, cancellationToken: cancellation);

    public Task<T> AskSolver<T>(Func<SolverService.SolverServiceClient, Task<T>> question) =>
        workers.Ask(WorkerKind.Solver, worker => question(new(worker)));

    public Task<T> AskEvaluator<T>(Func<EvaluatorService.EvaluatorServiceClient, Task<T>> question) =>
        workers.Ask(WorkerKind.Evaluator, worker => question(new(worker)));

    public Task<T> AskOperations<T>(Func<OperationsService.OperationsServiceClient, Task<T>> question) =>
        workers.Ask(WorkerKind.Evaluator, worker => question(new(worker)));

    /// <summary>The Solver's location models, and then the Evaluator's search.</summary>
    public async Task<IReadOnlyList<Domain.ModelInfo>> Models(CancellationToken cancellation)
    {
        var lists = await Task.WhenAll(
            AskSolver(solver => solver.ListModelsAsync(new(), cancellationToken: cancellation).ResponseAsync),
            AskEvaluator(evaluator => evaluator.ListModelsAsync(new(), cancellationToken: cancellation).ResponseAsync));
        return [.. lists.SelectMany(list => list.Models).Select(model => model.ToDomain())];
    }

    /// <summary>Live advice takes no worker slot, so it never waits behind a study.</summary>
    public Task<AdviseResponse> Advise(AdviseRequest request) =>
        workers.Ask(WorkerKind.Evaluator, worker => new AdviceService.AdviceServiceClient(worker).AdviseAsync(request).ResponseAsync);

    /// <summary>Stores a city as a new version, with the matrices, log, maps and other files of an earlier one.</summary>
    /// <param name="roads">Matrices and maps from a road map, in place of the earlier version's.</param>
    public Task<CityVersion> Revise(CityRef earlier, Domain.City city, CancellationToken cancellation, List<CityPart>? roads = null)
    {
        async IAsyncEnumerable<CityPart> Kept()
        {
            foreach (var part in roads?.Where(part => part.Matrix is not null) ?? []) yield return part;
            foreach (var kind in roads is null ? [MatrixKind.Times, MatrixKind.Distances, MatrixKind.ZoneTimes] : Array.Empty<MatrixKind>())
            {
                using var matrix = Instances.ReadCity(new() { City = earlier, Matrix = kind }, cancellationToken: cancellation);
                await foreach (var part in matrix.ResponseStream.ReadAllAsync(cancellation)) yield return part;
            }

            using var log = Instances.ReadCity(new() { City = earlier, Log = true }, cancellationToken: cancellation);
            await foreach (var part in log.ResponseStream.ReadAllAsync(cancellation)) yield return part;

            using var maps = Instances.ExportCity(
                new() { City = earlier.City, Version = earlier.Version, MapsOnly = true }, cancellationToken: cancellation);
            await foreach (var piece in maps.ResponseStream.ReadAllAsync(cancellation))
            {
                if (roads is null || !RoutingParts.Maps.Contains(piece.Name)) yield return new() { Map = piece };
            }

            foreach (var part in roads?.Where(part => part.Map is not null) ?? []) yield return part;

            using var files = Instances.ReadCity(new() { City = earlier, ImportFiles = true }, cancellationToken: cancellation);
            await foreach (var part in files.ResponseStream.ReadAllAsync(cancellation)) yield return part;
        }

        var parts = new Domain.CityData(city).ToParts([]).ToAsyncEnumerable().Concat(Kept());
        string[] replaced = roads is null ? [] : ["times", "distances", "zone-times"];
        var revises = new EarlierVersion { Version = earlier.Version, ReplacedTables = { replaced } };
        return Instances.UploadCity(cancellationToken: cancellation)
            .Send(parts.Select(part => new UploadCityRequest { City = earlier.City, Part = part, Revises = revises }));
    }

    public async Task<int> SolverSlots() => Math.Max(1, (await workers.Find(WorkerKind.Solver)).Sum(worker => worker.Slots));
}
