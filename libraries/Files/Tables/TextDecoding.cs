using System.Text;

namespace Alcance.Files.Tables;

/// <summary>Reads UTF-8, UTF-16, UTF-32, Latin-1 and Windows-1252 without being told which.</summary>
internal static class TextDecoding
{
    private static readonly Encoding Utf8OrWindows = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new Windows1252());

    public static string Decode(byte[] bytes) => Utf8OrWindows.GetString(bytes);

    public static StreamReader Open(InputFile file, long limit)
    {
        var head = new byte[256];
        using (var stream = file.OpenUnpacked(limit)) Array.Resize(ref head, stream.ReadAtLeast(head, head.Length, false));

        // With no byte-order mark, UTF-16 shows in the zero half of each Latin letter.
        int even = 0, odd = 0;
        for (var at = 0; at < head.Length; at++)
        {
            if (head[at] == 0) (at % 2 == 0 ? ref even : ref odd)++;
        }

        var encoding = odd > head.Length / 4 ? Encoding.Unicode : even > head.Length / 4 ? Encoding.BigEndianUnicode : Utf8OrWindows;
        return new(file.OpenUnpacked(limit), encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 15);
    }

    /// <summary>Takes each byte that is not UTF-8 as Windows-1252, so that a late accent in a long file needs no second pass.</summary>
    private sealed class Windows1252 : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private const string From0x80 = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
            private byte[] bytes = [];
            private int next;

            public override int Remaining => bytes.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (bytes, next) = (bytesUnknown, 0);
                return true;
            }

            public override char GetNextChar() => Remaining == 0 ? '\0' : bytes[next++] switch
            {
                >= 0x80 and < 0xA0 and var special => From0x80[special - 0x80],
                var latin => (char)latin,
            };

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
