namespace Alcance.Files.Tables;

/// <summary>Every reader comes back to its file for more, so this is the one place where all of them can be stopped.</summary>
internal sealed class StoppableStream(Stream file, CancellationToken cancellation) : ForwardStream
{
    public override bool CanSeek => true;
    public override long Length => file.Length;
    public override long Position { get => file.Position; set => file.Position = value; }

    public override int Read(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        return file.Read(buffer);
    }

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }
}
