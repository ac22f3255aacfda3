using System.Text.RegularExpressions;
using Alcance.Contracts;

namespace Alcance.Reports.Text;

/// <summary>A service's note or reason in the report's language, with a label for each field that it names.</summary>
internal static partial class ServiceMessages
{
    public static string Word(string message, Language say)
    {
        // The catalogue knows a field only in backticks, and the command line has by now made flags of them.
        var translated = say.Translator.Translate(WithFields(message, field => $"`{field}`"));
        return WithFields(translated, field => $"“{Label(field, say)}”");
    }

    private static string WithFields(string message, Func<string, string> name) => Mention().Replace(
        message, found => found.Groups["field"] is { Success: true } field ? name(field.Value.Replace('-', '_')) : found.Value);

    private static string Label(string field, Language say)
    {
        var declared = OptionDescriptions.Declared.SelectMany(each => each.Options).FirstOrDefault(option => option.Field == field);
        return say.Translator.Translate(declared?.Label ?? field.Replace('_', ' '));
    }

    /// <summary>A command line, which stays as it is; a field; or a flag, as results stored by earlier versions name a field.</summary>
    /// <remarks>A command line ends at a backtick, as "alcance" is an ordinary word in Portuguese and Spanish.</remarks>
    [GeneratedRegex(@"\balcance [a-z][^`]*|`(?<field>[a-z][a-z0-9_]*)`|(?<=^|[\s(])--(?<field>[a-z][a-z0-9-]*)")]
    private static partial Regex Mention();
}
