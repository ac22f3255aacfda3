using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

public sealed partial class AlcanceDb
{
    public DbSet<ScenarioRow> Scenarios => Set<ScenarioRow>();
}

/// <summary>A layout that a planner has saved.</summary>
[Table("scenarios")]
[PrimaryKey(nameof(City), nameof(Id))]
public sealed class ScenarioRow
{
    public required string City { get; set; }
    public required string Id { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Saved { get; set; }

    /// <summary>A SavedScenario message. Its name is in here, since PostgreSQL's text cannot hold every character.</summary>
    public required byte[] Content { get; set; }
}
