using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;
using Grpc.Core;
using Orleans.Concurrency;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Coordinator.Dispatch;

/// <summary>A city's live dispatch. Its key is the city's name, and its bytes are the messages of the DispatchService.</summary>
[Alias("dispatch")]
internal interface IDispatchGrain : IGrainWithStringKey
{
    /// <summary>Stores an event of Alcance's own: new settings, or a version that was fed back.</summary>
    [Alias("note")]
    Task Note([Immutable] byte[] happened);

    [Alias("fed-back")]
    Task<byte[]> FedBack();

    [Alias("settings")]
    Task<byte[]> Settings();

    [Alias("send")]
    Task<byte[]> Send([Immutable] byte[] request);

    [Alias("state")]
    Task<byte[]> State(bool zones);

    [Alias("forecast")]
    Task<byte[]> Forecast();

    [Alias("call")]
    Task<byte[]> AdviseCall([Immutable] byte[] request);

    [Alias("base")]
    Task<byte[]> AdviseBase(string unit);

    [Alias("move-ups")]
    Task<byte[]> AdviseMoveUps();

    [Alias("advice")]
    Task<byte[]> LatestAdvice();

    [Alias("clear")]
    Task Clear();
}

/// <remarks>It keeps the state and the record. The Evaluator works the advice out.</remarks>
[Reentrant, GrainType("dispatch")]
internal sealed partial class DispatchGrain(EventLog log, Backend backend, ILogger<DispatchGrain> logger)
    : Grain, IDispatchGrain, IRemindable
{
    private const string Reminder = "alert";
    private const string UnknownPriority = "The call's priority is not in priorities.csv, so the fleet's standard is used.";
    private const int MostEvents = 1_000;
    private const int MostCandidates = 50;
    private const int AdviceListed = 200;

    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(10);

    private readonly Outlook outlook = new();
    private bool isReminded;
    private Task<StoredFacts>? stored;
    private Task<DispatchSetup>? setup;
    private DispatchSettings? setupSettings;

    private string City => this.GetPrimaryKeyString();

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        RunsHere(City);
        var second = TimeSpan.FromSeconds(1);
        foreach (var watch in new[] { WatchCoverage, LookAhead, CloseAdvice })
        {
            this.RegisterGrainTimer(watch, new() { DueTime = second, Period = second, Interleave = true });
        }

        return Task.CompletedTask;
    }

    public async Task Note(byte[] happened)
    {
        var record = await StoredFacts();
        await record.Write([new(Event.Parser.ParseFrom(happened)) { Time = Now() }]);
        if (IsWatched(record.Facts)) await Remind();
    }

    /// <summary>Brings the grain back after a restart, so that its timer watches coverage though no request comes.</summary>
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (IsWatched((await StoredFacts()).Facts) || await this.GetReminder(Reminder) is not { } reminder) return;
        isReminded = false;
        await this.UnregisterReminder(reminder);
    }

    public async Task<byte[]> FedBack() => new FedBackList { Versions = { (await Open()).StoredFacts.Facts.FedBack } }.ToByteArray();

    public async Task<byte[]> Settings() => (await Open()).StoredFacts.Facts.Settings!.ToByteArray();

    public async Task<byte[]> Send(byte[] request)
    {
        var (events, (record, at)) = (SendEventsRequest.Parser.ParseFrom(request).Events, await Open());
        Domain.SizeLimits.Check(events.Count, MostEvents, "events in one request", "events");
        var (receipt, accepted, now) = (new Receipt(), new List<Event>(), DateTime.UtcNow);
        foreach (var (index, sent) in events.Index())
        {
            try
            {
                accepted.Add(at.Check.Accept(sent, now));
            }
            catch (InputException fault)
            {
                receipt.Refused.Add(new Refusal { Index = index, Field = $"events[{index}].{fault.Field}", Message = fault.Message });
            }
        }

        (receipt.Accepted, receipt.Sequence) = (accepted.Count, await record.Write(accepted));
        return receipt.ToByteArray();
    }

    public async Task<byte[]> State(bool zones)
    {
        var (record, at) = await Open();
        var (facts, now) = (record.Facts, DateTime.UtcNow);
        var units = at.Units(facts, now);
        var state = new LiveState
        {
            Sequence = record.Sequence,
            Version = at.Version,
            Units = { units },
            Alert = facts.RaisedAlert,
            Advice = { facts.OpenAdvice(now, units).Where(at.Knows) },
            Calls = { facts.OpenCalls(now).Where(call => at.Ids.HasZone(call.Zone)) },
            Replay = facts.Settings!.Replay,
            Forecast = outlook.Recent(at, now, zones),
            Foreseen = facts.Foreseen,
        };
        state.Coverage = await at.Coverage(state.Units, zones);
        return state.ToByteArray();
    }

    public async Task<byte[]> Forecast()
    {
        var (record, at) = await Open();
        return record.Facts.Settings!.HasTimeZone
            ? (await outlook.Now(at, record)).ToByteArray()
            : throw Failures.Refusal(StatusCode.FailedPrecondition, "A forecast needs timeZone in the dispatch settings.");
    }

    public async Task<byte[]> AdviseCall(byte[] request)
    {
        var (call, (record, at)) = (AdviseCallRequest.Parser.ParseFrom(request), await Open());
        if (call is { HasCount: true, Count: < 1 or > MostCandidates })
        {
            throw new InputException($"count must be from 1 to {MostCandidates}.", "count");
        }

        var now = DateTime.UtcNow;
        var (question, units) = (at.QuestionOf(call, record.Facts.Call(call.Call), now), at.Units(record.Facts, now));
        var asked = new AdviseRequest { Call = question };
        var answer = await at.Ask(question.HasPriority ? at.Working.Into(asked, record.Facts, units, now) : asked, units);
        var advice = new Advice { Kind = AdviceFacts.ForCall, Zone = question.Zone, Sooner = answer.Sooner, Diversion = answer.Diversion };
        advice.Diversion?.Call = units.First(unit => unit.Id == answer.Diversion.Unit.Unit).Call;
        advice.Candidates.Add(answer.Candidates);
        if (call.HasCall) advice.Call = call.Call;
        if (question.HasPriority) advice.Priority = question.Priority;
        else if (call.HasPriority || record.Facts.Call(call.Call)?.HasPriority == true) advice.Notes.Add(UnknownPriority);
        return (await AdviceRecord.Give(record, at, [advice])).Advice[0].ToByteArray();
    }

    public async Task<byte[]> AdviseBase(string unit)
    {
        var (record, at) = await Open();
        var (question, units) = (new AdviseRequest { FreedUnit = at.Check.Unit(unit, "unit") }, at.Units(record.Facts, DateTime.UtcNow));
        if (units.Exists(each => each.Id == unit && each.Status == LiveFacts.OffDuty))
        {
            throw Failures.Refusal(StatusCode.FailedPrecondition, $"The unit \"{unit}\" is off duty. Start its shift first.");
        }

        var advice = new Advice { Kind = AdviceFacts.ForBase, Relocation = (await at.Ask(question, units)).Relocations.FirstOrDefault() };
        return (await AdviceRecord.Give(record, at, [advice])).Advice[0].ToByteArray();
    }

    public async Task<byte[]> AdviseMoveUps()
    {
        var (record, at) = await Open();
        var answer = await at.Ask(new() { MoveUps = new() }, at.Units(record.Facts, DateTime.UtcNow));
        List<Advice> advice = [.. answer.Relocations.Select(move => new Advice { Kind = AdviceFacts.MoveUp, Relocation = move })];
        return (await AdviceRecord.Give(record, at, advice, replacesMoveUps: true)).ToByteArray();
    }

    public async Task<byte[]> LatestAdvice()
    {
        var (record, at) = await Open();
        var latest = record.Facts.LatestAdvice(AdviceRecord.Open(record, at));
        return new AdviceList { Advice = { latest.Take(AdviceListed) } }.ToByteArray();
    }

    public Task Clear()
    {
        async Task<StoredFacts> Emptied()
        {
            await log.Delete(City);
            return new(log, City, 0, new());
        }

        DeactivateOnIdle();
        return stored = Emptied();
    }

    private static string Now() => EventTimes.Text(DateTime.UtcNow);

    private static bool IsWatched(LiveFacts facts) =>
        facts.Settings?.HasAlertBelow == true || (facts.RaisedAlert ?? facts.Foreseen) is not null;

    private async Task Remind()
    {
        if (isReminded) return;
        await this.RegisterOrUpdateReminder(Reminder, ReminderPeriod, ReminderPeriod);
        isReminded = true;
    }

    private Task<StoredFacts> StoredFacts()
    {
        async Task<StoredFacts> Load()
        {
            var (sequence, facts) = await log.Load(City);
            setup = null;
            return new(log, City, sequence, facts);
        }

        return stored is null or { IsFaulted: true } or { IsCompletedSuccessfully: true, Result.IsBroken: true }
            ? stored = Load()
            : stored;
    }

    private async Task<(StoredFacts StoredFacts, DispatchSetup DispatchSetup)> Open()
    {
        var record = await StoredFacts();
        var settings = record.Facts.Settings
            ?? throw Failures.Refusal(
                StatusCode.FailedPrecondition,
                $"Live dispatch is not set up for {City}. Put its settings first; {{}} takes today's layout.");
        if (setup is null or { IsFaulted: true } || !ReferenceEquals(settings, setupSettings))
        {
            (setupSettings, setup) = (settings, DispatchSetup.Open(backend, City, record.Facts));
        }

        return (record, await setup);
    }

    /// <summary>On a timer, since coverage also falls when a unit goes quiet, which no event tells.</summary>
    private async Task WatchCoverage()
    {
        if (stored is not { IsCompletedSuccessfully: true, Result.Facts: var known } || !IsWatched(known)) return;
        await Remind();
        var (record, at) = await Open();
        var coverage = (await at.Coverage(at.Units(record.Facts, DateTime.UtcNow), zones: false)).Coverage;
        var (level, raised) = (record.Facts.Settings!.AlertBelow, record.Facts.RaisedAlert);
        var alert = new Alert { Raised = coverage < level, Coverage = coverage, Level = level };
        if (alert.Raised ? raised?.Level != level : raised is not null) await record.Write([new() { Time = Now(), Alert = alert }]);
    }

    private async Task CloseAdvice()
    {
        if (stored is not { IsCompletedSuccessfully: true, Result.Facts: var known } || !known.Unanswered(DateTime.UtcNow).Any()) return;
        var (record, at) = await Open();
        await AdviceRecord.Give(record, at, []);
    }

    private async Task LookAhead()
    {
        if (stored is not { IsCompletedSuccessfully: true, Result.Facts: var known }) return;
        if (known.Settings?.HasTimeZone != true && known.Foreseen is null) return;
        var (record, at) = await Open();
        var forecast = record.Facts.Settings!.HasTimeZone ? await outlook.Kept(at, record) : null;
        if (Outlook.Change(forecast, record.Facts) is { } change) await record.Write([new() { Time = Now(), Foreseen = change }]);
    }

    [LoggerMessage(LogLevel.Information, "Dispatch for {City} runs on this silo")]
    private partial void RunsHere(string city);
}
