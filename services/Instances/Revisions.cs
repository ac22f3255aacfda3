using System.Text.RegularExpressions;
using Alcance.Contracts;
using Alcance.V1;

namespace Alcance.Instances;

/// <summary>What a version that is made from another owes to it.</summary>
internal static partial class Revisions
{
    /// <summary>The newest version. It is refused where the caller meant another, as the change would undo what came between.</summary>
    /// <param name="meant">Empty for whichever is the newest.</param>
    public static async Task<CityRef> Newest(this CityStore store, string city, string meant, CancellationToken cancellation)
    {
        var newest = await store.Find(new() { City = city }, cancellation);
        return meant == "" || meant == newest.Version ? new() { City = city, Version = newest.Version } : throw Failures.Overtaken();
    }

    /// <summary>A version's warnings about the files that it was read from, which no check of the stored city could find again.</summary>
    /// <param name="replaced">The tables whose warnings no longer hold.</param>
    public static async Task<List<string>> FileWarnings(
        this CityStore store, CityRef city, IReadOnlyList<string> replaced, CancellationToken cancellation)
    {
        var warnings = (await store.Find(city, cancellation)).Warnings;
        if (warnings.Count == 0) return [];
        using var check = new Upload(city.City, null);
        int[] kinds = [Upload.CityKind, (int)MatrixKind.Times, (int)MatrixKind.Distances, (int)MatrixKind.ZoneTimes];
        foreach (var kind in kinds)
        {
            await foreach (var part in store.Read(city, kind, cancellation)) check.Accept(part);
        }

        // A check of the files named each place's own file and row, where this one can name only its table.
        var found = check.Finish().Warnings.Select(warning => PlacesTable().Split(warning)).ToList();
        bool IsReplaced(string warning) => replaced.Any(table => Regex.IsMatch(warning, $"(^| ){table}\\.csv|\"{table}\""));
        return [.. warnings.Where(warning => !IsReplaced(warning) && !found.Exists(pieces => pieces.All(warning.Contains)))];
    }

    [GeneratedRegex(@"(?:zones|sites|hospitals)\.csv")]
    private static partial Regex PlacesTable();
}
