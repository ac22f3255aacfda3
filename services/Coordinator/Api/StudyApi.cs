using System.Diagnostics;
using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

internal sealed class StudyApi(Backend backend, StudyStore store, Quotas quotas, IGrainFactory grains, IHostApplicationLifetime lifetime)
    : StudyService.StudyServiceBase
{
    private const int LongestTitle = 200;

    /// <summary>A proxy closes a stream that has been silent for a minute.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(20);

    public override async Task<Study> CreateStudy(CreateStudyRequest request, ServerCallContext context)
    {
        var id = request.RequestId == "" ? Guid.CreateVersion7().ToString("N") : Names.Id(request.RequestId, "request_id");
        Domain.SizeLimits.Check(request.Title.Length, LongestTitle, "characters in the title", "title");
        if (await store.Find(request.City, id) is null)
        {
            // Asked before the checks too, so that the refusal is quick.
            if ((await store.Running(request.City)).Count >= quotas.RunningStudies) throw QuotaUsedUp(request.City);
            var study = await Prepare(request, id, context.CancellationToken);
            if (!await grains.GetGrain<ICityGrain>(request.City).Admit(study.ToByteArray())) throw QuotaUsedUp(request.City);
        }

        var stored = await Current(request.City, id, context.CancellationToken);
        return stored.Spec.Equals(request.Spec) && (request.Version == "" || request.Version == stored.Version)
            ? stored
            : throw Failures.Refusal(StatusCode.AlreadyExists, $"The request id {id} was used for another study.");
    }

    public override Task<Study> GetStudy(GetStudyRequest request, ServerCallContext context) =>
        Current(request.City, request.Id, context.CancellationToken);

    public override async Task WatchStudy(WatchStudyRequest request, IServerStreamWriter<Study> responseStream, ServerCallContext context)
    {
        var (study, quiet) = (await Stored(request.City, request.Id), new Stopwatch());
        for (byte[]? seen = null; study.State == StudyState.Running;)
        {
            if (lifetime.ApplicationStopping.IsCancellationRequested)
            {
                throw Failures.Refusal(StatusCode.Unavailable, "This Coordinator is stopping. Watch again.");
            }

            var progress = await Outage.Outlast(() => grains.Study(study.City, study.Id).Follow(seen), context.CancellationToken);
            context.CancellationToken.ThrowIfCancellationRequested();
            if (progress is null)
            {
                study = await Stored(study.City, study.Id);
            }
            else if (seen is null || !progress.AsSpan().SequenceEqual(seen) || quiet.Elapsed > Heartbeat)
            {
                quiet.Restart();
                study.Progress = Progress.Parser.ParseFrom(seen = progress);
                await responseStream.WriteAsync(study);
            }
        }

        await responseStream.WriteAsync(study);
    }

    public override Task<ListStudiesResponse> ListStudies(ListStudiesRequest request, ServerCallContext context) =>
        store.List(request, context.CancellationToken);

    public override async Task<Study> CancelStudy(CancelStudyRequest request, ServerCallContext context)
    {
        await Stored(request.City, request.Id);
        await Outage.Outlast(grains.Study(request.City, request.Id).Cancel, context.CancellationToken);
        return await Stored(request.City, request.Id);
    }

    public override async Task<Study> RenameStudy(RenameStudyRequest request, ServerCallContext context)
    {
        Domain.SizeLimits.Check(request.Title.Length, LongestTitle, "characters in the title", "title");
        await store.Rename(request.City, Names.Id(request.Id, "id"), request.Title);
        return await Stored(request.City, request.Id);
    }

    public override async Task<DeleteStudyResponse> DeleteStudy(DeleteStudyRequest request, ServerCallContext context)
    {
        await Stored(request.City, request.Id);
        return await store.DeleteEnded(request.City, request.Id)
            ? new()
            : throw Failures.Refusal(StatusCode.FailedPrecondition, "The study is running. Cancel it first.");
    }

    public override async Task ExportFormulation(
        ExportFormulationRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context)
    {
        var (models, name) = (await backend.Models(context.CancellationToken), request.Problem.ModelName());
        if (models.Any(model => model.Name == name && model.IsSearch))
        {
            throw new Domain.InputException($"The model {name} is a search, and has no formulation to export.", "export");
        }

        request.Version = (await backend.Find(request.City, request.Version, context.CancellationToken)).Version;
        await backend.AskSolver(async solver =>
        {
            await responseStream.Relay(solver.ExportFormulation(request, cancellationToken: context.CancellationToken));
            return true;
        });
    }

    public override async Task ExportSimulatedLog(
        ExportSimulatedLogRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context)
    {
        var study = await Stored(request.City, request.Id);
        if (study.Result?.Simulate is null)
        {
            throw Failures.Refusal(StatusCode.FailedPrecondition, "Only a simulate study that has succeeded has a simulated log.");
        }

        var play = new PlayRequest { City = new() { City = study.City, Version = study.Version }, Drawn = study.Spec.Simulate };
        await backend.AskOperations(async operations =>
        {
            await responseStream.Relay(operations.WriteLog(new() { Play = play }, cancellationToken: context.CancellationToken));
            return true;
        });
    }

    public override async Task<ListModelsResponse> ListModels(ListModelsRequest request, ServerCallContext context)
    {
        var models = (await backend.Models(context.CancellationToken)).Select(model => model.ToMessage());
        return TranslationApi.In(request.Language, new ListModelsResponse { Models = { models } });
    }

    public override async Task<ListOptionsResponse> ListOptions(ListOptionsRequest request, ServerCallContext context)
    {
        var importing = await backend.LogReader.ListOptionsAsync(request, cancellationToken: context.CancellationToken);
        var options = OptionDescriptions.All(await backend.Models(context.CancellationToken));
        return TranslationApi.In(request.Language, new ListOptionsResponse { Options = { options, importing.Options } });
    }

    private RpcException QuotaUsedUp(string city) => Failures.Refusal(
        StatusCode.ResourceExhausted,
        $"The city {city} has {quotas.RunningStudies} studies running, which is its quota. Wait for one, or cancel one.");

    private async Task<Study> Prepare(CreateStudyRequest request, string id, CancellationToken cancellation)
    {
        var slots = backend.SolverSlots();
        var city = new CityRef { City = request.City, Version = (await backend.Find(request.City, request.Version, cancellation)).Version };
        var content = await backend.City(city, cancellation);
        await request.Spec.ToDomain(content).Check(new ClusterJobs(backend, city, content, null, cancellation));
        return new()
        {
            City = city.City,
            Id = id,
            Version = city.Version,
            Title = request.Title,
            Spec = request.Spec,
            State = StudyState.Running,
            CreateTime = DateTime.UtcNow.ToString("O"),
            TraceParent = Activity.Current?.Id ?? "",
            Slots = quotas.Slots > 0 ? Math.Min(quotas.Slots, await slots) : await slots,
        };
    }

    private async Task<Study> Current(string city, string id, CancellationToken cancellation)
    {
        var study = await Stored(city, id);
        if (study.State != StudyState.Running) return study;
        if (await Outage.Outlast(() => grains.Study(city, id).Follow(null), cancellation) is not { } progress)
        {
            return await Stored(city, id);
        }

        study.Progress = Progress.Parser.ParseFrom(progress);
        return study;
    }

    private async Task<Study> Stored(string city, string id) =>
        await store.Find(city, Names.Id(id, "id")) ?? throw Failures.Refusal(StatusCode.NotFound, $"The city {city} has no study {id}.");
}
