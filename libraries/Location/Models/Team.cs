namespace Alcance.Location;

/// <summary>Tandem equipment allocation (Schilling, Elzinga, Cohon, Church and ReVelle, 1979).</summary>
/// <remarks>As <see cref="FleetModel"/>, and the first type stands only where the second does.</remarks>
internal sealed class Team : FleetModel
{
    public override ModelInfo Info { get; } = new("team", "As fleet, with the first type only beside the second", true, false, Covering());

    public override void Check(Setting setting)
    {
        if (setting.Fleet.Count < 2)
        {
            throw new InputException("The model team needs two types of unit in fleet.csv, and it has one.", "model");
        }
    }

    public override void State(Setting setting, Statement statement)
    {
        base.State(setting, statement);
        statement.Limits = statement.Limits with { Tandem = true };
    }

    public override string? Violation(Setting setting, Inspection layout) => layout.Layout.Placements
        .Where(p => p.Type == 0 && layout.Layout.UnitsAt(p.Site, 1) == 0)
        .Select(p => $"site {setting.City.Sites[p.Site].Label} has {setting.Fleet[0].Name} and no {setting.Fleet[1].Name}")
        .FirstOrDefault();
}
