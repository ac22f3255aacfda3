using Alcance.Domain;

namespace Alcance.Languages;

/// <summary>Puts the engines' finished English messages into a language. The catalogue is read only once a message needs it.</summary>
public sealed class Translator
{
    /// <summary>A longer message stays in English.</summary>
    public const int LongestMessage = 20_000;

    private readonly Func<Entry, string>? wording;

    private Translator(string tag, Func<Entry, string>? wording) => (Tag, this.wording) = (tag, wording);

    public static Translator English { get; } = new("en", null);
    public static Translator Portuguese { get; } = new("pt-BR", entry => entry.Portuguese);
    public static Translator Spanish { get; } = new("es", entry => entry.Spanish);

    public string Tag { get; }

    /// <param name="tag">In any case, and with any region, as browsers send it. Empty for English.</param>
    public static Translator For(string tag) => tag.Split('-', 2)[0].ToLowerInvariant() switch
    {
        "" when tag == "" => English,
        "en" => English,
        "pt" => Portuguese,
        "es" => Spanish,
        _ => throw new InputException($"`language` is \"{tag[..Math.Min(tag.Length, 60)]}\"; it must be en, pt-BR or es.", "language"),
    };

    /// <summary>The message in this language or, if any part of it is not in the catalogue, the whole of it as it came.</summary>
    public string Translate(string message) => Translate(message, Section.Messages);

    /// <summary>A title that the page gave a study in English is translated. Any other is the user's own, and stays.</summary>
    public string TranslateTitle(string title) => Translate(title, Section.Titles);

    private string Translate(string text, Section section) =>
        wording is null || text.Length > LongestMessage ? text : new Matcher(text).Whole(section)?.Write(wording) ?? text;
}
