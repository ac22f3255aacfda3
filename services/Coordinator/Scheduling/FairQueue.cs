namespace Alcance.Coordinator.Scheduling;

/// <summary>A queue for each city, and worker slots leased to them in turn.</summary>
/// <remarks>
/// A free slot goes to the city that holds the fewest, and among those to the one served longest ago.
/// With no slot free, a city that holds none is let in beyond the slots, on the least crowded worker.
/// A place in a queue and a lease both lapse when their holder stops asking.
/// </remarks>
internal sealed class FairQueue(int slotsForEachCity, TimeProvider time)
{
    public static readonly TimeSpan Lapse = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Ticket> tickets = [];
    private readonly Dictionary<string, CityQueue> cities = [];
    private readonly Dictionary<string, int> leases = [];
    private IReadOnlyList<Worker> workers = [];
    private long turn;

    public int Waiting => tickets.Count - Leased;
    public int Leased => leases.Values.Sum();

    /// <summary>Takes or keeps a place in the city's queue. The task ends with the worker whose slot is leased.</summary>
    public Task<Worker> Ask(string city, string id)
    {
        var ticket = Touch(city, id, out var isNew);
        if (isNew)
        {
            ticket.City.Waiting.Add(ticket);
            Grant();
        }

        return ticket.Granted.Task;
    }

    /// <summary>Keeps a lease. One that this queue does not know, from before its silo died, is taken on.</summary>
    public void Renew(string city, string id, Worker worker)
    {
        var ticket = Touch(city, id, out var isNew);
        if (isNew) Lease(ticket, worker);
    }

    /// <param name="workerFailed">The worker gets no more jobs until it is next seen to answer.</param>
    public void Release(string id, bool workerFailed = false)
    {
        if (!tickets.Remove(id, out var ticket)) return;
        if (ticket.Worker is { } worker)
        {
            ticket.City.Leased--;
            if (--leases[worker.Id] == 0) leases.Remove(worker.Id);
            if (workerFailed) workers = [.. workers.Where(other => other.Id != worker.Id)];
        }
        else
        {
            ticket.City.Waiting.Remove(ticket);
        }

        if (ticket.City is { Leased: 0, Waiting.Count: 0 }) cities.Remove(ticket.City.Name);
        Grant();
    }

    /// <summary>Takes the workers that answer now, and ends what has lapsed.</summary>
    public void Update(IReadOnlyList<Worker> found)
    {
        workers = found;
        foreach (var (id, _) in tickets.Where(ticket => time.GetUtcNow() - ticket.Value.Seen > Lapse).ToList()) Release(id);
        Grant();
    }

    private Ticket Touch(string city, string id, out bool isNew)
    {
        isNew = !tickets.TryGetValue(id, out var ticket);
        ticket ??= tickets[id] = new(cities.GetValueOrDefault(city) ?? (cities[city] = new(city)));
        ticket.Seen = time.GetUtcNow();
        return ticket;
    }

    private void Grant()
    {
        int Held(Worker worker) => leases.GetValueOrDefault(worker.Id);
        Worker? For(CityQueue city) => workers.Where(worker => Held(worker) < worker.Slots).MaxBy(worker => worker.Slots - Held(worker))
            ?? workers.Where(worker => city.Leased == 0 && Held(worker) < worker.MostJobs)
                .MinBy(worker => (double)Held(worker) / worker.Slots);
        while (cities.Values.Where(city => city.Waiting.Count > 0 && (slotsForEachCity == 0 || city.Leased < slotsForEachCity))
            .MinBy(city => (city.Leased, city.LastServed)) is { } next && For(next) is { } idlest)
        {
            var ticket = next.Waiting[0];
            next.Waiting.RemoveAt(0);
            Lease(ticket, idlest);
        }
    }

    private void Lease(Ticket ticket, Worker worker)
    {
        ticket.City.Leased++;
        ticket.City.LastServed = ++turn;
        leases[worker.Id] = leases.GetValueOrDefault(worker.Id) + 1;
        ticket.Worker = worker;
        ticket.Granted.SetResult(worker);
    }

    private sealed class CityQueue(string name)
    {
        public string Name => name;
        public List<Ticket> Waiting { get; } = [];
        public int Leased { get; set; }
        public long LastServed { get; set; }
    }

    private sealed class Ticket(CityQueue city)
    {
        public CityQueue City => city;
        public TaskCompletionSource<Worker> Granted { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
        public Worker? Worker { get; set; }
        public DateTimeOffset Seen { get; set; }
    }
}
