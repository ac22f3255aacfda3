using Alcance.Domain;

namespace Alcance.Contracts;

/// <summary>What a caller asks for. An absent message is one with nothing given.</summary>
public static class ProblemMapping
{
    public static string ModelName(this V1.Problem? problem) =>
        string.IsNullOrEmpty(problem?.Model) ? Problem.DefaultModel : problem.Model.ToLowerInvariant();

    public static Problem ToDomain(this V1.Problem? given, City city)
    {
        var p = given ?? new();
        return new(p.ModelName())
        {
            Weight = Choice.Parse<Weighting>(p.HasWeight, p.Weight, "weight"),
            Units = p.HasUnits ? p.Units : null,
            StandardMinutes = p.HasStandard ? p.Standard : null,
            ServiceMinutes = p.HasServiceMinutes ? p.ServiceMinutes : null,
            Minimise = Choice.Parse<TravelMeasure>(p.HasMinimise, p.Minimise, "minimise"),
            Busy = p.HasBusy ? p.Busy : null,
            Reliability = p.HasReliability ? p.Reliability : null,
            Backups = p.Backups.ToDictionary(),
            FirstCoverWeight = p.HasFirstCoverWeight ? p.FirstCoverWeight : null,
            OuterStandardMinutes = p.HasOuterStandard ? p.OuterStandard : null,
            InnerShare = p.HasInnerShare ? p.InnerShare : null,
            Robust = Choice.Parse<RobustGoal>(p.HasRobust, p.Robust, "robust"),
            Goal = Choice.Parse<CongestionGoal>(p.HasGoal, p.Goal, "goal"),
            MaxShiftMoves = p.HasMaxShiftMoves ? p.MaxShiftMoves : null,
            Bases = p.HasBases ? p.Bases : null,
            MaxPerSite = p.HasMaxPerSite ? p.MaxPerSite : null,
            Capacity = p.HasCapacity ? p.Capacity : null,
            Lock = [.. p.Lock],
            Forbid = [.. p.Forbid],
            CurrentSitesOnly = p.CurrentSitesOnly,
            MaxMoves = p.HasMaxMoves ? p.MaxMoves : null,
            Add = p.Add.ToDictionary(),
            NewSites = p.NewSites,
            Budget = p.HasBudget ? p.Budget : null,
            DistrictFloor = p.HasDistrictFloor ? p.DistrictFloor : null,
            MaxMinutes = p.HasMaxMinutes ? p.MaxMinutes : null,
            MaxCallsPerBase = p.HasMaxCallsPerBase ? p.MaxCallsPerBase : null,
            Alternatives = p.HasAlternatives ? p.Alternatives : null,
            TimeLimitSeconds = p.HasTimeLimit ? p.TimeLimit : null,
            Gap = p.HasGap ? p.Gap : null,
            Seed = p.HasSeed ? p.Seed : null,
            BasePrice = p.HasBasePrice ? p.BasePrice : null,
            Starts = [.. p.Starts.Select(start => start.Placements.ToDomain(city, "starts"))],
            SiteBusy = p.SiteBusy.Count == 0 || p.SiteBusy.Count == city.Sites.Count
                ? [.. p.SiteBusy]
                : throw new InputException($"site_busy needs a value for each of the {city.Sites.Count} sites.", "site_busy"),
        };
    }

    public static Conditions ToDomain(this V1.Conditions? given)
    {
        var c = given ?? new();
        return new()
        {
            Method = Choice.Parse<EvaluationMethod>(c.HasMethod, c.Method, "method"),
            Weight = Choice.Parse<Weighting>(c.HasWeight, c.Weight, "weight"),
            CallsPerHour = c.HasCallsPerHour ? c.CallsPerHour : null,
            Queue = c.HasQueue ? c.Queue : null,
            Dispatch = Choice.Parse<DispatchRule>(c.HasDispatch, c.Dispatch, "dispatch"),
            StandardMinutes = c.HasStandard ? c.Standard : null,
            ServiceMinutes = c.HasServiceMinutes ? c.ServiceMinutes : null,
            QueuedFrom = Choice.Parse<QueuedOrigin>(c.HasQueuedFrom, c.QueuedFrom, "queued_from"),
            TurnoutMinutes = c.HasTurnout ? c.Turnout : null,
            AddTravel = c.AddTravel,
            ServiceTimes = Choice.Parse<ServiceDistribution>(c.HasServiceTimes, c.ServiceTimes, "service_times"),
            ServiceCv = c.HasServiceCv ? c.ServiceCv : null,
            Arrivals = Choice.Parse<ArrivalPattern>(c.HasArrivals, c.Arrivals, "arrivals"),
            Replications = c.HasReplications ? c.Replications : null,
            Calls = c.HasCalls ? c.Calls : null,
            Seed = c.HasSeed ? c.Seed : null,
            Policy = new()
            {
                Name = Choice.Parse<RelocationPolicy>(c.HasPolicy, c.Policy, "policy"),
                Returns = Choice.Parse<ReturnTrips>(c.HasReturns, c.Returns, "returns"),
                AllSites = c.AllSites,
                ShiftHours = c.HasShiftHours ? c.ShiftHours : null,
                LevelMoves = c.HasLevelMoves ? c.LevelMoves : null,
                Rules = new()
                {
                    Bases = [.. c.StandbySites],
                    Busy = c.HasBusy ? c.Busy : null,
                    MinGain = c.HasMinGain ? c.MinGain : null,
                    MaxDriveMinutes = c.HasMaxDrive ? c.MaxDrive : null,
                    MaxMoveUps = c.HasMaxMoveUps ? c.MaxMoveUps : null,
                    DriveDiscount = c.HasDriveDiscount ? c.DriveDiscount : null,
                },
            },
        };
    }

    public static V1.Model ToMessage(this ModelInfo model) => new()
    {
        Name = model.Name,
        Summary = model.Summary,
        MaximisesCover = model.MaximisesCover,
        Pooled = model.Pooled,
        Honours = { model.Honours },
    };
}
