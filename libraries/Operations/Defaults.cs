namespace Alcance.Operations;

/// <summary>Fills in all that a city's model of operations leaves out, and says what was assumed.</summary>
internal sealed class Defaults
{
    public const string BasesUnknown =
        "Nothing shows where the units stand, so they were assumed to be spread over the demand. Gains from moving them are uncertain.";

    private const double HandlingMinutes = 1.5, TurnoutMinutes = 1, StandDownMinutes = 4, HandoverMinutes = 20, LeastSceneMinutes = 5;
    private const double TransportedShare = 0.7, HospitalDecay = 2, DriveCv = 0.25;

    /// <summary>The nearest unit is often busy, and the nearest hospital not always the right one.</summary>
    private const double BeyondTheNearest = 1.3;

    private readonly City city;
    private readonly TravelMap map;
    private readonly Dictionary<ModelPart, ModelSource> assumed = [];
    private OperationsModel model;

    private Defaults(City city, TravelMap map) => (this.city, this.map, model) = (city, map, city.Operations ?? new());

    public static City Complete(City city, TravelMap map)
    {
        var defaults = new Defaults(city, map);
        defaults.Priorities();
        defaults.Roster();
        defaults.Start();
        defaults.Hospitals();
        defaults.Scene();
        defaults.Rest();
        return city with { Operations = defaults.model with { Sources = [.. Enum.GetValues<ModelPart>().SelectMany(defaults.Source)] } };
    }

    /// <summary>The standard of a call that has no priority of its own.</summary>
    public static double StandardMinutes(City city) => city.Fleet.Max(type => type.StandardMinutes);

    private IEnumerable<ModelSource> Source(ModelPart part)
    {
        // A table that was once assumed, and has since been typed, is given. What the import itself guessed stays as it described it.
        var stated = model.SourceOf(part);
        var holds = stated is not { Evidence: Evidence.Assumed, Rows: 0 } || part switch
        {
            ModelPart.Handling => model.Time(Phase.Handling)!.Mean == 0,
            ModelPart.Turnout => model.Time(Phase.Turnout)!.Mean == 0,
            _ => part is ModelPart.Priorities or ModelPart.Roster or ModelPart.Bases or ModelPart.Hospitals,
        };
        if (assumed.TryGetValue(part, out var source)) return [source];
        if (stated is not null && holds) return [stated];
        var moot = part switch
        {
            ModelPart.Routes => model.Routes.Count == 0,
            ModelPart.Transport or ModelPart.HospitalChoice or ModelPart.Handover => model.Hospitals.Count == 0,
            _ => false,
        };
        return moot ? [] : [new(part, Evidence.Given, 0, "As the city's tables have it.")];
    }

    private void Assume(ModelPart part, bool lacking, string detail, string? warning = null)
    {
        // Where a fit looked for something and found none of it, having none is its finding.
        var stated = model.SourceOf(part);
        var found = stated?.Evidence == Evidence.Fitted && part is ModelPart.Backups or ModelPart.StandDowns or ModelPart.OutOfService
            or ModelPart.Diverting or ModelPart.Demand or ModelPart.WhoAnswers;
        if (!lacking || found) return;
        var doubt = stated?.Evidence == Evidence.Assumed ? stated.Warning : null;
        assumed[part] = new(part, Evidence.Assumed, 0, detail) { Warning = doubt ?? warning };
    }

    private bool Lacks(Phase phase) => !model.Times.Any(time => time.Phase == phase);

    private bool Lacks(RuleKind kind) => !model.Rules.Any(rule => rule.Kind == kind && (rule.Value > 0 || kind == RuleKind.DivertMinutes));

    /// <summary>Adds a row for every job that no row of the phase matches.</summary>
    private void Add(PhaseTime time)
    {
        if (model.Time(time.Phase, time.Jobs) is null) model = model with { Times = [.. model.Times, time] };
    }

    /// <summary>A phase with no row at all takes those of one like it.</summary>
    private void Borrow(Phase phase, Phase from)
    {
        if (!Lacks(phase)) return;
        var borrowed = model.Times.Where(time => time.Phase == from).Select(time => time with { Phase = phase });
        model = model with { Times = [.. model.Times, .. borrowed] };
    }

    private void Priorities()
    {
        var anyType = model.Priorities.Count > 0 ? model.Priorities.All(each => each.Types.Count == 0) : !city.HasCallsByType;
        Assume(ModelPart.WhoAnswers, anyType, "The nearest free unit answers, whatever its type.");
        Assume(
            ModelPart.Demand,
            !model.Hours.Any(row => row.Part == HourlyPart.Calls) && city.WeeklyRates.Count == 0,
            "Calls come at the same rate by day and by night.");
        if (model.Priorities.Count == 0 && city.HasCallsByType)
        {
            var calls = city.WeightsByType().Select(own => own.Sum()).ToList();
            Assume(ModelPart.Priorities, true, "Each type's calls are a priority, with that type's standard, and only it answers them.");
            model = model with
            {
                Priorities =
                [
                    .. city.Fleet.Select((type, at) => new Priority(type.Name, type.StandardMinutes) { Types = [at], Share = calls[at] }),
                ],
                Places =
                [
                    .. model.Places,
                    .. from zone in city.Zones.Index()
                       where zone.Item.Calls > 0
                       from own in zone.Item.CallsByType.Index()
                       select new PlaceFactor(zone.Index, own.Index, WeekHours.Always, own.Item / zone.Item.Calls!.Value),
                ],
            };
        }
        else if (model.Priorities.Count == 0)
        {
            Assume(ModelPart.Priorities, true, $"All calls are of one priority, with a standard of {StandardMinutes(city)} minutes.");
            model = model with { Priorities = [new("all", StandardMinutes(city)) { Share = 1 }] };
        }
        else if (model.Priorities.Any(priority => priority.Share is null))
        {
            const string Equal = "priorities.csv has no column \"share\", so all priorities were assumed to have as many calls.";
            Assume(ModelPart.Priorities, model.Priorities.Count > 1, Equal, Equal);
            model = model with { Priorities = [.. model.Priorities.Select(priority => priority with { Share = 1 })] };
        }
    }

    private void Roster()
    {
        var roster = model.Roster ?? (city.Current is { } today ? Domain.Roster.RoundTheClock(city, today) : Unplaced());
        Assume(ModelPart.Roster, model.Roster is null, $"All {roster.Duties.Count:N0} units are on duty day and night.");
        var unknown = roster.Duties.Count(duty => duty.Site is null);
        var detail = $"{unknown:N0} of the {roster.Duties.Count:N0} duties have no base, and were spread over the demand.";
        Assume(ModelPart.Bases, unknown > 0 && !Posts.FollowLayout(city), detail, BasesUnknown);
        model = model with { Roster = unknown == 0 ? roster : new Posts(city, map).Assume(roster) };
    }

    private Roster Unplaced()
    {
        var anywhere = Domain.Roster.RoundTheClock(city, new(city.Fleet.Select((type, at) => new Placement(0, at, type.Units))));
        return new([.. anywhere.Duties.Select(duty => duty with { Site = null })]);
    }

    private void Start()
    {
        Assume(ModelPart.Handling, Lacks(Phase.Handling), $"A call takes {HandlingMinutes} minutes to handle.");
        Add(new(Phase.Handling, default, HandlingMinutes));
        Borrow(Phase.Turnout, Phase.TurnoutOnRoad);
        Assume(ModelPart.Turnout, Lacks(Phase.Turnout), $"A unit takes {TurnoutMinutes} minute to set off.");
        Borrow(Phase.TurnoutOnRoad, Phase.Turnout);
        Add(new(Phase.Turnout, default, TurnoutMinutes));
        Add(new(Phase.TurnoutOnRoad, default, TurnoutMinutes));
        Assume(ModelPart.Drives, model.Drives.Count == 0, "A drive takes the city's travel time on average, at any hour or priority.");
        Borrow(Phase.TransportSpread, Phase.DriveSpread);
        Add(new(Phase.DriveSpread, default, 1) { Cv = DriveCv });
        Add(new(Phase.TransportSpread, default, 1) { Cv = DriveCv });
    }

    private void Hospitals()
    {
        var any = model.Hospitals.Count > 0;
        var handovers = model.Hospitals.Select(hospital => hospital.HandoverMinutes).OfType<double>().ToList();
        var handover = handovers.Count > 0 ? Math.Max(0.01, handovers.Average()) : HandoverMinutes;
        Assume(ModelPart.Hospitals, !any, "There are none, so the whole of a job is spent on scene.");
        var untimed = any && Lacks(Phase.Handover) && handovers.Count < model.Hospitals.Count;
        Assume(ModelPart.Handover, untimed, $"A handover takes {handover:0.#} minutes where hospitals.csv gives none.");
        Add(new(Phase.Handover, default, handover));
        void Rule(ModelPart part, RuleKind kind, double value, string detail)
        {
            Assume(part, any && !model.Rules.Any(rule => rule.Kind == kind), detail);
            if (model.Rule(kind) is null) model = model with { Rules = [.. model.Rules, new(kind, default, value)] };
        }

        Rule(ModelPart.Transport, RuleKind.Transported, TransportedShare, $"{TransportedShare:0%} of the units on scene take a patient.");
        Rule(ModelPart.HospitalChoice, RuleKind.HospitalDecay, HospitalDecay, "A hospital twice as far is chosen a quarter as often.");
    }

    /// <summary>The time on scene is what the fleet's service time leaves, so that the units are about as busy as the city says.</summary>
    private void Scene()
    {
        // Fitted with no hospitals, it is the whole of a job, and would count the drive and the handover twice.
        if (model.Hospitals.Count > 0 && Lacks(Phase.SceneBeforeTransport) && model.SourceOf(ModelPart.Scene)?.Evidence == Evidence.Fitted)
        {
            model = model with { Times = [.. model.Times.Where(time => time.Phase != Phase.Scene)] };
        }

        Borrow(Phase.Scene, Phase.SceneBeforeTransport);
        Borrow(Phase.SceneBeforeTransport, Phase.Scene);
        if (model.Time(Phase.Scene) is not null && model.Time(Phase.SceneBeforeTransport) is not null) return;

        var bases = model.Roster!.Duties.Select(duty => map.PlaceOfSite(duty.Site!.Value)).Distinct();
        var elsewhere = model.Time(Phase.Turnout)!.Mean + Drive(Trip.Response, bases);
        if (model.Hospitals.Count > 0)
        {
            var transport = Drive(Trip.Transport, model.Hospitals.Select((_, hospital) => map.PlaceOfHospital(hospital)));
            elsewhere += model.Rule(RuleKind.Transported)!.Value * (transport + model.Time(Phase.Handover)!.Mean);
        }

        double Left(double service) => Math.Clamp(service - elsewhere, Math.Min(LeastSceneMinutes, service), Week.DayMinutes);
        var minutes = city.Fleet.Select(type => Left(type.ServiceMinutes)).ToList();
        var each = string.Join(", ", city.Fleet.Select((type, at) => $"{type.Name} {minutes[at]:0}"));
        Assume(ModelPart.Scene, Lacks(Phase.Scene), $"The minutes on scene are what the fleet's service time leaves: {each}.");
        foreach (var phase in new[] { Phase.Scene, Phase.SceneBeforeTransport })
        {
            var typed = !Lacks(phase);
            foreach (var type in Enumerable.Range(0, typed ? 0 : minutes.Count)) Add(new(phase, new(Type: type), minutes[type]));
            Add(new(phase, default, minutes.Average()));
        }
    }

    private double Drive(Trip trip, IEnumerable<int> places)
    {
        var (rows, curve) = (places.Select(map.From).ToList(), DriveCurve.For(model.Drives, trip, null, map.Geography.Pace));
        var reached = city.Weights().Select((calls, zone) => (Calls: calls, Away: rows.Min(row => row[zone])))
            .Where(zone => float.IsFinite(zone.Away) && zone.Calls > 0).ToList();
        var minutes = reached.Sum(zone => zone.Calls * curve.Minutes(BeyondTheNearest * zone.Away));
        return reached.Count == 0 ? 0 : minutes / reached.Sum(zone => zone.Calls);
    }

    private void Rest()
    {
        Assume(ModelPart.Backups, Lacks(RuleKind.Backup), "One unit goes to each call.");
        Assume(ModelPart.StandDowns, Lacks(RuleKind.StoodDown), "No unit is stood down on its way.");
        Assume(ModelPart.OutOfService, Lacks(Phase.OutOfService), "A unit can take a call as soon as its job ends.");
        Assume(ModelPart.Breaks, Lacks(RuleKind.BreakMinutes), "Crews take no breaks. A job that runs past their duty is overtime.");
        Assume(ModelPart.Diverting, Lacks(RuleKind.DivertMinutes), "No unit is diverted to a more urgent call.");
        Add(new(Phase.StandDown, default, StandDownMinutes));
        Borrow(Phase.Replacement, Phase.StandDown);
        Add(new(Phase.Replacement, default, StandDownMinutes));
        Add(new(Phase.BackupDelay, default, 0));
        Add(new(Phase.OutOfService, default, 0));
    }
}
