namespace Alcance.Location;

/// <summary>One layout for several sets of calls, with the coverage of <see cref="FleetIc"/> in each.</summary>
/// <remarks>max v, subject to v ≤ Σ_t Σ_i w_sti y_ti for every set s; or the mean of those sums.</remarks>
internal sealed class Robust : LocationModel
{
    public override ModelInfo Info { get; } = new(
        "robust", "Best worst-case, or mean, coverage over several sets of calls", true, false,
        [.. Covering("robust", "busy", "reliability", "backups", "service_minutes").Except(["weight"])]);

    public override void Check(Setting setting)
    {
        if (setting.City.CallSets.Count == 0)
        {
            throw new InputException("The model robust needs sets of calls, and the city has none.", "model");
        }

        Availability.BackupsByType(setting);
    }

    public override void State(Setting setting, Statement statement)
    {
        var (sets, zones) = (setting.City.CallSets, Enumerable.Range(0, setting.Zones));
        Need[][] needs =
        [
            .. Availability.BackupsByType(setting).Select((units, type) =>
                zones.Select(zone => new Need(statement.Within(setting.StandardOf(type), zone, type), units)).ToArray()),
        ];
        foreach (var set in sets)
        {
            Term[] terms = [.. setting.City.WeightsByType(set)
                .SelectMany(
                    (weights, type) => zones.Where(zone => weights[zone] > 0).Select(zone => new Term(weights[zone], needs[type][zone])))];
            if (setting.Problem.Robust != RobustGoal.Mean)
            {
                statement.Goals.Add(terms);
                continue;
            }

            foreach (var (weight, need) in terms.Select(term => (term.Weight, term.Needs[0])))
            {
                need.Cover.Reward(weight / sets.Count, Curves.Step((int)need.Units, setting.Fleet[need.Cover.FirstGroup].Units));
            }
        }
    }

    public override Verdict Score(Setting setting, Inspection layout)
    {
        var backups = Availability.BackupsByType(setting);
        var covered = setting.City.CallSets.Select(set => setting.City.WeightsByType(set)
            .Select((weights, type) => layout.Covered(weights, setting.StandardOf(type), backups[type], type)).Sum());
        return setting.Problem.Robust == RobustGoal.Mean ? covered.Average() : covered.Min();
    }

    public override IEnumerable<string> Notes(Setting setting, Region region) =>
    [
        $"The objective is the {(setting.Problem.Robust == RobustGoal.Mean ? "mean" : "least")} number of calls covered over "
            + $"{Wording.Count(setting.City.CallSets.Count, "set")} of calls.",
        .. Availability.NotesByType(setting),
    ];
}
