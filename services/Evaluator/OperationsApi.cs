using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;
using Alcance.Operations;
using Alcance.Planning;
using Alcance.Queueing;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Evaluator;

internal sealed class OperationsApi(ServiceModels models, Regions regions, WorkerSlots workers) : V1.OperationsService.OperationsServiceBase
{
    /// <summary>About what the search for a roster holds, whatever the city: it plays a fixed number of calls.</summary>
    private const long RosterBytes = 500 << 20;

    /// <summary>Rows of figures over all of a study's replications, which must fit in the one message that joins them.</summary>
    private const int MostRows = 200_000;

    public override async Task<V1.CheckPlayResponse> CheckPlay(V1.CheckPlayRequest request, ServerCallContext context)
    {
        var (play, cancellation) = (request.Play ?? new(), context.CancellationToken);
        var city = await regions.City(play.City, cancellation);
        var job = play.ToDomain(city);
        var changes = (job as PlayJob.Drawn)?.Changes;
        job.Length.Check();
        changes?.Check();
        CheckRows(city, changes?.Roster ?? city.Operations?.Roster, job.Length);
        if (changes is null)
        {
            _ = await models.Log(play.City, cancellation) ?? throw Replay.NoLog();
        }
        else if (await models.ModelAtHand(play.City, cancellation) is { } model)
        {
            // Finding a closure's detours or a compliance table is a job's work.
            _ = new Simulation(model, changes with { ClosedRoads = [], Policy = new() }, job.Length);
        }

        return new();
    }

    public override async Task<V1.Plays> Play(V1.PlayRequest request, ServerCallContext context)
    {
        Options.Between(request.Replications, 0, RunLength.MostReplications, "replications");
        Options.AtLeast(request.FirstReplication, 0, "first_replication");
        var (batch, cancellation) = (new Batch(request.FirstReplication, request.Replications, request.Brief), context.CancellationToken);
        var city = await regions.City(request.City, cancellation);
        var work = await (request.ToDomain(city) switch
        {
            PlayJob.Logged when batch.Count == 0 => Observing(request.City, city, batch, cancellation),
            PlayJob.Logged logged => Replaying(request.City, logged, batch, cancellation),
            var drawn => Simulating(request.City, (PlayJob.Drawn)drawn, batch, cancellation),
        });
        return (await workers.Run("play", false, _ => work(), cancellation)).ToMessage(city);
    }

    public override Task<V1.Summary> Summarise(V1.SummariseRequest request, ServerCallContext context)
    {
        List<ServiceFigures> runs = [.. request.Runs.Select(run => run.ToDomain())];
        return Task.FromResult(request.Observed is { } observed
            ? new() { Validation = Batches.Judge(observed.ToDomain(), runs).ToMessage() }
            : Batches.Pool(runs, [.. request.Baseline.Select(run => run.ToDomain())]).ToMessage());
    }

    public override async Task WriteLog(V1.WriteLogRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context)
    {
        var (play, cancellation) = (request.Play ?? new(), context.CancellationToken);
        var job = play.ToDomain(await regions.City(play.City, cancellation)) as PlayJob.Drawn
            ?? throw new InputException("Only drawn calls are written as a log.", "drawn");
        var (model, start) = await Prepare(play.City, job, cancellation);
        using var file = new MemoryStream();
        int Write()
        {
            DispatchLogFile.Write(file, model.City, start().Log(play.FirstReplication, cancellation));
            return (int)file.Length;
        }

        var length = await workers.RunInTurn(play.City.City, "play", 0, Write, cancellation);
        await responseStream.WriteAll(CityParts.ToPieces("simulated-log.csv", file.GetBuffer().AsMemory(0, length)), cancellation);
    }

    public override async Task<V1.CheckRosterResponse> CheckRoster(V1.CheckRosterRequest request, ServerCallContext context)
    {
        var (job, cancellation) = (request.Job ?? new(), context.CancellationToken);
        var problem = job.ToDomain(await regions.City(job.City, cancellation)).Problem;
        problem.Check();
        if (await models.ModelAtHand(job.City, cancellation) is { } model) Rostering.Check(model, problem);
        return new();
    }

    public override Task<V1.ShiftProgram> FindNeeds(V1.FindNeedsRequest request, ServerCallContext context) => Run(
        request.Job, (model, job, threads) => Rostering.Needs(model, job, threads, context.CancellationToken).ToMessage(), context);

    public override Task<V1.RosterProposal> SearchRoster(V1.SearchRosterRequest request, ServerCallContext context) => Run(
        request.Job,
        (model, job, threads) => Rostering.Search(model, job, threads, context.CancellationToken).ToMessage(model.City),
        context);

    private async Task<T> Run<T>(V1.RosterJob? job, Func<ServiceModel, RosterJob, int, T> work, ServerCallContext context)
    {
        job ??= new();
        var model = await models.Model(job.City, context.CancellationToken);
        return await workers.Run(
            "roster", job.Alone, RosterBytes, threads => work(model, job.ToDomain(model.City), threads), context.CancellationToken);
    }

    private static void CheckRows(City city, Roster? roster, RunLength length)
    {
        var units = roster?.Duties.DistinctBy(duty => duty.Unit).Count() ?? city.Units;

        // A unit may have a base of its own, and a district has its counts by hour.
        var rows = 2L * (units + city.Zones.DistinctBy(zone => zone.District).Count());
        const string What = "rows of figures for units, bases and districts (give fewer `replications`)";
        SizeLimits.Check(rows * (length.Replications ?? RunLength.DefaultReplications), MostRows, What, "replications");
    }

    private async Task<(ServiceModel Model, Func<Simulation> Start)> Prepare(
        V1.CityRef city, PlayJob.Drawn job, CancellationToken cancellation)
    {
        var (region, model, changes) = (await models.Region(city, cancellation), await models.Model(city, cancellation), job.Changes);
        var closed = changes.ClosedRoads.Count > 0 ? await models.Without(city, changes.ClosedRoads, cancellation) : null;
        RelocatorFactory Policy(Roster roster) => RelocationPolicies.For(closed ?? region, roster, changes.Policy, cancellation);
        return (model, () => new(model, changes, job.Length, closed, Policy));
    }

    private async Task<Func<Plays>> Simulating(V1.CityRef city, PlayJob.Drawn job, Batch batch, CancellationToken cancellation)
    {
        var (model, start) = await Prepare(city, job, cancellation);
        return () => Batches.Play(model, start(), batch, cancellation);
    }

    private async Task<Func<Plays>> Replaying(V1.CityRef city, PlayJob.Logged job, Batch batch, CancellationToken cancellation)
    {
        var replay = await models.Replay(city, job.Split, cancellation);
        return () => Batches.Play(replay, job.Length.Seed ?? 0, batch, cancellation);
    }

    private async Task<Func<Plays>> Observing(V1.CityRef reference, City city, Batch batch, CancellationToken cancellation)
    {
        var log = await models.Log(reference, cancellation) ?? throw Replay.NoLog();
        return () => new([]) { Observed = Batches.Observe(city, Regions.PartOf(reference)?.Of(log) ?? log, batch.Brief) };
    }
}
