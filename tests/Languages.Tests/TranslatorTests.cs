using System.Diagnostics;

namespace Alcance.Languages.Tests;

public sealed class TranslatorTests
{
    [Theory]
    [InlineData("", "en")]
    [InlineData("en-GB", "en")]
    [InlineData("pt", "pt-BR")]
    [InlineData("PT-br", "pt-BR")]
    [InlineData("es", "es")]
    [InlineData("ES-419", "es")]
    public void A_tag_may_have_any_case_and_region(string tag, string language) => Assert.Equal(language, Translator.For(tag).Tag);

    [Theory]
    [InlineData("fr")]
    [InlineData("est")]
    [InlineData("-es")]
    public void Another_language_is_refused(string tag) =>
        Assert.Equal("language", Assert.Throws<InputException>(() => Translator.For(tag)).Field);

    [Theory]
    [InlineData(
        "zones.csv, row 1400, \"calls\": \"1,234.5.6\" is not a number.",
        "zones.csv, fila 1400, \"calls\": \"1,234.5.6\" no es un número.")]
    [InlineData(
        "calls and units.xlsx, sheet \"the zones\", row 3, \"id\": the cell is empty.",
        "calls and units.xlsx, hoja \"the zones\", fila 3, \"id\": la celda está vacía.")]
    [InlineData(
        "No site reaches zones 1.5 (Av. Brasil), 02 (Rock and Roll) and 03 in 12.5 minutes. Or use `standard` 1,234.5 or add `new_sites`.",
        "Ninguna ubicación llega a las zonas 1.5 (Av. Brasil), 02 (Rock and Roll) y 03 en 12,5 minutos. "
        + "O bien use `standard` 1.234,5 o añada `new_sites`.")]
    [InlineData("Site Budget is in both `lock` and `forbid`.", "La ubicación Budget está tanto en `lock` como en `forbid`.")]
    [InlineData("Around 7 (Hospital of the Holy Cross)", "Entorno de 7 (Hospital of the Holy Cross)")]
    [InlineData("`max_moves` is -1; it must be 0 or more.", "`max_moves` es -1; debe ser 0 o más.")]
    [InlineData("`rank_by` needs `alternatives`.", "`rank_by` requiere `alternatives`.")]
    [InlineData("There are 20,001 sites; the limit is 20,000.", "Hay 20.001 ubicaciones; el límite es 20.000.")]
    [InlineData("-22.75, -43.3 is over 50 km from every zone.", "-22.75, -43.3 está a más de 50 km de todas las zonas.")]
    [InlineData(
        "No unit reaches zone 3. The calls from there count as lost.",
        "Ninguna unidad llega a la zona 3. Las llamadas de allí cuentan como perdidas.")]
    [InlineData(
        "The unit \"U2\" has two duties at once, on Saturday 07:00.", "La unidad \"U2\" tiene dos guardias a la vez (sábado, 07:00).")]
    [InlineData("The ALS calls from there count as lost.", "Las llamadas ALS de allí cuentan como perdidas.")]
    [InlineData(
        "From 04 (Pilar) it covers zone 7 and 2 other zones (10.5 % of calls), which no other free ALS unit does.",
        "Desde 04 (Pilar) cubre la zona 7 y 2 zonas más (10,5 % de las llamadas), cosa que no hace ninguna otra unidad ALS libre.")]
    public void A_message_is_translated_around_the_users_own_text(string english, string spanish) =>
        Assert.Equal(spanish, Translator.Spanish.Translate(english));

    [Theory]
    [InlineData("")]
    [InlineData("Available")]
    [InlineData("salt and pepper")]
    [InlineData("Try again. This sentence is in no catalogue.")]
    [InlineData("This sentence is in no catalogue. zones.csv is empty.")]
    [InlineData("zones.csv, row 2: this cause is in no catalogue.")]
    public void A_message_with_an_unknown_part_stays_whole(string message) =>
        Assert.Equal(message, Translator.Portuguese.Translate(message));

    [Fact]
    public void Whatever_is_quoted_comes_through_unchanged() =>
        Assert.All(Catalogue.Entries.Select(entry => entry.English).Where(text => !text.Contains('"')), cell =>
            Assert.Equal($"A cidade não tem o local \"{cell}\".", Translator.Portuguese.Translate($"The city has no site \"{cell}\".")));

    [Theory]
    [InlineData("Move at most 2 units", "Remanejar no máximo 2 unidades")]
    [InlineData("Add 1 ALS, 2 BLS", "Acrescentar 1 ALS, 2 BLS")]
    [InlineData("Standard", "Standard")]
    public void Only_a_title_that_the_page_gave_is_translated(string title, string shown) =>
        Assert.Equal(shown, Translator.Portuguese.TranslateTitle(title));

    [Theory]
    [InlineData("a, ")]
    [InlineData("zone 1 and ")]
    [InlineData("x, row 1: ")]
    [InlineData("Try again. ")]
    [InlineData("\"")]
    [InlineData(" ")]
    [InlineData(".")]
    public void A_text_that_can_be_read_in_countless_ways_is_soon_given_up(string piece)
    {
        var text = string.Concat(Enumerable.Repeat(piece, (Translator.LongestMessage - 20) / piece.Length)) + "it is nonsense.";
        var clock = Stopwatch.StartNew();

        Assert.Equal(text, Translator.Spanish.Translate(text));
        Assert.InRange(clock.Elapsed.TotalSeconds, 0, 10);
    }
}
