using System.Text.Json;
using Alcance.Domain;

namespace Alcance.Contracts;

/// <summary>Enums as the command line and the JSON spell them: <c>ByType</c> is "by-type".</summary>
public static class Choice
{
    public static string Name<T>(T value) where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse<T>(string text, string field) where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        foreach (var value in values)
        {
            if (Name(value).Equals(text, StringComparison.OrdinalIgnoreCase)) return value;
        }

        throw new InputException(
            $"{Options.Flag(field)} is \"{text}\"; it must be one of {string.Join(", ", values.Select(Name))}.", field);
    }

    public static T? Parse<T>(bool given, string text, string field) where T : struct, Enum => given ? Parse<T>(text, field) : null;
}
