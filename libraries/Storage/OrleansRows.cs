using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

/// <summary>The version of a cluster's membership, which every change to it must advance.</summary>
[Table("clusters")]
public sealed class ClusterRow
{
    [Key]
    public required string Cluster { get; set; }

    [ConcurrencyCheck]
    public int Version { get; set; }
}

[Table("silos")]
[PrimaryKey(nameof(Cluster), nameof(Address))]
public sealed class SiloRow
{
    public required string Cluster { get; set; }
    public required string Address { get; set; }
    public required string Name { get; set; }
    public required string Host { get; set; }
    public int Status { get; set; }

    /// <summary>The silos that suspect this one, each as its address, a comma and UTC ticks, separated by spaces.</summary>
    public required string Suspects { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Started { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Alive { get; set; }
}

[Table("reminders")]
[PrimaryKey(nameof(Grain), nameof(Name))]
public sealed class ReminderRow
{
    public required string Grain { get; set; }
    public required string Name { get; set; }
    public long GrainHash { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Start { get; set; }

    /// <summary>Ticks.</summary>
    public long Period { get; set; }

    public required string Tag { get; set; }
}
