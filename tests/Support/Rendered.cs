using System.Text.Json.Nodes;
using YamlDotNet.RepresentationModel;

namespace Alcance.Support;

/// <summary>The Helm chart's manifests, with every scalar as text.</summary>
public static class Rendered
{
    /// <param name="values">Each as for <c>--set</c>.</param>
    public static async Task<List<JsonNode>> Chart(params IEnumerable<string> values)
    {
        var ran = await Child.Run(
            Needs.Program("helm"),
            ["template", "alcance", "helm", "--kube-version", "1.30.0", .. values.SelectMany(value => new[] { "--set", value })]);
        var yaml = new YamlStream();
        yaml.Load(new StringReader(ran.Succeeded().Out));
        return [.. yaml.Documents.Select(document => ToJson(document.RootNode)).OfType<JsonObject>()];
    }

    public static JsonNode Named(this IEnumerable<JsonNode> manifests, string kind, string name) =>
        manifests.Single(manifest => manifest.Text("kind") == kind && manifest["metadata"].Text("name") == name);

    public static JsonNode Container(this JsonNode workload) => workload["spec"]!["template"]!["spec"].Items("containers").Single();

    private static JsonNode ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map =>
            new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), (JsonNode?)ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        _ => JsonValue.Create(node.ToString()),
    };
}
