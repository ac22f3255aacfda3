using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Alcance.Languages.Tests;

/// <summary>A sentence or a phrase of the source, with <c>{0}</c>, <c>{1}</c> and so on for what is filled in.</summary>
internal sealed record SourceTemplate(string Text, IReadOnlyList<ExpressionSyntax> Holes, ExpressionSyntax Origin);

/// <summary>Finds the texts that a C# file can make: concatenations are joined, and each branch of a condition gives its own.</summary>
internal static partial class SourceTemplates
{
    private const char Hole = '\uE000';

    /// <param name="Taken">The branches that led here, so that one condition is never taken both ways in one text.</param>
    private sealed record Variant(string Text, ExpressionSyntax[] Holes, (string Condition, bool Holds)[] Taken);

    public static IEnumerable<SourceTemplate> In(SyntaxNode file)
    {
        var used = new HashSet<SyntaxNode>();
        foreach (var expression in file.DescendantNodes().OfType<ExpressionSyntax>())
        {
            if (used.Contains(expression) || !IsText(expression)) continue;
            foreach (var template in Expand(expression, used).SelectMany(variant => Sentences(variant, expression)))
            {
                yield return template;
            }
        }
    }

    private static bool IsText(ExpressionSyntax expression) => expression switch
    {
        InterpolatedStringExpressionSyntax => true,
        ParenthesizedExpressionSyntax inner => IsText(inner.Expression),
        ConditionalExpressionSyntax choice => IsText(choice.WhenTrue) || IsText(choice.WhenFalse),
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) => IsText(sum.Left) || IsText(sum.Right),
        _ => expression.IsKind(SyntaxKind.StringLiteralExpression),
    };

    private static List<Variant> Expand(ExpressionSyntax expression, HashSet<SyntaxNode> used)
    {
        if (!IsText(expression)) return [new(Hole.ToString(), [expression], [])];
        used.Add(expression);
        List<Variant> Branch(ExpressionSyntax condition, bool holds, ExpressionSyntax branch) =>
            Join([new("", [], [(condition.ToString(), holds)])], Expand(branch, used));
        List<Variant> Content(InterpolatedStringContentSyntax content) => content is InterpolatedStringTextSyntax text
            ? [new(text.TextToken.ValueText.Replace("{{", "{").Replace("}}", "}"), [], [])]
            : Expand(((InterpolationSyntax)content).Expression, used);
        return expression switch
        {
            InterpolatedStringExpressionSyntax text => text.Contents.Select(Content).Aggregate(Join),
            ParenthesizedExpressionSyntax inner => Expand(inner.Expression, used),
            ConditionalExpressionSyntax choice =>
                [.. Branch(choice.Condition, true, choice.WhenTrue), .. Branch(choice.Condition, false, choice.WhenFalse)],
            BinaryExpressionSyntax sum => Join(Expand(sum.Left, used), Expand(sum.Right, used)),
            _ => [new(((LiteralExpressionSyntax)expression).Token.ValueText, [], [])],
        };
    }

    private static List<Variant> Join(List<Variant> heads, List<Variant> tails) =>
    [
        .. from head in heads
           from tail in tails
           where !tail.Taken.Any(taken => head.Taken.Contains((taken.Condition, !taken.Holds)))
           select new Variant(head.Text + tail.Text, [.. head.Holes, .. tail.Holes], [.. head.Taken, .. tail.Taken]),
    ];

    private static IEnumerable<SourceTemplate> Sentences(Variant variant, ExpressionSyntax origin)
    {
        var holes = new Queue<ExpressionSyntax>(variant.Holes);
        foreach (var sentence in Border().Split(variant.Text))
        {
            var (text, own) = (new StringBuilder(), new List<ExpressionSyntax>());
            foreach (var letter in sentence.Trim())
            {
                text.Append(letter == Hole ? $"{{{own.Count}}}" : letter.ToString());
                if (letter == Hole) own.Add(holes.Dequeue());
            }

            yield return new(text.ToString(), own, origin);
        }
    }

    [GeneratedRegex(@"(?<=[.?])(?<!\bal\.)(?: +(?=[A-Z`""\uE000])|(?=\uE000+(?:$| [A-Z])))|\n")]
    private static partial Regex Border();
}
