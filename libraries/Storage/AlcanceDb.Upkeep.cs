using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

public sealed partial class AlcanceDb
{
    public DbSet<SharedPartRow> SharedParts => Set<SharedPartRow>();
    public DbSet<ChangeRow> Changes => Set<ChangeRow>();
    public DbSet<MarkRow> Marks => Set<MarkRow>();

    /// <summary>Gives the space of deleted rows back to the disk. PostgreSQL keeps it for new rows by itself.</summary>
    public async Task Shrink(CancellationToken cancellation = default)
    {
        if (!Database.IsSqlite()) return;
        await Database.ExecuteSqlRawAsync("PRAGMA incremental_vacuum; PRAGMA wal_checkpoint(TRUNCATE)", cancellation);
    }
}

/// <summary>A large part that any number of one city's versions have.</summary>
[Table("shared_parts")]
public sealed class SharedPartRow
{
    /// <summary>The city's name, a slash and a hash of the content.</summary>
    [Key]
    public required string Key { get; set; }

    /// <summary>Rises with each upload that has it, so that a sweep can tell that it was wanted again meanwhile.</summary>
    public long Uses { get; set; }

    /// <summary>A CityPart message.</summary>
    public required byte[] Content { get; set; }
}

/// <summary>Who changed or deleted something of a city. It outlives the city.</summary>
[Table("changes")]
[PrimaryKey(nameof(City), nameof(Made))]
public sealed class ChangeRow
{
    public required string City { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Made { get; set; }

    /// <summary>A Change message.</summary>
    public required byte[] Content { get; set; }
}

/// <summary>A moment in the life of the database itself.</summary>
[Table("marks")]
public sealed class MarkRow
{
    /// <summary>From then on no release is running that cannot read shared parts.</summary>
    public const string Sharing = "sharing";

    [Key]
    public required string Name { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Time { get; set; }
}
