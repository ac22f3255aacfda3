using System.Text;
using System.Text.RegularExpressions;

namespace Alcance.Coordinator;

/// <summary>Gives any REST stream as server-sent events to a client that asks for them, so that it passes the same access checks.</summary>
/// <remarks>Transcoding writes a message a line. Each becomes an event, with its sequence as the id that a client resumes from.</remarks>
internal static partial class ServerSentEvents
{
    private const string MediaType = "text/event-stream";

    public static async Task Translate(HttpContext context, RequestDelegate next)
    {
        var (request, response, body) = (context.Request, context.Response, context.Response.Body);

        // Or nginx would hold a stream's lines back until it had a buffer full.
        if (request.Path.Value?.EndsWith("/watch", StringComparison.Ordinal) == true) response.Headers["X-Accel-Buffering"] = "no";
        if (!request.Path.StartsWithSegments("/v1")
            || !request.Headers.Accept.ToString().Contains(MediaType, StringComparison.OrdinalIgnoreCase))
        {
            await next(context);
            return;
        }

        if (long.TryParse(request.Headers["Last-Event-ID"], out var seen))
        {
            request.QueryString = QueryString.Create(request.Query.Where(pair => pair.Key != "after")).Add("after", $"{seen}");
        }

        response.OnStarting(() =>
        {
            if (response.StatusCode != StatusCodes.Status200OK) return Task.CompletedTask;
            (response.ContentType, response.Headers.CacheControl, response.Headers["X-Accel-Buffering"]) = (MediaType, "no-cache", "no");
            return Task.CompletedTask;
        });
        await using var events = new EventStream(response, body);
        response.Body = events;
        await next(context);
        await events.Emit(context.RequestAborted);
        response.Body = body;
    }

    [GeneratedRegex("""^\{"sequence":(\d+),""")]
    private static partial Regex Sequence();

    private sealed class EventStream(HttpResponse response, Stream body) : MemoryStream
    {
        public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            for (int end; (end = buffer.Span.IndexOf((byte)'\n')) >= 0; buffer = buffer[(end + 1)..])
            {
                Write(buffer.Span[..end]);
                await Emit(cancellationToken);
            }

            Write(buffer.Span);
        }

        public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
            WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

        /// <summary>Sends the line so far. A refusal that comes before the stream begins stays plain JSON.</summary>
        public async Task Emit(CancellationToken cancellation)
        {
            if (Length == 0 || cancellation.IsCancellationRequested) return;
            var line = Encoding.UTF8.GetString(GetBuffer(), 0, (int)Length);
            SetLength(0);
            var id = Sequence().Match(line) is { Success: true } sequence ? $"id: {sequence.Groups[1].Value}\n" : "";
            await body.WriteAsync(
                Encoding.UTF8.GetBytes(response.StatusCode == StatusCodes.Status200OK ? $"{id}data: {line}\n\n" : line), cancellation);
            await body.FlushAsync(cancellation);
        }
    }
}
