using Alcance.Domain;

namespace Alcance.Contracts;

/// <summary>The names that stand in routes, grants and grain keys.</summary>
public static class Names
{
    private const int Longest = 64;

    public static string City(string name) => Valid(name) && !name.Any(char.IsAsciiLetterUpper)
        ? name
        : throw new InputException($"A city's name is 1 to {Longest} lower-case letters, digits and hyphens.", "city");

    public static string Id(string id, string field) =>
        Valid(id) ? id : throw new InputException($"{field} must be 1 to {Longest} letters, digits and hyphens.", field);

    /// <summary>A city's name for some title: "São José" is "sao-jose".</summary>
    public static string CityFrom(string title)
    {
        var plain = title.Normalize(System.Text.NormalizationForm.FormD).ToLowerInvariant()
            .Where(letter => char.GetUnicodeCategory(letter) != System.Globalization.UnicodeCategory.NonSpacingMark)
            .Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' ');
        var name = string.Join('-', string.Concat(plain).Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length == 0 ? "city" : name[..Math.Min(name.Length, Longest)];
    }

    private static bool Valid(string name) =>
        name.Length is > 0 and <= Longest && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-');
}
