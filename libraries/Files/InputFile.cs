using System.IO.Compression;
using Alcance.Files.Tables;

namespace Alcance.Files;

/// <summary>A file under the name that messages give it.</summary>
/// <param name="Open">Gives a new seekable stream at each call: a reader looks ahead to settle a file's conventions.</param>
public sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>For a workbook, the sheet to read; by default the first that has the wanted header.</summary>
    public string? Sheet { get; init; }

    /// <summary>Finds the file of the same name with another extension, as a shapefile needs.</summary>
    public Func<string, InputFile?> Beside { get; init; } = _ => null;

    internal string Label => Sheet is null ? Name : $"{Name}, sheet \"{Sheet}\"";

    internal bool IsZip => StartsWith("PK\x03\x04"u8);
    internal bool IsWorkbook => IsZip || StartsWith([0xD0, 0xCF, 0x11, 0xE0]);

    public static InputFile At(string path) => new(Path.GetFileName(path), () => OpenPath(path))
    {
        Beside = extension => new[] { extension, extension.ToUpperInvariant() }
            .Select(spelling => Path.ChangeExtension(path, spelling)).Where(File.Exists).Select(At).FirstOrDefault(),
    };

    public static InputFile Of(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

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

    private bool StartsWith(ReadOnlySpan<byte> magic)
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
