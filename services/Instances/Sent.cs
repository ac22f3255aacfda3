using Alcance.Files;
using Google.Protobuf;

namespace Alcance.Instances;

/// <summary>The files in a request.</summary>
internal static class Sent
{
    /// <summary>Reading it stops once its sender has gone.</summary>
    public static InputFile File(V1.File file, CancellationToken cancellation) =>
        InputFile.Of(file.Name, file.Content.ToByteArray()).StoppedBy(cancellation);

    /// <summary>A rough allowance of memory. A packed log takes about this much, and plain text less.</summary>
    public static long BytesToRead(IMessage request) => 16L * request.CalculateSize();
}
