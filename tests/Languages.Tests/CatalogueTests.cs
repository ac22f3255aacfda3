using System.Text.RegularExpressions;
using Alcance.Contracts;
using Alcance.Location;

namespace Alcance.Languages.Tests;

public sealed partial class CatalogueTests
{
    /// <summary>Their entries have no one text in the source: they are joins, single words, or sentences made of several texts.</summary>
    private static readonly string[] Composed = ["Phrases", "Places", "Lists", "Titles"];

    private static readonly string[] Untranslated =
        [.. File.ReadLines(Checkout.At("tests", "Languages.Tests", "untranslated.txt")).Where(line => line is not ("" or ['#', ..]))];

    [Fact]
    public void Every_sentence_of_the_engines_is_in_the_catalogue()
    {
        var known = Catalogue.Entries.Select(entry => WithoutKinds(entry.English)).Concat(Untranslated).ToHashSet();
        var missing = EngineSources.Texts.Where(text => !known.Contains(text.Text) && EngineSources.IsForUsers(text))
            .DistinctBy(text => text.Text).Select(ToPaste).ToList();

        Assert.True(missing.Count == 0, $"""
            Add these to libraries/Languages/Catalogue, and mark each hole's kind as docs/languages.md says.
            A text that no user reads goes in tests/Languages.Tests/untranslated.txt instead.

            {string.Join("\n\n", missing)}
            """);
    }

    [Fact]
    public void No_entry_outlives_its_sentence()
    {
        var current = EngineSources.Texts.Select(text => text.Text).ToHashSet();
        var obsolete = Catalogue.Entries.Where(entry => !Composed.Contains(entry.File) && !current.Contains(WithoutKinds(entry.English)))
            .Select(entry => $"{entry.File}.txt: {entry.English}")
            .Concat(Untranslated.Except(current).Select(text => $"untranslated.txt: {text}")).ToList();

        Assert.True(obsolete.Count == 0, $"No engine says these any more:\n{string.Join('\n', obsolete)}");
    }

    [Fact]
    public void No_sentence_has_two_entries() => Assert.Empty(
        Catalogue.Entries.Select(entry => new Template(entry))
            .CountBy(template => (template.Section, template.Entry.English)).Where(same => same.Value > 1).Select(same => same.Key));

    [Fact]
    public void A_translation_has_the_holes_fields_files_and_commands_of_its_English() => Assert.All(Catalogue.Entries, entry =>
    {
        static string[] Kept(string text) => [.. Fixed().Matches(text).Select(found => found.Value).Order(StringComparer.Ordinal)];
        var holes = Template.HoleMark().Matches(entry.English).Select(hole => hole.Groups[1].Value).ToList();

        Assert.Equal(Enumerable.Range(0, holes.Count).Select(number => $"{number}"), holes);
        Assert.Equal(Kept(WithoutKinds(entry.English)), Kept(entry.Portuguese));
        Assert.Equal(Kept(WithoutKinds(entry.English)), Kept(entry.Spanish));
    });

    [Fact]
    public void Each_sentence_is_recognised_once_its_holes_are_filled() => Assert.All(
        Catalogue.Entries.Select(entry => new Template(entry)).Where(template => template is { Section: Section.Messages, Score: > 3 }),
        template =>
        {
            // A hole that touches a word or another hole brings its own space, and may be empty.
            string Value(int hole) => template.Holes[hole] switch
            {
                Hole.Number => "12",
                Hole.Message when template.Literals[hole] is [.., not (' ' or '"')] || (hole > 0 && template.Literals[hole] == "") => "",
                Hole.Message => "Try again.",
                _ => $"Q{hole}",
            };
            var english = Template.HoleMark().Replace(template.Entry.English, hole => Value(hole.Groups[1].Value[0] - '0'));
            var longest = Template.HoleMark().Split(template.Entry.Spanish).MaxBy(piece => piece.Length)!.Trim();

            Assert.Contains(longest, Translator.Spanish.Translate(english));
        });

    [Fact]
    public void Every_option_group_and_model_is_described_in_each_language()
    {
        var texts = OptionDescriptions.All(Optimiser.Models).SelectMany(option => new[] { option.Label, option.Help })
            .Concat(Enum.GetNames<OptionGroup>().Except([nameof(OptionGroup.Internal)]))
            .Concat(Optimiser.Models.Append(Queueing.Congestion.SearchModel).Select(model => model.Summary));

        Assert.All(texts, Wording.AssertTranslated);
    }

    private static string WithoutKinds(string english) => Template.HoleMark().Replace(english, "{$1}");

    private static string ToPaste(SourceTemplate text) =>
        $"# {Path.GetRelativePath(Checkout.Root, text.Origin.SyntaxTree.FilePath)}"
        + string.Concat(text.Holes.Select((hole, number) => $", {{{number}}} is {hole.ToString().ReplaceLineEndings(" ")}"))
        + $"\nen: {text.Text}\npt: \nes: ";

    /// <summary>"alcance" is also a word of both languages, after which the report and the page would see a command line.</summary>
    [GeneratedRegex(@"\{[0-9]\}|`[a-z_0-9]+`|\b[a-z-]+\.csv\b|\balcance [a-z]+| --[a-z-]+")]
    private static partial Regex Fixed();
}
