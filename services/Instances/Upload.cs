using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;
using InputException = Alcance.Domain.InputException;

namespace Alcance.Instances;

/// <summary>Checks and hashes a city's parts as they arrive, and holds no matrix.</summary>
/// <param name="warnings">Those of whoever read the city's files, which can name their rows. Null has them found here.</param>
internal sealed class Upload(string name, IReadOnlyList<string>? warnings) : IDisposable
{
    public const int CityKind = 0;
    public const int MapKind = -1;
    public const int LogKind = -2;
    public const int ImportFileKind = -3;
    private const int MostCityBytes = 512 << 20;
    private const int MostMapBytes = 100 << 20;

    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private readonly MemoryStream cityBytes = new();
    private readonly Dictionary<MatrixKind, long> cellsToCome = [];
    private readonly Dictionary<MatrixKind, Domain.DriveCheck> drives = [];
    private City? city;
    private Domain.City? read;
    private LogCheck? log;
    private string? section;
    private long mapBytes, importBytes;

    public string Name => name;

    /// <summary>Those of an earlier version that still hold.</summary>
    public IReadOnlyList<string> KeptWarnings { get; init; } = [];

    /// <summary>Takes the next part, and returns the kind that it is stored under.</summary>
    public int Accept(CityPart? part)
    {
        switch (part?.PartCase)
        {
            case CityPart.PartOneofCase.City when city is null:
                Domain.SizeLimits.Check(cityBytes.Length + part.City.Length, MostCityBytes, "bytes in the city", "part.city");
                part.City.WriteTo(cityBytes);
                Hash($"city {name}", part.City);
                return CityKind;
            case CityPart.PartOneofCase.Matrix:
                Check(part.Matrix);
                Hash($"matrix {part.Matrix.Kind}", part.Matrix.Values);
                return (int)part.Matrix.Kind;
            case CityPart.PartOneofCase.Log:
                log ??= new(City().Zones.Count);
                Hash("log", UnsafeByteOperations.UnsafeWrap(log.Accept(part.Log)));
                return LogKind;
            case CityPart.PartOneofCase.Map when CityParts.MapFiles.Contains(part.Map.Name):
                Domain.SizeLimits.Check(mapBytes += part.Map.Content.Length, MostMapBytes, "bytes of maps", "part.map");
                Hash($"map {part.Map.Name}", part.Map.Content);
                return MapKind;
            case CityPart.PartOneofCase.Map when CityParts.IsImportFile(part.Map.Name):
                Domain.SizeLimits.Check(importBytes += part.Map.Content.Length, MostCityBytes, "bytes of trips and tables", "part.map");
                Hash($"map {part.Map.Name}", part.Map.Content);
                return ImportFileKind;
            default:
                throw new InputException(
                    $"Send the city first, then its matrices and log, then any of {string.Join(", ", CityParts.MapFiles)}.", "part");
        }
    }

    public CityVersion Finish()
    {
        var whole = City();
        foreach (var (kind, cells) in cellsToCome.Where(matrix => matrix.Value > 0))
        {
            throw new InputException($"The matrix {kind} lacks its last {cells:N0} values.", "part.matrix.values");
        }

        var all = KeptWarnings.Concat(warnings ?? Domain.Plausibility.Of(Read(), drives.Values));
        return new()
        {
            City = name,
            Version = Convert.ToHexStringLower(hash.GetCurrentHash().AsSpan(0, 16)),
            Name = whole.Name,
            Zones = whole.Zones.Count,
            Sites = whole.Sites.Count,
            Units = whole.Fleet.Sum(type => type.Units),
            LoggedCalls = log?.Calls ?? 0,
            UploadTime = DateTime.UtcNow.ToString("O"),
            Warnings = { all.Take(Domain.Plausibility.MostWarnings).Select(Short) },
        };
    }

    public void Dispose()
    {
        hash.Dispose();
        cityBytes.Dispose();
    }

    private static string Short(string warning) =>
        warning.Length <= Domain.Plausibility.LongestWarning ? warning : $"{warning[..Domain.Plausibility.LongestWarning]}…";

    private Domain.City Read() => read ??= City().ToDomain();

    private City City()
    {
        if (city is not null) return city;
        try
        {
            cityBytes.Position = 0;
            city = V1.City.Parser.ParseFrom(cityBytes);
        }
        catch (InvalidProtocolBufferException)
        {
            throw new InputException("The city's parts do not make up a City message.", "part.city");
        }

        city.Check();
        return city;
    }

    private void Check(MatrixChunk chunk)
    {
        if (chunk.Kind is not (MatrixKind.Times or MatrixKind.Distances or MatrixKind.ZoneTimes))
        {
            throw new InputException("A matrix must say which kind it is.", "part.matrix.kind");
        }

        var (rows, columns) = (City().Zones.Count, chunk.Kind == MatrixKind.ZoneTimes ? City().Zones.Count : City().Sites.Count);
        Domain.SizeLimits.CheckMatrix(rows, columns);
        if ((chunk.Rows, chunk.Columns) != (rows, columns))
        {
            throw new InputException(
                $"The matrix {chunk.Kind} is {chunk.Rows} × {chunk.Columns}; the city needs {rows} × {columns}.", "part.matrix.rows");
        }

        var values = MemoryMarshal.Cast<byte, double>(chunk.Values.Span);
        var left = cellsToCome[chunk.Kind] = cellsToCome.GetValueOrDefault(chunk.Kind, (long)rows * columns) - values.Length;
        if (left < 0 || chunk.Values.Length % sizeof(double) != 0)
        {
            throw new InputException(
                $"The matrix {chunk.Kind} needs {rows} × {columns} whole doubles, and no more.", "part.matrix.values");
        }

        foreach (var value in values)
        {
            if (value < 0) throw new InputException($"The matrix {chunk.Kind} holds {value}, which is negative.", "part.matrix.values");
        }

        if (warnings is not null) return;
        drives[chunk.Kind] = (drives.GetValueOrDefault(chunk.Kind) ?? chunk.Kind switch
        {
            MatrixKind.Times => Domain.DriveCheck.OfTimes(Read()),
            MatrixKind.Distances => Domain.DriveCheck.OfDistances(Read()),
            _ => Domain.DriveCheck.OfZoneTimes(Read()),
        }).Take(values);
    }

    /// <summary>Where a client cuts its chunks makes no difference to the version.</summary>
    private void Hash(string label, ByteString bytes)
    {
        if (label != section) hash.AppendData(Encoding.UTF8.GetBytes($"\n{section = label}\n"));
        hash.AppendData(bytes.Span);
    }
}
