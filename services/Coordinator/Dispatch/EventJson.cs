using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Alcance.V1;
using Google.Protobuf.Reflection;

namespace Alcance.Coordinator.Dispatch;

/// <summary>Looks over JSON events before transcoding, which drops unknown fields and fails a batch for one value.</summary>
internal sealed class EventJson
{
    /// <summary>Far more than 1,000 events take. A longer body goes on as it came.</summary>
    private const int MostBytes = 4 << 20;

    private const int MostIgnored = 100, LongestName = 60;

    private readonly List<string> ignored = [];
    private readonly List<Refusal> refused = [];

    public static async Task Screen(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        if (HttpMethods.IsPost(request.Method) && request.Path.Value?.EndsWith("/dispatch/events", StringComparison.Ordinal) == true)
        {
            request.EnableBuffering(MostBytes);
            using var body = new MemoryStream();
            var piece = new byte[1 << 14];
            while (body.Length <= MostBytes && await request.Body.ReadAsync(piece, context.RequestAborted) is > 0 and var read)
            {
                body.Write(piece, 0, read);
            }

            request.Body.Position = 0;
            if (body.Length <= MostBytes && new EventJson() is var found && found.Mended(body.ToArray()) is { } mended)
            {
                (request.Body, request.ContentLength) = (new MemoryStream(mended), mended.Length);
                context.Features.Set(found);
            }
        }

        await next(context);
    }

    /// <summary>Names the fields that were not read, and gives each event that could not be read its real cause.</summary>
    public void AddTo(Receipt receipt)
    {
        receipt.IgnoredFields.Add(ignored.Take(MostIgnored));
        var all = refused.UnionBy(receipt.Refused, refusal => refusal.Index).OrderBy(refusal => refusal.Index).ToList();
        receipt.Refused.Clear();
        receipt.Refused.Add(all);
    }

    /// <summary>Null for a body that is no JSON object, which transcoding refuses in its own words.</summary>
    private byte[]? Mended(byte[] body)
    {
        try
        {
            if (JsonNode.Parse(body) is not JsonObject batch) return null;
            ignored.AddRange(batch.Select(field => field.Key).Where(key => key is not ("events" or "city")).Select(Short));
            for (var at = 0; batch["events"] is JsonArray events && at < events.Count; at++)
            {
                if (Fault(events[at], Event.Descriptor, $"events[{at}]") is not var (field, message)) continue;
                refused.Add(new() { Index = at, Field = field, Message = message });
                events[at] = new JsonObject();
            }

            return Encoding.UTF8.GetBytes(batch.ToJsonString());
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    private static string Short(string name) => name.Length > LongestName ? name[..LongestName] + "…" : name;

    /// <summary>The first value that cannot be read. A number where text belongs, such as a status code, becomes its text.</summary>
    private (string Field, string Message)? Fault(JsonNode? node, MessageDescriptor message, string path)
    {
        if (node is not JsonObject fields) return (path, "It must be an object, in braces.");
        var kinds = 0;
        foreach (var (key, value) in fields.ToList())
        {
            var field = message.Fields.InDeclarationOrder().FirstOrDefault(each => each.JsonName == key || each.Name == key);
            if (field is null) ignored.Add($"{path}.{Short(key)}");
            if (field is null || value is null) continue;
            if (field.RealContainingOneof is not null && ++kinds > 1) return ($"{path}.kind", "An event must be of one kind. Send two.");
            var (own, kind) = ($"{path}.{field.Name}", value.GetValueKind());
            if (field.FieldType == FieldType.String && kind == JsonValueKind.Number) fields[key] = value.ToJsonString();
            var fault = field.FieldType switch
            {
                FieldType.Message when !field.IsRepeated => Fault(value, field.MessageType, own),
                FieldType.String when kind is not (JsonValueKind.String or JsonValueKind.Number) => (own, "It must be text."),
                FieldType.Bool when kind is not (JsonValueKind.True or JsonValueKind.False) => (own, "It must be true or false."),
                FieldType.Double when !double.TryParse(value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out _) =>
                    (own, "It must be a number, with a point for any decimals."),
                _ => null,
            };
            if (fault is not null) return fault;
        }

        return null;
    }
}
