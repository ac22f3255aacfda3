using System.Text;
using Alcance.Files;
using Alcance.Reports;
using Alcance.V1;
using static Alcance.Cli.Output.Figures;

namespace Alcance.Cli.Output;

/// <summary>Compliance tables at the terminal, and as files.</summary>
internal static class ComplianceView
{
    public static void Show(ComplianceResult result)
    {
        foreach (var table in result.Tables)
        {
            Terminal.Heading(table.HasType ? $"Where free {table.Type} units should stand" : "Where free units should stand");
            Terminal.Table(
                [">Free", ">Of the time", ">Coverage", ">Expected", "Sites"],
                table.Levels.Select(level => new[]
                {
                    $"{level.FreeUnits}", Percent(level.Probability), Percent(level.Coverage), Percent(level.ExpectedCoverage),
                    string.Join(' ', level.Sites),
                }));
            Terminal.Line($"Expected coverage over the levels is {100 * table.Objective:F2} %; no table exceeds {100 * table.Bound:F2} %.");
        }
    }

    public static void Write(string folder, Domain.City city, ComplianceResult result, string language)
    {
        var names = city.Sites.ToDictionary(site => site.Id, site => site.Name);
        Csv.Write(
            Path.Combine(folder, "compliance.csv"),
            ["type", "free_units", "site", "name", "units", "probability", "coverage", "expected_coverage"],
            from table in result.Tables
            from level in table.Levels
            from post in level.Sites.CountBy(site => site)
            select new object?[]
            {
                table.Type, level.FreeUnits, post.Key, names[post.Key], post.Value,
                level.Probability, level.Coverage, level.ExpectedCoverage,
            });
        var page = Encoding.UTF8.GetBytes(CompliancePage.Html(city, result, Language.Parse(language)));
        OutputFile.Write(Path.Combine(folder, "compliance.html"), stream => stream.Write(page));
    }
}
