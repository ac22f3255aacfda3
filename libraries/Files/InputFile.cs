using System.IO.Compression;
using Alcance.Files.Tables;

namespace Alcance.Files;

/// <summary>A file under the name that messages give it.</summary>
/// <param name="Open">Gives a new seekable stream at each call: a reader looks ahead to settle a file's conventions.</param>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>The sheet of a workbook, or the layer of a map, to read; by default the one that has what is wanted.</summary>
    public string? Sheet { get; init; }

    /// <summary>Finds the file of the same name with another extension, as a shapefile needs.</summary>
    public Func<string, InputFile?> Beside { get; init; } = _ => null;

    internal string Label => Sheet is null ? Name : $"{Name}, sheet \"{Sheet}\"";

    /// <summary>Its path in the archive that holds it.</summary>
    internal string? Entry { get; init; }

    /// <summary>In lower case, and without the .gz after it.</summary>
    internal string Extension =>
        Path.GetExtension((Entry ?? Name).ToLowerInvariant() is var name && name is [.. var plain, '.', 'g', 'z'] ? plain : name);

    internal bool IsNamedAsTable => Extension is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xlsm" or ".xls" or ".parquet";
    internal bool IsZip => StartsWith("PK\x03\x04"u8);
    internal bool IsParquet => StartsWith("PAR1"u8) && (Extension == ".parquet" || StartsWith("PAR1\x15"u8));
    internal bool IsPacked => IsZip || IsParquet || StartsWith([0x1F, 0x8B]);
    internal bool IsWorkbook => IsZip ? Archive.IsDocument(this) : StartsWith([0xD0, 0xCF, 0x11, 0xE0]);
    internal bool IsArchive => IsZip && !IsWorkbook;

    public static InputFile At(string path) => new(Path.GetFileName(path), () => OpenPath(path))
    {
        Beside = extension => new[] { extension, extension.ToUpperInvariant() }
            .Select(spelling => Path.ChangeExtension(path, spelling)).Where(File.Exists).Select(At).FirstOrDefault(),
    };

    public static InputFile Of(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    /// <summary>A file of places, whose path may end in #LAYER.</summary>
    public static InputFile LayerAt(string path) => !Path.Exists(path) && path.LastIndexOf('#') is > 0 and var mark
        ? At(path[..mark]) with { Sheet = path[(mark + 1)..] }
        : At(path);

    /// <summary>This file, whose reading ends with an <see cref="OperationCanceledException"/> once that is asked for.</summary>
    public InputFile StoppedBy(CancellationToken cancellation) => this with { Open = () => new StoppableStream(Open(), cancellation) };

    /// <summary>This file, with a #LAYER after its name's extension taken as its layer.</summary>
    public InputFile WithLayer() =>
        Name.LastIndexOf('#') is > 0 and var mark && Path.HasExtension(Name[..mark]) && !Path.HasExtension(Name[mark..])
            ? this with { Name = Name[..mark], Sheet = Name[(mark + 1)..] }
            : this;

    /// <summary>A file, or the tables in a folder in the order of their names.</summary>
    public static IReadOnlyList<InputFile> AllAt(string path)
    {
        if (!Directory.Exists(path)) return [At(path)];
        var files = Directory.GetFiles(path).Order(StringComparer.Ordinal).Select(At)
            .Where(file => file.Name is not ['.' or '~', ..] && (file.IsNamedAsTable || file.Extension == ".zip")).ToList();
        return files.Count > 0 ? files : throw new InputException($"The folder {path} holds no table.");
    }

    /// <summary>Files that find each other as if they were in one folder.</summary>
    internal static List<InputFile> Together(IEnumerable<InputFile> files)
    {
        var all = files.ToList();
        InputFile? Called(string path) => all.Find(file => path.Equals(file.Entry ?? file.Name, StringComparison.OrdinalIgnoreCase));
        return all.ConvertAll(file =>
            file with { Beside = extension => Called(Path.ChangeExtension(file.Entry ?? file.Name, extension)) });
    }

    /// <summary>The content, through gzip where it is packed.</summary>
    internal Stream OpenUnpacked(long limit)
    {
        if (StartsWith([0x1F, 0x8B])) return Gunzip(limit);
        var stream = Open();
        if (stream.Length <= limit) return stream;
        stream.Dispose();
        throw FileLimits.TooLarge(Name, limit);
    }

    private UnpackedStream Gunzip(long limit)
    {
        var packed = Open();
        return new(new GZipStream(packed, CompressionMode.Decompress, leaveOpen: true), packed, Name, limit);
    }

    internal bool StartsWith(ReadOnlySpan<byte> magic)
    {
        using var stream = Open();
        var head = new byte[magic.Length];
        return stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length && magic.SequenceEqual(head);
    }

    private static FileStream OpenPath(string path)
    {
        if (Directory.Exists(path)) throw new InputException($"{path} is a folder, where a file is needed.");
        if (!File.Exists(path)) throw new InputException($"There is no file {path}.");
        try
        {
            // A spreadsheet that has the file open holds it for writing.
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 4096);
            if (stream.CanSeek) return stream;
            stream.Dispose();
            throw new InputException($"{path} is a pipe, which can be read only once. Save it to a file first.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}");
        }
    }
}
