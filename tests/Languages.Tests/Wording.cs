using System.Text.RegularExpressions;

namespace Alcance.Languages.Tests;

internal static partial class Wording
{
    /// <summary>Both translations differ from the message, and have no small English word outside quotes and backticks.</summary>
    public static void AssertTranslated(string message)
    {
        foreach (var translator in new[] { Translator.Portuguese, Translator.Spanish })
        {
            var translated = translator.Translate(message);
            Assert.False(translated == message || English().IsMatch(Quotation().Replace(translated, "")), $"In English: {translated}");
        }
    }

    [GeneratedRegex(@"(?<![\w=-])(?:the|is|are|was|of|and|or|with|to|in|at|by|from|not|it|its|units?|calls an|minutes|more)(?![\w=-])")]
    private static partial Regex English();

    [GeneratedRegex("\"[^\"]*\"|`[^`]*`")]
    private static partial Regex Quotation();
}
