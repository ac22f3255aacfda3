using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

public sealed partial class AlcanceDb
{
    public DbSet<EventBatchRow> EventBatches => Set<EventBatchRow>();
    public DbSet<DispatchSnapshotRow> DispatchSnapshots => Set<DispatchSnapshotRow>();
}

/// <summary>The live events of a city that were stored together. Its sequences have no gaps.</summary>
[Table("event_batches")]
[PrimaryKey(nameof(City), nameof(Sequence))]
public sealed class EventBatchRow
{
    public required string City { get; set; }
    public long Sequence { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Stored { get; set; }

    /// <summary>It holds a call or advice, so it is kept when positions and statuses are cleared out.</summary>
    public bool Kept { get; set; }

    /// <summary>An EventBatch message.</summary>
    public required byte[] Events { get; set; }
}

/// <summary>The few events that give the same state as all of a city's batches up to a sequence.</summary>
[Table("dispatch_snapshots")]
public sealed class DispatchSnapshotRow
{
    [Key]
    public required string City { get; set; }

    public long Sequence { get; set; }

    /// <summary>An EventBatch message.</summary>
    public required byte[] Events { get; set; }
}
