namespace Alcance.Operations;

/// <summary>A log's own calls, played in a model. Only each call's time, zone and priority come from the log.</summary>
public sealed class Replay
{
    private readonly SimulatedService service;
    private readonly ArraySegment<Incident> calls;
    private readonly Window window;

    private Replay(ServiceModel model, IncidentLog aligned, Window window, Staffing staffing, Staffing? known, IEnumerable<string> notes)
    {
        (Model, this.window) = (model, window);

        // The day before is played too, so that the first calls find the units as busy as they were.
        var from = window.From - Week.DayMinutes;
        calls = aligned.Calls[aligned.Calls.Count(call => call.Minute < from)..];
        service = new(model.City, model.Map, staffing.Between(from, double.PositiveInfinity));
        Observed = Observe(model.City, aligned, window, known);
        Notes = [.. model.Notes, .. notes];
    }

    public ServiceModel Model { get; }

    /// <summary>The log's own figures, for the days that are played.</summary>
    public ServiceFigures Observed { get; }

    public IReadOnlyList<string> Notes { get; }

    public static InputException NoLog() => new(
        "The city has no log to validate against. Import one that says, with times of day, when each unit was sent and when it was "
        + "on scene.",
        "log");

    /// <summary>The whole log, in the model as it stands and with its roster.</summary>
    public static Replay Of(ServiceModel model, IncidentLog log)
    {
        var (aligned, window) = (LogPriorities.Align(model.City, Checked(log, "The log")), Window.Of(log));
        var staffing = Staffing.Of(model.Model.Roster!, window);
        var known = model.Model.SourceOf(ModelPart.Roster)?.Evidence == Evidence.Assumed ? null : staffing;
        return new(model, aligned, window, staffing, known, []);
    }

    /// <summary>The log's later days, with the units that were then on duty, in a model fitted to the earlier days alone.</summary>
    /// <param name="share">The earlier part's share of the days. The cut falls at midnight.</param>
    public static Replay Split(Region region, IncidentLog log, double share, CancellationToken cancellation = default)
    {
        Options.Fraction(share, "split");
        if (region.City.Operations?.Unread is { } fault) throw new InputException(fault);
        var cut = (log.FirstDay + Math.Round(share * Checked(log, "The log").Days, MidpointRounding.AwayFromZero)) * Week.DayMinutes;
        var earlier = Checked(log.Between(0, cut), $"With `split` {share}, the earlier part", "split");
        var later = log.Between(cut, double.PositiveInfinity);
        if (later.Responses.Count(job => job.OnScene >= 0) is < ModelFit.LeastJobs and var arrivals)
        {
            var why = $"it has {arrivals} arrivals, and needs {ModelFit.LeastJobs}";
            throw new InputException($"With `split` {share}, the later part is too short: {why}.", "split");
        }

        var counts = earlier.Calls.CountBy(call => call.Zone).ToDictionary();
        var city = LogPriorities.Ensure(region.City, log) with
        {
            Zones = [.. region.City.Zones.Select((zone, at) => Counted(zone, counts.GetValueOrDefault(at)))],
            PeriodDays = Window.Of(earlier).Days,
        };
        var geography = new Geography(city, region);
        var model = new ServiceModel(ModelFit.Of(city, earlier, geography, cancellation), geography, []);
        var aligned = LogPriorities.Align(model.City, log);
        var (staffing, known, note) = ThenOnDuty(model, new(aligned), cancellation);
        var window = Window.Of(later);
        var parts = $"The model was fitted on the first {earlier.Days:N0} days. "
            + $"Both sets of figures are of the other {window.Covered.Length:N0}, {note}.";
        return new(model, aligned, window, staffing, known ? staffing : null, [parts]);
    }

    /// <summary>A log's own figures, with no model but its priorities; null where it times no arrival.</summary>
    public static ServiceFigures? Observe(City city, IncidentLog log)
    {
        if (!log.Responses.Any(job => job.OnScene >= 0)) return null;
        city = LogPriorities.Ensure(city, log);
        return Observe(city, LogPriorities.Align(city, log), Window.Of(log), null);
    }

    public ServiceFigures Play(int seed, int replication, CancellationToken cancellation = default)
    {
        var stream = CallStream.Replaying(calls, RandomDraws.For(seed, replication));
        return Overload.Measure(service, Simulator.Play(service, stream, window, cancellation), window);
    }

    private static ServiceFigures Observe(City city, IncidentLog aligned, Window window, Staffing? staffing)
    {
        // A column of bases that is not the units' own would put their work down to the wrong ones.
        var showsBases = city.Operations!.SourceOf(ModelPart.Bases) is { Evidence: not Evidence.Assumed, Warning: null }
            && !Posts.FollowLayout(city);
        var figures = Measurement.Of(city, city.Operations.Priorities, aligned, window, staffing);
        return showsBases ? figures : figures with { Groups = [.. figures.Groups.Where(group => group.By != Breakdown.Base)] };
    }

    private static Zone Counted(Zone zone, double calls) =>
        zone with { Calls = calls, CallsByType = [.. zone.CallsByType.Select(own => zone.Calls > 0 ? own * calls / zone.Calls.Value : 0)] };

    private static IncidentLog Checked(IncidentLog log, string what, string field = "log")
    {
        var untimed = log.Responses.Any(job => job.OnScene >= 0) ? null : "it does not say when units were on scene";
        return (ModelFit.Obstacle(log) ?? untimed) is { } obstacle
            ? throw new InputException($"{what} cannot be used for a validation: {obstacle}.", field)
            : log;
    }

    private static (Staffing Staffing, bool Known, string Note) ThenOnDuty(ServiceModel model, LoggedJobs jobs, CancellationToken token)
    {
        var (roster, evidence) = (model.Model.Roster!, model.Model.SourceOf(ModelPart.Roster)!.Evidence);
        var unknown = model.Model.SourceOf(ModelPart.Bases)?.Evidence == Evidence.Assumed || Posts.FollowLayout(model.City);
        var sites = unknown ? null : BasesOf(model, jobs);
        var fit = new StaffingFit(jobs, evidence == Evidence.Given ? roster : null, sites ?? [.. jobs.All.Select(_ => -1)], token);
        return jobs.ShowsUnits && !fit.IsRoster
            ? (new Posts(model.City, model.Map).Assume(fit.Dated!), true, "with the units that the log shows were then on duty")
            : (Staffing.Of(roster, jobs.Window), evidence != Evidence.Assumed, "with the roster's units");
    }

    /// <summary>For each job, the site that the log names, or else the one that the model has its unit at.</summary>
    private static int[] BasesOf(ServiceModel model, LoggedJobs jobs)
    {
        var sites = model.City.Sites.Index().DistinctBy(site => site.Item.Id).ToDictionary(site => site.Item.Id, site => site.Index);
        var usual = model.Model.Roster!.Duties.GroupBy(duty => duty.Unit, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(own => own.Key, own => own.MaxBy(duty => duty.WeeklyHours)!.Site!.Value, StringComparer.OrdinalIgnoreCase);
        var trusted = BaseFit.StaysWithTheUnit(jobs);
        int[] named = [.. jobs.Log.Bases.Select(label => trusted ? sites.GetValueOrDefault(label, -1) : -1)];
        int[] ofUnit = [.. jobs.Log.Units.Select(unit => usual.GetValueOrDefault(unit, -1))];
        int Site(Response job) => job.Base >= 0 && named[job.Base] >= 0 ? named[job.Base] : job.Unit < 0 ? -1 : ofUnit[job.Unit];
        return [.. jobs.Log.Responses.Select(Site)];
    }
}
