using Alcance.Coordinator.Scheduling;
using Alcance.ServiceDefaults;
using Alcance.V1;

namespace Alcance.Coordinator;

/// <summary>The quick questions that the Coordinator asks of the services behind it.</summary>
internal sealed class Backend(Peers peers, Regions regions, Workers workers)
{
    public InstanceService.InstanceServiceClient Instances => peers.Instances;

    public Task<Domain.City> City(CityRef city, CancellationToken cancellation) => regions.City(city, cancellation);

    /// <summary>A version that is stored now. Caches are reached only through this, so a deleted city is gone at once.</summary>
    public async Task<CityVersion> Find(string city, string version, CancellationToken cancellation) =>
        await Instances.FindVersionAsync(new() { City = new() { City = city, Version = version } }, cancellationToken: cancellation);

    public async Task<MatrixDescription> Times(CityRef city, CancellationToken cancellation) =>
        await peers.TravelTimes.DescribeMatrixAsync(new() { City = city, Kind = MatrixKind.Times }, cancellationToken: cancellation);

    public Task<T> AskSolver<T>(Func<SolverService.SolverServiceClient, Task<T>> question) => workers.Ask(Pool.Solver, worker => question(new(worker)));

    public Task<T> AskEvaluator<T>(Func<EvaluatorService.EvaluatorServiceClient, Task<T>> question) => workers.Ask(Pool.Evaluator, worker => question(new(worker)));

    public async Task<int> SolverSlots() => Math.Max(1, (await workers.Find(Pool.Solver)).Sum(worker => worker.Slots));
}
