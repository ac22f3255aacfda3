using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text;
using System.Threading.Channels;
using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Location;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Solver;

internal sealed partial class SolverApi(Regions regions, WorkerSlots workers, ILogger<SolverApi> log) : V1.SolverService.SolverServiceBase
{
    private static readonly Histogram<double> Gap = Telemetry.Meter.CreateHistogram<double>(
        "alcance.solve.gap",
        null,
        "A finished solve's distance from its bound.",
        advice: new() { HistogramBucketBoundaries = [0, 0.0001, 0.001, 0.01, 0.03, 0.1, 0.3] });

    /// <summary>Proofs are stored under this. It follows from the code that poses and solves a problem, and is never set.</summary>
    private static readonly string Build =
        Builds.Of(typeof(Optimiser), typeof(Problem), typeof(Api), typeof(SolverApi), typeof(Regions));

    public override Task<V1.Capacity> GetCapacity(V1.GetCapacityRequest request, ServerCallContext context) =>
        Task.FromResult(workers.Capacity(Build));

    public override Task<V1.ListModelsResponse> ListModels(V1.ListModelsRequest request, ServerCallContext context) =>
        Task.FromResult(new V1.ListModelsResponse { Models = { Optimiser.Models.Select(model => model.ToMessage()) } });

    public override async Task<V1.Model> CheckProblem(V1.CheckProblemRequest request, ServerCallContext context)
    {
        var city = await regions.City(request.City, context.CancellationToken);
        var problem = request.Problem.ToDomain(city);
        Optimiser.Check(city, problem);
        return Optimiser.Models.Single(model => model.Name == problem.Model).ToMessage();
    }

    public override async Task Solve(
        V1.SolveRequest request, IServerStreamWriter<V1.SolveResponse> responseStream, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var (region, problem) = await Load(request.City, request.Problem, cancellation);

        // Only the latest progress matters, and a slow reader must not hold up the solver.
        var latestOnly = new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest };
        var progress = Channel.CreateBounded<V1.SolveProgress>(latestOnly);
        var solving = workers.Run(
            "solve",
            request.Alone,
            BytesFor(region),
            threads => request.Given is { } given
                ? Optimiser.Score(region, problem, given.Placements.ToDomain(region.City))
                : Optimiser.Solve(
                    region, problem, threads, (objective, bound) => progress.Writer.TryWrite(Progress(objective, bound)), cancellation),
            cancellation);
        _ = solving.ContinueWith(_ => progress.Writer.Complete(), TaskScheduler.Default);
        await foreach (var update in progress.Reader.ReadAllAsync(cancellation))
        {
            await responseStream.WriteAsync(new() { Progress = update });
        }

        var solution = await solving;
        if (solution.Gap is { } gap) Gap.Record(gap, new TagList { { "model", problem.Model } });
        Solved(
            request.City.City,
            problem.Model,
            solution.Status,
            solution.Gap,
            solution.Seconds,
            context.RequestHeaders.GetValue(Api.JobHeader));
        await responseStream.WriteAsync(new() { Solution = solution.ToMessage(region.City) });
    }

    public override async Task ExportFormulation(
        V1.ExportFormulationRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context)
    {
        var format = Choice.Parse<ExportFormat>(request.Format, "format");
        var (region, problem) = await Load(
            new() { City = request.City, Version = request.Version }, request.Problem, context.CancellationToken);
        var text = await workers.RunInTurn(
            request.City, "export", BytesFor(region), () => Optimiser.Export(region, problem, format), context.CancellationToken);
        await responseStream.WriteAll(
            CityParts.ToPieces($"{problem.Model}.{Choice.Name(format)}", Encoding.UTF8.GetBytes(text)), context.CancellationToken);
    }

    public override async Task<V1.ShiftSchedule> ScheduleShifts(V1.ScheduleShiftsRequest request, ServerCallContext context)
    {
        var (program, cancellation) = ((request.Program ?? new()).ToDomain(), context.CancellationToken);
        var vehicles = await workers.Run("schedule", false, _ => ShiftScheduler.Solve(program, cancellation), cancellation);
        return new() { Vehicles = { vehicles } };
    }

    /// <summary>A rough allowance for the lists that a search keeps of each zone's sites.</summary>
    private static long BytesFor(Region region) => 16L * region.Times.Values.Length;

    private static V1.SolveProgress Progress(double? objective, double? bound)
    {
        var progress = new V1.SolveProgress();
        if (objective is { } best && double.IsFinite(best)) progress.Objective = best;
        if (bound is { } limit && double.IsFinite(limit)) progress.Bound = limit;
        return progress;
    }

    private async Task<(Region Region, Problem Problem)> Load(V1.CityRef city, V1.Problem? message, CancellationToken cancellation)
    {
        var problem = message.ToDomain(await regions.City(city, cancellation));
        var (distances, zoneTimes) = Optimiser.Needs(problem);
        return (await regions.Get(city, cancellation, distances, zoneTimes), problem);
    }

    [LoggerMessage(LogLevel.Information, "Solved {Model} for {City}: {Status}, gap {Gap}, {Seconds:F3} s, job {Job}")]
    private partial void Solved(string city, string model, SolveStatus status, double? gap, double seconds, string? job);
}
