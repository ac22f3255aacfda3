using System.Runtime.CompilerServices;

namespace Alcance.Operations;

/// <summary>What one replication leaves behind.</summary>
/// <param name="Overdue">The calls that waited over a day for a unit, or never got one.</param>
internal sealed record Played(IncidentLog Log, double[] OvertimeMinutes, IReadOnlyList<int> Overdue);

/// <summary>One replication of the model of operations. This part keeps the clock and the queues, and chooses units.</summary>
internal sealed partial class Simulator
{
    /// <summary>A call that has waited so long is given up, which bounds the queue of a service that cannot keep up.</summary>
    private const double LongestWaitMinutes = Week.Minutes;

    private readonly SimulatedService service;
    private readonly TravelMap map;
    private readonly Staffing staffing;
    private readonly Incident[] calls;
    private readonly RandomDraws[] draws;
    private readonly int callCount;
    private readonly Vehicle[] units;
    private readonly FreeUnits free;
    private readonly EventHeap events = new();
    private readonly LinkedList<(int Call, int Attempt)>[] queues;
    private readonly List<int> overdue = [];
    private readonly IRelocator? relocator;
    private readonly (double From, double To) counted;
    private readonly bool diverts;
    private readonly bool?[] reachable;
    private readonly SentUnits? sent;
    private Response[] responses;
    private int responseCount, waiting;
    private double now;

    private Simulator(SimulatedService service, CallStream stream, Window window, SentUnits? sent)
    {
        (this.service, map, staffing, counted) = (service, service.Map, service.Staffing, (window.From, window.To));
        (calls, draws, callCount) = (stream.Calls.Array!, stream.Draws.Array!, stream.Calls.Count);
        units = [.. staffing.Units.Select((_, number) => new Vehicle(number))];
        free = new(service.City.Fleet.Count, units.Length);
        queues = [.. service.Priorities.Select(_ => new LinkedList<(int, int)>())];
        double MinutesToSite(int unit, int site) => map.Geography.Pace * units[unit].KilometresToSite(map, site, now);
        relocator = service.Relocation?.Invoke(units.Length, MinutesToSite);
        diverts = service.DivertWithin is not null || service.Priorities.Any(rules => double.IsFinite(rules.DivertMinutes));
        (this.sent, reachable) = (sent, new bool?[map.Zones]);
        sent?.Clear(callCount);
        responses = sent?.Responses ?? GC.AllocateUninitializedArray<Response>(callCount + callCount / 4 + 16);
    }

    /// <param name="stream">Its calls become those of the log. They gain their handling times, which no roster changes.</param>
    /// <param name="window">The days whose overtime counts.</param>
    /// <param name="sent">Where to note each call's units, for a search. The log then lasts only until that is used again.</param>
    public static Played Play(
        SimulatedService service, CallStream stream, Window window, CancellationToken cancellation, SentUnits? sent = null)
    {
        var simulator = new Simulator(service, stream, window, sent);
        simulator.Run(cancellation);
        var log = new IncidentLog(stream.Calls, new(simulator.responses, 0, simulator.responseCount))
        {
            Priorities = [.. service.Model.Priorities.Select(priority => priority.Name)],
            Units = service.Staffing.Units,
            Types = [.. service.City.Fleet.Select(type => type.Name)],
            Bases = [.. service.City.Sites.Select(site => site.Id)],
            Hospitals = [.. service.Model.Hospitals.Select(hospital => hospital.Id)],
        };
        return new(
            log,
            Array.ConvertAll(simulator.units, unit => unit.OvertimeMinutes),
            [.. simulator.overdue, .. simulator.queues.SelectMany(queue => queue).Select(left => left.Call)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(CancellationToken cancellation)
    {
        var changes = service.DutyChanges;
        for (int call = 0, change = 0; ;)
        {
            var nextCall = call < callCount ? calls[call].Minute : double.PositiveInfinity;
            var nextChange = change < changes.Length ? changes[change].Minute : double.PositiveInfinity;
            for (var until = double.MinNative(nextCall, nextChange); events.Next < until;) Happen(events.Take());
            if (nextCall < nextChange)
            {
                if (call % 1024 == 0) cancellation.ThrowIfCancellationRequested();
                Receive(call++);
            }
            else if (change < changes.Length)
            {
                for (now = nextChange; change < changes.Length && changes[change].Minute == now; change++) Make(changes[change]);
                ServeQueues();
            }
            else
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Receive(int number)
    {
        ref var call = ref calls[number];
        var rules = service.Priorities[call.Priority];
        if (rules.NoUnit > 0 && draws[number][Draw.NoUnit] < rules.NoUnit) return;
        var handling = service.Handling(call, draws[number]);
        call = call with { Ready = handling };
        events.Add(new(call.Minute + handling, EventKind.CallReady, number, 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Happen(in Event next)
    {
        now = next.Minute;
        switch (next.Kind)
        {
            case EventKind.CallReady:
                if (!TryDispatch(next.Subject, next.Detail)) Queue(next.Subject, next.Detail);
                break;
            case EventKind.BackupDue:
                SendBackup(next.Subject, next.Detail);
                break;
            case EventKind.JobEnds when units[next.Subject].JobNumber == next.Detail:
                EndJob(units[next.Subject]);
                break;
            case EventKind.BreakEnds:
                EndBreak(units[next.Subject]);
                break;
            case EventKind.Look:
                Look(next.Subject);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDispatch(int call, int attempt)
    {
        var (zone, rules) = (calls[call].Zone, service.Priorities[calls[call].Priority]);
        var unit = free.Best(rules, zone, now, out var kilometres, out var minutes);
        if (rules.Reserve > 0 && free.CountFor(rules) <= rules.Reserve) return false;
        if (diverts && Divert(calls[call], minutes) is { } diverted) (unit, kilometres) = (diverted, diverted.KilometresTo(zone, now));
        if (unit is null) return false;
        Send(unit, call, kilometres, attempt, order: 1);
        if (attempt == 0) CallForBackups(call, rules, unit.Type);
        return true;
    }

    private void Queue(int call, int attempt)
    {
        var zone = calls[call].Zone;
        if (!(reachable[zone] ??= staffing.Sites.Any(site => float.IsFinite(map.From(map.PlaceOfSite(site))[zone])))) return;

        // A call that has lost its unit does not go to the back again.
        var queue = queues[calls[call].Priority];
        _ = attempt == 0 ? queue.AddLast((call, attempt)) : queue.AddFirst((call, attempt));
        waiting++;
    }

    /// <summary>Gives free units to waiting calls: the most urgent first, and of those the one that has waited longest.</summary>
    private void ServeQueues()
    {
        for (var priority = 0; waiting > 0 && priority < queues.Length; priority++)
        {
            var (queue, rules) = (queues[priority], service.Priorities[priority]);
            for (var node = queue.First; node is not null && free.CountFor(rules) > rules.Reserve;)
            {
                var (next, (call, attempt)) = (node.Next, node.Value);
                var waited = now - calls[call].Minute - calls[call].Ready;
                if (waited > LongestWaitMinutes || TryDispatch(call, attempt))
                {
                    if (waited > Week.DayMinutes) overdue.Add(call);
                    queue.Remove(node);
                    waiting--;
                }

                node = next;
            }
        }
    }

    /// <summary>Takes the unit that is on its way to a less urgent call and would save most, if it saves enough.</summary>
    private Vehicle? Divert(in Incident call, double minutesOfFreeUnit)
    {
        var rules = service.Priorities[call.Priority];
        var ifItCanWait = call.Priority == 0 && service.DivertWithin is not null ? SimulatedService.LeastSavedMinutes : rules.DivertMinutes;
        if (!double.IsFinite(ifItCanWait)) return null;
        var (best, least) = ((Vehicle?)null, minutesOfFreeUnit - Math.Min(ifItCanWait, rules.DivertMinutes));
        foreach (var unit in units)
        {
            if (now >= unit.Divertible.Until || unit.Duties == 0) continue;
            var left = calls[responses[unit.Divertible.Response].Call];
            if (left.Priority <= call.Priority) continue;
            foreach (var (type, handicap) in rules.Answering)
            {
                if (type != unit.Type) continue;
                var minutes = rules.Response.Minutes(unit.KilometresTo(call.Zone, now)) + handicap;
                var savesEnough = minutes < minutesOfFreeUnit - rules.DivertMinutes;
                if (minutes < least && (savesEnough || CanWait(left))) (best, least) = (unit, minutes);
            }
        }

        if (best is not null) Abandon(best);
        return best;
    }

    private bool CanWait(in Incident call)
    {
        var (rules, standard) = (service.Priorities[call.Priority], service.Model.Priorities[call.Priority].StandardMinutes);
        if (free.CountFor(rules) <= rules.Reserve || free.Best(rules, call.Zone, now, out var kilometres, out _) is null) return false;
        var drive = rules.Response.Minutes(kilometres) * rules.DriveByHour[Week.HourOf(now)];
        return now - call.Minute + drive <= service.DivertWithin * standard;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CallForBackups(int call, PriorityRules rules, int firstType)
    {
        var orders = rules.Backups[firstType];
        for (var later = 0; later < orders.Length; later++)
        {
            // One number decides for every order, so that a call with a third unit has a second.
            var (chance, choice) = (draws[call][Draw.Backup], 0);
            while (choice < orders[later].Length && orders[later][choice].UpTo <= chance) choice++;
            if (choice == orders[later].Length) return;
            var delay = rules.Backup[firstType].BackupDelay.At(draws[call].Of(-later)[Draw.BackupDelay]);
            events.Add(new(now + delay, EventKind.BackupDue, call, (short)((later + 2) << 8 | (orders[later][choice].Type + 1 ?? 0))));
        }
    }

    /// <summary>A backup is sent if one is free, and is never waited for.</summary>
    private void SendBackup(int call, int orderAndType)
    {
        var (zone, rules, type) = (calls[call].Zone, service.Priorities[calls[call].Priority], (orderAndType & 0xFF) - 1);
        var unit = type < 0 ? free.Best(rules, zone, now, out var kilometres, out _) : free.Nearest(type, zone, now, out kilometres);
        if (unit is not null) Send(unit, call, kilometres, attempt: 0, order: orderAndType >> 8);
    }
}
