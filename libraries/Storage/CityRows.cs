using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Storage;

/// <summary>A version of a city. It exists only once all of its upload's parts are stored.</summary>
[Table("city_versions")]
[PrimaryKey(nameof(City), nameof(Version))]
public sealed class CityVersionRow
{
    public required string City { get; set; }
    public required string Version { get; set; }
    public required string Upload { get; set; }

    /// <summary>UTC ticks of the latest upload of this content.</summary>
    public long Uploaded { get; set; }

    /// <summary>A CityVersion message.</summary>
    public required byte[] Summary { get; set; }
}

[Table("city_parts")]
[PrimaryKey(nameof(Upload), nameof(Position))]
public sealed class CityPartRow
{
    /// <summary>Begins with the upload's UTC ticks, so that abandoned ones can be found by age.</summary>
    public required string Upload { get; set; }

    public int Position { get; set; }

    /// <summary>0 for the city itself, a MatrixKind for a matrix, -1 for a map, -2 for the log, and -3 for an import's own file.</summary>
    public int Kind { get; set; }

    /// <summary>A CityPart message, unless the part is shared.</summary>
    public required byte[] Content { get; set; }

    /// <summary>The key of the shared part that holds its content.</summary>
    public string? Shared { get; set; }
}
