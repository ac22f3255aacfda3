using System.Text.Json.Nodes;

namespace Alcance.Support;

public static class JsonReading
{
    /// <summary>Throws unless the key holds a JSON number.</summary>
    public static double Number(this JsonNode? node, string key) => node![key]!.GetValue<double>();

    public static string Text(this JsonNode? node, string key) => node![key]!.GetValue<string>();

    public static List<JsonNode> Items(this JsonNode? node, string key) => [.. node![key]!.AsArray().Select(item => item!)];
}
