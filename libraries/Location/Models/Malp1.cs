namespace Alcance.Location;

/// <summary>Maximum availability, with one busy fraction for the whole city (ReVelle and Hogan, 1989).</summary>
/// <remarks>max Σ w_i y_i, subject to b y_i ≤ Σ_{j covers i} x_j and Σ x_j ≤ p, where b = ⌈log(1 − θ) / log q⌉.</remarks>
internal sealed class Malp1 : LocationModel
{
    public override ModelInfo Info { get; } =
        new("malp1", "Most weight covered with a given reliability", true, true, Covering("busy", "reliability", "service_minutes"));

    public override void Check(Setting setting) => Backups(setting);

    public override void State(Setting setting, Statement statement) =>
        statement.Reward(setting.Weights, setting.StandardMinutes, Curves.Step(Backups(setting), setting.Units));

    public override Verdict Score(Setting setting, Inspection layout) =>
        layout.Covered(setting.Weights, setting.StandardMinutes, Backups(setting));

    public override IEnumerable<string> Notes(Setting setting, Region region) =>
        [$"For this reliability, {Availability.Note(Availability.Busy(setting), Backups(setting), setting.Units)}"];

    private static int Backups(Setting setting)
    {
        var reliability = setting.Needed(setting.Problem.Reliability, "reliability", Availability.ReliabilityMeaning);
        return Availability.Backups(Availability.Busy(setting), reliability);
    }
}
