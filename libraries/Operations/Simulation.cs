namespace Alcance.Operations;

/// <summary>A service under some changes, ready to be played. A seed and a replication give the same calls under any changes.</summary>
public sealed class Simulation
{
    private const int DefaultCalls = 50_000;

    /// <summary>Days that are played before and after those that count, so that neither end is quieter than the middle.</summary>
    private const int WarmUpDays = 2, TailDays = 1;

    /// <summary>The first day that counts: a Monday, with room before it.</summary>
    private const int FirstDay = 7;

    private readonly SimulatedService service;
    private readonly DemandModel demand;
    private readonly double[] factors;
    private readonly Window window;
    private readonly int seed;

    /// <param name="closed">The city's times without the closed roads, where the changes close any.</param>
    /// <param name="policy">Starts the changes' relocation policy, for the roster's bases and the most units that it has on duty.</param>
    public Simulation(
        ServiceModel model, WhatIf changes, RunLength length, Region? closed = null, Func<Roster, RelocatorFactory>? policy = null)
    {
        length.Check();
        changes.Check();
        if (changes.ClosedRoads.Count > 0 && closed is null) throw new ArgumentNullException(nameof(closed));
        if (changes.Policy.IsDynamic && policy is null) throw new ArgumentNullException(nameof(policy));

        var changed = new Changes(model, changes);
        var map = closed is null ? model.Map : TravelMap.Of(model.Map.Geography.With(closed), model.City);
        (Roster, factors, seed) = (changed.Roster, changed.DemandFactors, length.Seed ?? 0);
        demand = new(model.City, model.Model);
        var weeks = Math.Clamp(Math.Ceiling(DefaultCalls / demand.CallsPerHour / Week.Hours), 1, RunLength.MostDays / 7);
        var days = length.Days ?? 7 * (int)weeks;
        var calls = (long)(24 * (days + WarmUpDays + TailDays) * demand.CallsPerHour * Math.Max(1, factors.Max()));
        SizeLimits.Check(calls, SizeLimits.SimulatedCalls, "calls in a replication (give fewer `days`)", "days");
        window = Window.Whole(FirstDay, days);
        var staffing = Staffing.Of(Roster, window.From - WarmUpDays * Week.DayMinutes, window.To + (TailDays + 1) * Week.DayMinutes);
        service = new(model.WithDistricts with { Operations = changed.Model }, map, staffing)
        {
            AddedHandoverMinutes = changes.AddedHandoverMinutes ?? 0,
            DivertWithin = changes.DivertWithin,
            Relocation = changes.Policy.IsDynamic ? policy!(Roster) : null,
        };
        Notes = changed.Notes;
    }

    /// <summary>The one that is played.</summary>
    public Roster Roster { get; }

    /// <summary>What the model leaves out of these changes' effects.</summary>
    public IReadOnlyList<string> Notes { get; }

    public ServiceFigures Play(int replication, CancellationToken cancellation = default) =>
        Overload.Measure(service, Played(replication, cancellation), window);

    /// <summary>The calls and jobs of a replication's days. They begin on day 7, a Monday.</summary>
    public IncidentLog Log(int replication, CancellationToken cancellation = default) =>
        Played(replication, cancellation).Log.Between(window.From, window.To);

    private Played Played(int replication, CancellationToken cancellation)
    {
        var calls = demand.Draw(FirstDay - WarmUpDays, WarmUpDays + window.Days + TailDays, factors, RandomDraws.For(seed, replication));
        return Simulator.Play(service, calls, window, cancellation);
    }
}
