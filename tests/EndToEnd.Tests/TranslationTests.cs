using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Alcance.EndToEnd.Tests;

public sealed class TranslationTests(Served server)
{
    private static readonly HttpClient Http = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Texts_come_back_in_order_and_unknown_ones_as_they_were()
    {
        using var answer = await Translate("es", ["Try again.", "Not of the engines.", "", "Raise `time_limit`, or loosen a constraint."]);
        var texts = JsonNode.Parse(await answer.Content.ReadAsStringAsync(Cancellation))!["texts"]!.AsArray().Select(text => $"{text}");

        Assert.Equal(["Inténtelo de nuevo.", "Not of the engines.", "", "Aumente `time_limit`, o relaje una restricción."], texts);
    }

    [Theory]
    [InlineData("fr", 1, 1)]
    [InlineData("es", 1_001, 1)]
    [InlineData("es", 1, 20_001)]
    [InlineData("es", 26, 20_000)]
    public async Task Another_language_or_too_much_text_is_refused(string language, int texts, int characters)
    {
        using var answer = await Translate(language, [.. Enumerable.Repeat(new string('a', characters), texts)]);
        Assert.Equal(HttpStatusCode.BadRequest, answer.StatusCode);
    }

    [Fact]
    public async Task Options_and_models_change_their_words_and_keep_their_keys()
    {
        var (english, portuguese) = ((await Get("options")).Items("options"), (await Get("options?language=pt-BR")).Items("options"));
        string[] keys = ["message", "field", "key", "group", "choices"];

        Assert.All(english.Zip(portuguese), pair =>
        {
            Assert.All(keys, key => Assert.Equal($"{pair.First[key]}", $"{pair.Second[key]}"));
            Assert.NotEqual($"{pair.First["help"]}", $"{pair.Second["help"]}");
            Assert.NotEqual($"{pair.First["label"]}", $"{pair.Second["label"]}");
            Assert.NotEqual($"{pair.First["groupLabel"]}", $"{pair.Second["groupLabel"]}");
        });
        Assert.Contains(portuguese, option => $"{option["label"]}" == "Máximo de mudanças");
        Assert.Contains((await Get("models?language=es")).Items("models"), model => $"{model["summary"]}" == "Mayor peso cubierto");
    }

    private async Task<JsonNode> Get(string path) =>
        JsonNode.Parse(await Http.GetStringAsync($"{(await server.Start()).Url}/v1/{path}", Cancellation))!;

    private async Task<HttpResponseMessage> Translate(string language, string[] texts) =>
        await Http.PostAsJsonAsync($"{(await server.Start()).Url}/v1/translations", new { language, texts }, Cancellation);
}
