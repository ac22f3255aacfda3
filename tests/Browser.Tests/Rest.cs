using System.IO.Compression;
using System.Net;
using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace Alcance.Browser.Tests;

/// <summary>The routes under /v1/cities, with no browser.</summary>
internal static class Rest
{
    private static readonly HttpClient Http = new();

    /// <summary>The answer, or a stream's last message.</summary>
    public static async Task<JsonNode> Send(
        Served to, HttpMethod method, string path, object? body = null, HttpStatusCode status = HttpStatusCode.OK) =>
        (await Messages(to, method, path, body, status))[^1];

    /// <summary>The API's form of a file.</summary>
    public static object FileOf(string name, string text) => new { name, content = Encoding.UTF8.GetBytes(text) };

    /// <summary>The files of a city's newest version, by their names.</summary>
    public static async Task<Dictionary<string, string>> Tables(Served to, string city)
    {
        var pieces = await Messages(to, HttpMethod.Get, $"{city}/files?zip=true", null, HttpStatusCode.OK);
        return Unzipped(new MemoryStream([.. pieces.SelectMany(piece => Convert.FromBase64String(piece.Text("content")))]));
    }

    public static Dictionary<string, string> Unzipped(Stream stream)
    {
        using var zip = new ZipArchive(stream);
        return zip.Entries.ToDictionary(entry => entry.FullName, entry =>
        {
            using var reader = new StreamReader(entry.Open());
            return reader.ReadToEnd();
        });
    }

    private static async Task<List<JsonNode>> Messages(Served to, HttpMethod method, string path, object? body, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(method, $"{(await to.Start()).Url}/v1/cities/{path}");
        request.Content = body is null ? null : JsonContent.Create(body);
        using var response = await Http.SendAsync(request, TestContext.Current.CancellationToken);
        var text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        Assert.True(response.StatusCode == status, $"{path}: {response.StatusCode}, {text}");
        return [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];
    }
}
