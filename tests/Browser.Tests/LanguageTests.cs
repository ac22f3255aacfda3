using System.Text.Json;
using System.Text.RegularExpressions;

namespace Alcance.Browser.Tests;

public sealed partial class LanguageTests(Chromium browser, Served server)
{
    private static readonly string Scripts = Checkout.At("services", "Planner", "Page", "js");

    [Fact]
    public void Every_sentence_of_the_page_has_its_translations_with_the_same_values()
    {
        var words = JsonSerializer.Deserialize<Dictionary<string, string[]>>(File.ReadAllText(Path.Combine(Scripts, "words.json")))!;
        var sources = Directory.GetFiles(Scripts, "*.js", SearchOption.AllDirectories).Select(File.ReadAllText);
        var used = sources.SelectMany(source => Sentence().Matches(source)).Select(found => found.Groups[1].Value).ToHashSet();
        Assert.Empty(used.Except(words.Keys));
        Assert.Empty(words.Keys.Except(used));

        static IEnumerable<string> Holes(string text) => Hole().Matches(text).Select(found => found.Value).Order();
        Assert.All(words, entry => Assert.Equal([Holes(entry.Key), Holes(entry.Key)], entry.Value.Select(Holes)));
    }

    [Fact]
    public async Task The_page_its_errors_and_its_report_are_in_the_browser_s_language_until_another_is_chosen()
    {
        await Rest.Send(server, HttpMethod.Post, "idiomas/example", new { });
        await using var tab = await browser.OpenIn("es-MX", $"{server.Url}/#/cities/idiomas/setup/fleet");
        await tab.Page.GetByLabel("Unidades, fila 3").ClearAsync();
        await tab.Page.GetByLabel("Unidades, fila 3").PressSequentiallyAsync("2,5");
        await tab.Button("Guardar").ClickAsync();
        await Expect(tab.Alert).ToHaveTextAsync("fleet.csv, fila 3, \"units\": \"2.5\" no es un número entero.");

        await tab.Link("Distribuciones").ClickAsync();
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(new Regex(@"^\d\d,\d%$"));
        var coverage = await tab.Figure("coverage").TextContentAsync();
        await tab.Button("Generar informe").ClickAsync();
        Assert.Contains("<html lang=\"es\">", await tab.Download("↓ Informe"));
        await tab.AssertUsable();

        await tab.Page.GetByLabel("Idioma", new() { Exact = true }).SelectOptionAsync("Português");
        await Expect(tab.Page.Locator("html")).ToHaveAttributeAsync("lang", "pt-BR");
        await Expect(tab.Figure("coverage")).ToHaveTextAsync(coverage!);
        await Expect(tab.Field("Chamados por hora")).ToBeAttachedAsync();
        Assert.Contains("Cobertura esperada", await tab.Download("↓ Relatório"));
        tab.AssertClean(400);
    }

    [GeneratedRegex(@"\bt\(\s*'([^']*)'")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Hole();
}
