namespace Alcance.Domain;

/// <summary>Checks of option values, with messages that name the command line's flag.</summary>
public static class Options
{
    /// <summary>The flag for a request's field: <c>max_per_site</c> is <c>--max-per-site</c>.</summary>
    public static string Flag(string field) => "--" + field.Replace('_', '-');

    public static void AtLeast(double? value, double least, string field) =>
        Require(value, value >= least, $"{least} or more", field);

    public static void Positive(double? value, string field) => Require(value, value > 0, "more than 0", field);

    public static void Between(double? value, double least, double most, string field) =>
        Require(value, value >= least && value <= most, $"from {least} to {most}", field);

    /// <summary>A probability that is neither impossible nor certain.</summary>
    public static void Fraction(double? value, string field) =>
        Require(value, value is > 0 and < 1, "more than 0 and less than 1", field);

    private static void Require(double? value, bool holds, string wanted, string field)
    {
        if (value is { } given && !(holds && double.IsFinite(given)))
        {
            throw new InputException($"{Flag(field)} is {given}; it must be {wanted}.", field);
        }
    }
}
