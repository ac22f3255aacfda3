namespace Alcance.Operations;

/// <summary>The steps of a fit, in their order. Each uses what those before it found.</summary>
internal sealed class Fitter
{
    /// <summary>The dispatches that are looked at one by one, times the units that are looked at for each.</summary>
    private const double MostUnitsLookedAt = 1e7;

    private const int MostChoices = 60_000, MostCallsToCalibrateOn = 120_000;
    private const double FirstDivertMinutes = 3;

    private readonly LoggedJobs jobs;
    private readonly Geography geography;
    private readonly Trilateration locating;
    private readonly HospitalFit hospitals;
    private readonly Staffing staffing;
    private readonly JobPlaces places;
    private readonly bool fromEnRoute, showsArrivals;
    private readonly CancellationToken cancellation;
    private City city;
    private TravelMap map;
    private bool knowsPlaces;

    /// <param name="given">Its model has the priorities, and whatever else the planner gave.</param>
    public Fitter(City given, LoggedJobs jobs, Geography geography, CancellationToken cancellation)
    {
        (city, this.jobs, this.geography, this.cancellation) = (given, jobs, geography, cancellation);
        var arrivals = jobs.All.Count(job => jobs[job].OnScene >= 0);
        showsArrivals = arrivals >= JobGroups.LeastRows;
        fromEnRoute = jobs.All.Count(job => jobs.Drive(job, fromEnRoute: true) >= 0) > 0.7 * arrivals;
        locating = new(city, geography);
        Model = new DemandFit(jobs.Log).Into(city, geography);

        hospitals = new(city, jobs, geography, locating);
        var bases = new BaseFit(city, jobs, geography, locating, fromEnRoute);
        var followsLayout = Posts.FollowLayout(city);
        int[] baseOfJob = followsLayout ? [.. jobs.All.Select(_ => -1)] : bases.OfJob;
        var duties = new StaffingFit(jobs, Model.Roster, baseOfJob, cancellation);
        var placed = Model.Roster?.Duties.All(duty => duty.Site is not null) == true;
        city = city with { Sites = followsLayout || (placed && duties.Source?.Warning is null) ? city.Sites : bases.Sites };
        Model = Model with { Hospitals = hospitals.Hospitals, Roster = duties.Roster };
        Say(hospitals.Source, duties.Source);
        if (!followsLayout) Say(placed ? new(ModelPart.Bases, Evidence.Given, 0, "As the roster has them.") : bases.Source);
        Say(LogLimits.Of(jobs, showsArrivals, hasRoster: Model.Roster is not null));

        map = TravelMap.Of(geography, city);
        var roster = Defaults.Complete(city, map).Operations!.Roster!;
        if (Model.Roster is not null) Model = Model with { Roster = roster };
        staffing = new Posts(city, map).Assume(duties.Dated ?? Staffing.Of(roster, jobs.Window));
        knowsPlaces = jobs.ShowsUnits && (duties.IsRoster || (bases.AreShown && !followsLayout));

        var (spells, keptSites) = (new SpellIndex(jobs, staffing), city.Sites.Count == bases.Sites.Count);
        int Base(int job) => jobs.ShowsUnits ? spells.During(job)?.Site ?? -1 : keptSites ? baseOfJob[job] : -1;
        places = new(jobs, hospitals, Base, fromEnRoute);
    }

    private OperationsModel Model
    {
        get => city.Operations!;
        set => city = city with { Operations = value };
    }

    private DriveCurve Back => DriveCurve.For(Model.Drives, Trip.Return, null, geography.Pace);

    public City Fit()
    {
        if (showsArrivals) Drives();
        cancellation.ThrowIfCancellationRequested();
        Model = hospitals.Choices(Model, map);
        Jobs(Dispatch());
        if (showsArrivals) Calibrate();
        return city;
    }

    private void Say(params IEnumerable<ModelSource?> sources)
    {
        foreach (var source in sources.OfType<ModelSource>()) Model = Model.With(source);
    }

    private void Found(ModelPart part, int rows, string detail) => Say(new ModelSource(part, Evidence.Fitted, rows, detail));

    private void Drives()
    {
        var basesShown = knowsPlaces || (!jobs.ShowsUnits && Model.SourceOf(ModelPart.Bases)?.Evidence == Evidence.Fitted);
        var (fromBase, chained, transports) = (basesShown ? places.FromBases(map) : [], places.Chained(map), places.ToHospitals(map));
        var samples = fromBase.ConvertAll(drive => new DriveSample(DriveFit.Kilometres(drive, map), drive.Minutes));
        if (fromBase.Count >= JobGroups.LeastRows && CurveFit.Correlation(samples, locating.ZoneKilometres) < BaseFit.LeastCorrelation)
        {
            (knowsPlaces, fromBase) = (false, []);
            Say(Model.SourceOf(ModelPart.Bases)! with
            {
                Warning = "Drives from the roster's bases take hardly longer when they go farther, so the log does not show that the units "
                    + "stood there. Gains from moving them are uncertain.",
            });
        }

        var fit = new DriveFit([.. fromBase, .. chained, .. transports], Model.Priorities.Count, locating.ZoneKilometres);
        fit.Into(Model, map);
        Model = RouteFit.Into(Model, city, fit, map, drive => drive.Trip == Trip.Response || hospitals.AreNamed, locating.ZoneKilometres);
        map = TravelMap.Of(geography, city);
        Model = fit.Into(Model, map);
        Found(
            ModelPart.Drives,
            fit.Drives.Count,
            $"Minutes against distance, from {fromBase.Count:N0} drives from a base, {chained.Count:N0} straight from another job and "
                + $"{transports.Count:N0} to hospital. Speeds and spreads were then set so that a replay's drives are like the log's.");
    }

    /// <returns>For each priority, the types that may answer it.</returns>
    private int[][] Dispatch()
    {
        var given = Model.Priorities.Any(priority => priority.Types.Count > 0);
        var (choices, pause) = (new DispatchFit(Model, jobs, city.Fleet.Count), new OutOfServiceFit());
        var curves = Model.Priorities.Select((_, at) => DriveCurve.For(Model.Drives, Trip.Response, at, geography.Pace)).ToList();
        foreach (var (job, free) in States(Sampled(jobs.Dispatched), jobs.Dispatched))
        {
            var (sent, call, minute) = (jobs[job], jobs.CallOf(job), jobs.Dispatched(job));
            if (!free.Exists(unit => unit.Unit == sent.Unit)) continue;
            choices.Add(job, free, unit => curves[call.Priority].Minutes(unit.Position.KilometresTo(call.Zone, minute)));
            if (!knowsPlaces) continue;
            pause.Add(sent.Unit, free.FindAll(unit => unit.Type == sent.Type), map, call.Zone, minute, locating.ZoneKilometres);
        }

        Model = choices.Into(Model, knowsPlaces);
        const string Types = "The types that the log sends first to each priority, and which of them it prefers.";
        if (given) Say(new ModelSource(ModelPart.WhoAnswers, Evidence.Given, 0, "As priorities.csv has it."));
        else Found(ModelPart.WhoAnswers, jobs.Lead.Count(job => job >= 0), Types);
        if (pause.Time() is { } time)
        {
            Model = Model.With(time);
            var detail = $"{time.Mean:0.0} minutes after a job, on average: units that had just come free were passed over though nearest.";
            Found(ModelPart.OutOfService, pause.Cases, detail);
        }
        else if (pause.Cases >= 3 * JobGroups.LeastRows)
        {
            Found(ModelPart.OutOfService, pause.Cases, "None: units that had just come free were sent as readily as others.");
        }

        return choices.Answering;
    }

    private void Jobs(int[][] answering)
    {
        var diverted = jobs.ShowsUnits && showsArrivals ? JobFit.Diverted(jobs) : [];
        if (diverted.Count >= Math.Max(20, 0.003 * jobs.Lead.Length))
        {
            Model = Model.With(new OperatingRule(RuleKind.DivertMinutes, default, FirstDivertMinutes));
            Found(ModelPart.Diverting, diverted.Count, "Units on their way are diverted to more urgent calls, as often as in the log.");
        }
        else
        {
            diverted = [];
        }

        var (fit, back) = (new JobFit(jobs, hospitals, Model), Back);
        bool? OnRoad(int job) =>
            !jobs.ShowsUnits ? null : places.WayBack(job, map, back) switch { < 0.7 => true, > 1.3 => false, _ => null };
        fit.Handling(Unhindered(answering));
        fit.Turnout(fromEnRoute || (!showsArrivals && jobs.All.Any(job => jobs[job].EnRoute >= 0)), OnRoad);
        if (showsArrivals) fit.StandDowns(diverted);
        fit.Backups(city.Fleet.Count);
        if (showsArrivals && jobs.ShowsEnds) fit.SceneAndHospital();
        Model = fit.Model;
    }

    /// <summary>On the whole log, or on the last weeks of a long one.</summary>
    private void Calibrate()
    {
        var (window, share) = (jobs.Window, Math.Min(1, (double)MostCallsToCalibrateOn / jobs.Lead.Length));
        var days = Math.Max(1, (int)(share * window.Covered.Length));
        var from = window.To - (double)(share < 1 && days > 7 ? days / 7 * 7 : days) * Week.DayMinutes;
        var recent = from <= window.From ? jobs : new LoggedJobs(jobs.Log.Between(from, window.To));
        var onDuty = staffing.Between(from, double.PositiveInfinity);
        Model = new Calibration(city, map, recent, onDuty, fromEnRoute, cancellation).Run(knowsPlaces);
    }

    /// <summary>The first units of the calls that came when most units were free. Their wait has no say in it.</summary>
    private IEnumerable<int> Unhindered(int[][] answering)
    {
        double Received(int job) => jobs.CallOf(job).Minute;

        // Calls that are called off are often those that were handled longest, and they have no response.
        var leads = Sampled(Received).FindAll(job => !showsArrivals || jobs.Arrived(job));
        var pause = 2 * (Model.Time(Phase.OutOfService)?.Mean ?? 0);
        int Able(int job, List<LoggedFreeUnit> units) =>
            units.Count(unit => unit.Idle >= pause && answering[jobs.CallOf(job).Priority].Contains(unit.Type));

        // Where units cannot be told apart, the fewer jobs were under way the more units were free.
        var busy = jobs.ShowsUnits ? null : LoadIndex.Of(jobs);
        var free = busy is null
            ? States(leads, Received).ToDictionary(state => state.Job, state => Able(state.Job, state.Free))
            : leads.ToDictionary(job => job, job => -busy.At(Received(job)));

        // Three to spare are enough. A small fleet seldom has them, and then the half of the calls that found most will do.
        return leads.GroupBy(job => jobs.CallOf(job).Priority).SelectMany(same =>
        {
            var median = same.Select(job => free[job]).Order().ElementAt(same.Count() / 2);
            var enough = 4 + (int)(Model.Rule(RuleKind.ReserveUnits, new(same.Key)) ?? 0);
            return same.Where(job => free[job] >= (jobs.ShowsUnits ? Math.Min(enough, median) : median));
        });
    }

    private List<int> Sampled(Func<int, double> moment)
    {
        var most = (int)Math.Min(MostChoices, MostUnitsLookedAt / staffing.Units.Count);
        return [.. Trilateration.Thinned([.. jobs.Lead.Where(job => job >= 0)], most).OrderBy(moment)];
    }

    private IEnumerable<(int Job, List<LoggedFreeUnit> Free)> States(List<int> leads, Func<int, double> moment)
    {
        var state = new FleetState(jobs, staffing, map, Back, job => places.End(job, map));
        return jobs.ShowsUnits ? leads.Select(job => (job, state.At(moment(job)))) : [];
    }
}
