using System.Diagnostics;
using Alcance.Cli.Output;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;
using RecordedCall = Alcance.Domain.RecordedCall;

namespace Alcance.Cli.Replay;

/// <summary>A dispatch centre for a replay. It uses only the public API, and its units change base in no time.</summary>
internal sealed class Centre(
    DispatchService.DispatchServiceClient api, CityVersion version, Domain.City city, double speed, CancellationToken cancellation)
{
    private const double AlertBelow = 0.5;
    private const double ShiftMinutes = 60 * Domain.PolicyConditions.DefaultShiftHours;
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(20);

    private readonly ReplaySummary summary = new() { City = version.City };
    private readonly PriorityQueue<(string Unit, CallReport Call), double> finishing = new();
    private readonly List<(RecordedCall Call, CallReport Report)> waiting = [];
    private readonly CallOptions options = new(cancellationToken: cancellation);
    private readonly string run = Guid.NewGuid().ToString("N")[..8];
    private readonly Stopwatch clock = new();

    /// <summary>What each unit was last reported as.</summary>
    private readonly Dictionary<string, UnitReport> reported = [];

    private IList<RosterUnit> units = [];
    private double? firstMinute, shiftEnds;

    public async Task<ReplaySummary> Play(IEnumerable<RecordedCall> calls)
    {
        units = (await Settings()).Units;
        foreach (var unit in units) Report(new() { Unit = unit.Id, Code = "available", Site = unit.Home });
        await StartShifts();
        clock.Start();
        foreach (var call in calls)
        {
            await FinishUntil(call.Minute);
            await Reach(call.Minute);
            var report = new CallReport { Id = $"{run}-{++summary.Calls}", Zone = city.Zones[call.Zone].Id, ReceiveTime = Now() };
            if (call.Type >= 0) report.Type = city.Fleet[call.Type].Name;
            await Send([new() { Call = report }]);
            if (await Answer(call, report, call.Minute) is { } sent)
            {
                if (sent.WithinStandard) summary.Covered++;
            }
            else
            {
                waiting.Add((call, report));
            }
        }

        await FinishUntil(double.PositiveInfinity);
        summary.Unanswered = waiting.Count;
        return summary;
    }

    private static string Now() => DateTime.UtcNow.ToString("O");

    private static Event Taken(Advice advice) => new() { Response = new() { Advice = advice.Id, Taken = true } };

    /// <summary>A city's own settings are kept; one with none gets today's layout.</summary>
    private async Task<DispatchSettings> Settings()
    {
        DispatchSettings settings;
        try
        {
            settings = await Patiently(() => api.GetDispatchSettingsAsync(new() { City = version.City }, options));
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.FailedPrecondition)
        {
            settings = new() { AlertBelow = AlertBelow };
        }

        (settings.Version, settings.Replay) = (version.Version, true);
        return await Patiently(() => api.PutDispatchSettingsAsync(new() { City = version.City, Settings = settings }, options));
    }

    /// <summary>Sends the best unit, if there is one, and then makes the move-ups that its leaving calls for.</summary>
    private async Task<Candidate?> Answer(RecordedCall call, CallReport report, double minute)
    {
        var question = new AdviseCallRequest { City = version.City, Zone = report.Zone, Call = report.Id };
        if (report.HasType) question.Type = report.Type;
        var advice = await Patiently(() => api.AdviseCallAsync(question, options));
        if (advice.Candidates is not [var best, ..]) return null;

        var service = call.ServiceMinutes > 0
            ? Math.Min(call.ServiceMinutes, 1_440)
            : city.Fleet[city.TypeIndex(best.Type, "type")].ServiceMinutes;
        finishing.Enqueue((best.Unit, new(report) { ServiceMinutes = service }), minute + service);
        var busy = new UnitReport { Unit = best.Unit, Code = "busy", Zone = report.Zone, Site = reported[best.Unit].Site };
        await Send([Taken(advice), Report(busy)]);
        var moves = (await Patiently(() => api.AdviseMoveUpsAsync(new() { City = version.City }, options))).Advice;
        summary.MoveUps += moves.Count;
        await Send(moves.SelectMany(move => new[] { Taken(move), FreeAt(move.Relocation.Unit, move.Relocation.To) }));
        return best;
    }

    private async Task FinishUntil(double minute)
    {
        while (finishing.TryPeek(out var next, out var free) && free <= minute)
        {
            finishing.Dequeue();
            await Reach(free);
            var advice = await Patiently(() => api.AdviseBaseAsync(new() { City = version.City, Unit = next.Unit }, options));
            var site = advice.Relocation?.To ?? units.First(unit => unit.Id == next.Unit).Home;
            await Send([new() { Call = next.Call }, Taken(advice), FreeAt(next.Unit, site)]);
            foreach (var call in waiting)
            {
                if (await Answer(call.Call, call.Report, free) is null) continue;
                waiting.Remove(call);
                summary.Waited++;
                break;
            }
        }
    }

    /// <summary>Waits for a minute of the log to come round, and keeps the units from going stale meanwhile.</summary>
    private async Task Reach(double minute)
    {
        var due = TimeSpan.FromMinutes((minute - (firstMinute ??= minute)) / speed);
        for (var beats = (long)(clock.Elapsed / Heartbeat); due - clock.Elapsed is { Ticks: > 0 } left;)
        {
            await Task.Delay(left < Heartbeat ? left : Heartbeat, cancellation);
            if (beats < (beats = (long)(clock.Elapsed / Heartbeat)))
            {
                await Send(units.Select(unit => new Event { Status = new() { Unit = unit.Id } }));
            }
        }

        if (minute < (shiftEnds ??= minute + ShiftMinutes)) return;
        shiftEnds += ShiftMinutes * (1 + Math.Floor((minute - shiftEnds.Value) / ShiftMinutes));
        await StartShifts();
    }

    /// <summary>A new crew takes each unit over where it is, with all its move-ups to make.</summary>
    private Task StartShifts() => Send(reported.Values.Select(report => new Event { ShiftStart = report }));

    private Event FreeAt(string unit, string site) => Report(new() { Unit = unit, Code = "available", Site = site, AtSite = true });

    private Event Report(UnitReport report) => new() { Status = reported[report.Unit] = report };

    /// <summary>Asks again until the server is back. The replay's clock stops meanwhile, so no calls pile up.</summary>
    private async Task<T> Patiently<T>(Func<AsyncUnaryCall<T>> call)
    {
        try
        {
            return await call();
        }
        catch (RpcException error) when (Outage.IsPassing(error))
        {
            Terminal.Say("The server does not answer. The replay goes on when it is back.");
            var wasRunning = clock.IsRunning;
            clock.Stop();
            var answer = await Outage.Outlast(() => call().ResponseAsync, cancellation);
            if (wasRunning) clock.Start();
            await Send(units.Select(unit => new Event { Status = new() { Unit = unit.Id } }));
            return answer;
        }
    }

    private async Task Send(IEnumerable<Event> events)
    {
        foreach (var batch in events.Select(happened => new Event(happened) { Time = Now() }).Chunk(1_000))
        {
            var receipt = await Patiently(() => api.SendEventsAsync(new() { City = version.City, Events = { batch } }, options));
            summary.Events += receipt.Accepted;
            if (receipt.Refused is [var refusal, ..]) throw new Domain.InputException($"The server refused an event: {refusal.Message}");
        }
    }
}
