using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Alcance.Languages.Tests;

/// <summary>The texts in the source of every project whose words can reach a user through the API.</summary>
internal static partial class EngineSources
{
    /// <summary>These have their own words in each language, speak only at a terminal, or say nothing to users.</summary>
    private static readonly string[] OtherProjects = ["Reports", "Planner", "Cli", "Storage"];

    /// <summary>These hold the names of columns and months as agencies write them, the syntax of solvers' files, and a pod's log.</summary>
    private static readonly string[] OtherFiles = ["ColumnNames.cs", "Stamp.cs", "MipWriter.cs", "Scip.cs", "GeneratedSecret.cs"];

    private static readonly string[] ForProgrammers =
    [
        "GeneratedRegex", "LoggerMessage", "SuppressMessage", "Obsolete", "InvalidOperationException", "ArgumentException",
        "ArgumentOutOfRangeException", "UnreachableException", "NotSupportedException",
    ];

    public static IReadOnlyList<SourceTemplate> Texts { get; } =
    [
        .. new[] { "libraries", "services" }.SelectMany(folder => Directory.GetDirectories(Checkout.At(folder)))
            .Where(project => !OtherProjects.Contains(Path.GetFileName(project)))
            .SelectMany(project => Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories))
            .Where(path => !OtherFiles.Contains(Path.GetFileName(path)))
            .SelectMany(path => SourceTemplates.In(CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path).GetRoot())),
    ];

    /// <summary>It has words with a space between them, or is an option's label, and is no list of patterns such as "*time".</summary>
    public static bool IsForUsers(SourceTemplate template)
    {
        var owners = template.Origin.Ancestors()
            .Select(node => (node as AttributeSyntax)?.Name.ToString() ?? (node as ObjectCreationExpressionSyntax)?.Type.ToString())
            .ToList();
        if (owners.Intersect(ForProgrammers).Any() || Pattern().IsMatch(template.Text)) return false;
        return (owners.Contains("Option") && Label().IsMatch(template.Text))
            || (template.Text.Contains(' ') && Word().IsMatch(template.Text));
    }

    [GeneratedRegex(@"(?<![\w.`/-])[A-Za-z][a-z]+(?![\w`])")]
    private static partial Regex Word();

    [GeneratedRegex("^[A-Z][a-z]")]
    private static partial Regex Label();

    [GeneratedRegex(@"(?:^| )\*[a-z]")]
    private static partial Regex Pattern();
}
