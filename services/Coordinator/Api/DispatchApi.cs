using Alcance.Contracts;
using Alcance.Coordinator.Dispatch;
using Alcance.Coordinator.Studies;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

internal sealed class DispatchApi(
    Backend backend, EventLog log, StudyStore studies, IGrainFactory grains, IHostApplicationLifetime lifetime)
    : DispatchService.DispatchServiceBase
{
    private const int BatchesPerUpdate = 50;
    private static readonly TimeSpan UpdateInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(5);

    public override async Task<DispatchSettings> PutDispatchSettings(PutDispatchSettingsRequest request, ServerCallContext context)
    {
        var version = (await backend.Find(request.City, request.Settings?.Version ?? "", context.CancellationToken)).Version;
        var city = new CityRef { City = request.City, Version = version };
        var settings = SettingsCheck.Settle(request.Settings, version, await backend.City(city, context.CancellationToken));
        if (settings.HasTuning)
        {
            settings = SettingsCheck.Tuned(settings, await studies.Find(request.City, Names.Id(settings.Tuning, "tuning")));
        }

        await backend.Advise(new() { City = city, Rules = settings.Rules, MoveUps = new() });

        // A city that cannot be forecast is refused now, and not every half minute.
        if (settings.HasTimeZone) await backend.Advise(new() { City = city, Forecast = new() });
        await Grain(request.City).Note(new Event { Settings = settings }.ToByteArray());
        return settings;
    }

    public override async Task<DispatchSettings> GetDispatchSettings(GetDispatchSettingsRequest request, ServerCallContext context) =>
        DispatchSettings.Parser.ParseFrom(await Grain(request.City).Settings());

    public override async Task<Receipt> SendEvents(SendEventsRequest request, ServerCallContext context)
    {
        var receipt = Receipt.Parser.ParseFrom(await Grain(request.City).Send(request.ToByteArray()));
        context.GetHttpContext().Features.Get<EventJson>()?.AddTo(receipt);
        return receipt;
    }

    public override async Task StreamEvents(
        IAsyncStreamReader<StreamEventsRequest> requestStream, IServerStreamWriter<Receipt> responseStream, ServerCallContext context)
    {
        await foreach (var request in requestStream.ReadAllAsync(context.CancellationToken))
        {
            RefuseWhileStopping();
            await responseStream.WriteAsync(await SendEvents(new() { City = request.City, Events = { request.Events } }, context));
        }
    }

    public override async Task<LiveState> GetLiveState(GetLiveStateRequest request, ServerCallContext context) =>
        LiveState.Parser.ParseFrom(await Grain(request.City).State(request.Zones));

    public override async Task<Forecast> GetForecast(GetForecastRequest request, ServerCallContext context) =>
        Forecast.Parser.ParseFrom(await Grain(request.City).Forecast());

    /// <remarks>Each subscriber reads the log by itself and at its own pace, so a slow one holds up nobody.</remarks>
    public override async Task WatchDispatch(
        WatchDispatchRequest request, IServerStreamWriter<DispatchUpdate> responseStream, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        long? sent = request.HasAfter ? request.After : null;
        (LiveState? State, DateTime Time) shown = default;
        for (; ; await Task.Delay(UpdateInterval, cancellation))
        {
            RefuseWhileStopping();
            var state = LiveState.Parser.ParseFrom(await Outage.Outlast(() => Grain(request.City).State(request.Zones), cancellation));
            sent ??= state.Sequence;
            if (sent < 0 || sent > state.Sequence) throw Gone(sent.Value);
            if (state.Equals(shown.State) && DateTime.UtcNow - shown.Time < Heartbeat) continue;
            do
            {
                var update = await Next(request.City, sent.Value, state, cancellation);
                await responseStream.WriteAsync(update);
                sent = update.Sequence;
            }
            while (sent < state.Sequence);
            shown = (state, DateTime.UtcNow);
        }
    }

    public override async Task<Advice> AdviseCall(AdviseCallRequest request, ServerCallContext context) =>
        Advice.Parser.ParseFrom(await Grain(request.City).AdviseCall(request.ToByteArray()));

    public override async Task<Advice> AdviseBase(AdviseBaseRequest request, ServerCallContext context) =>
        Advice.Parser.ParseFrom(await Grain(request.City).AdviseBase(request.Unit));

    public override async Task<AdviceList> AdviseMoveUps(AdviseMoveUpsRequest request, ServerCallContext context) =>
        AdviceList.Parser.ParseFrom(await Grain(request.City).AdviseMoveUps());

    public override async Task<AdviceList> ListAdvice(ListAdviceRequest request, ServerCallContext context) =>
        AdviceList.Parser.ParseFrom(await Grain(request.City).LatestAdvice());

    public override async Task<FeedBackResponse> FeedBack(FeedBackRequest request, ServerCallContext context)
    {
        var earlier = FedBackList.Parser.ParseFrom(await Grain(request.City).FedBack()).Versions;
        var (response, made) = await new FeedingBack(backend, log).Run(request, earlier, context.CancellationToken);
        if (made is not null) await Grain(request.City).Note(made.ToByteArray());
        return response;
    }

    private static RpcException Gone(long sequence) => Failures.Refusal(
        StatusCode.OutOfRange,
        $"The events after {sequence} are not stored: they are kept for {EventLog.Retention.Days} days. Watch again from now.");

    private IDispatchGrain Grain(string city) => grains.GetGrain<IDispatchGrain>(city);

    private void RefuseWhileStopping()
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested) throw Outage.Failure.ToException();
    }

    /// <summary>The next events after a sequence, with the state once they reach it.</summary>
    private async Task<DispatchUpdate> Next(string city, long after, LiveState state, CancellationToken cancellation)
    {
        var wanted = (int)Math.Min(BatchesPerUpdate, state.Sequence - after);
        var batches = wanted == 0 ? [] : await Outage.Outlast(() => log.After(city, after, wanted, cancellation), cancellation);
        if (wanted > 0 && (batches.Count < wanted || batches[^1].Sequence != after + wanted)) throw Gone(after);
        return new()
        {
            Sequence = after + wanted,
            Events = { batches.SelectMany(batch => batch.Events) },
            State = after + wanted == state.Sequence ? state : null,
            Time = EventTimes.Text(DateTime.UtcNow),
        };
    }
}
