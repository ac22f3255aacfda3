using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

/// <summary>The state of a study grain.</summary>
[Table("studies")]
[PrimaryKey(nameof(City), nameof(Id))]
public sealed class StudyRow
{
    public required string City { get; set; }
    public required string Id { get; set; }

    /// <summary>UTC ticks.</summary>
    public long Created { get; set; }

    public bool Running { get; set; }

    /// <summary>A Study message without its result.</summary>
    public required byte[] Summary { get; set; }

    /// <summary>A StudyResult message.</summary>
    public byte[]? Result { get; set; }
}

/// <summary>A finished solve or evaluation of a study.</summary>
[Table("jobs")]
[PrimaryKey(nameof(City), nameof(Study), nameof(Key))]
public sealed class JobRow
{
    public required string City { get; set; }
    public required string Study { get; set; }

    /// <summary>A hash of the request, which holds the city's version, the problem and the seed.</summary>
    public required string Key { get; set; }

    /// <summary>Names a proven answer, and the solver's version. Only such an answer serves the city's other studies.</summary>
    public string? Proof { get; set; }

    /// <summary>A JobOutcome message.</summary>
    public required byte[] Outcome { get; set; }
}
