namespace Alcance.Reports.Tests;

public sealed class FieldLabelTests
{
    [Theory]
    [InlineData("en", "Raise `max_moves` or `time_limit`.", "Raise “Most moves” or “Time limit”.")]
    [InlineData("pt-BR", "Raise `max_moves` or `time_limit`.", "Raise “Máximo de mudanças” or “Limite de tempo”.")]
    [InlineData("es", "Raise `time_limit`, or loosen a constraint.", "Aumente “Límite de tiempo”, o relaje una restricción.")]
    [InlineData("es", "Give a longer --time-limit.", "Aumente “Límite de tiempo”.")]
    [InlineData("en", "An earlier version wrote this (--max-moves).", "An earlier version wrote this (“Most moves”).")]
    [InlineData("pt-BR", "Give `not_declared`.", "Give “not declared”.")]
    [InlineData("en", "Give `queue`, or run: alcance times DIR --osm F", "Give “Calls that may wait”, or run: alcance times DIR --osm F")]
    public void A_note_names_a_field_by_its_label(string language, string note, string shown)
    {
        var plan = Village.Plan();
        plan.Study.Result.Plan.Notes.Add(note);
        Assert.Contains($"<li>{shown}</li>", plan.Html(Language.Parse(language)));
    }

    [Fact]
    public void So_does_the_reason_for_no_answer()
    {
        var plan = Village.Plan() with { After = null };
        (plan.Study.Result.Plan.Recommended, plan.Study.Result.Plan.Reason) = (null, "Add units with `add`.");
        Assert.Contains("Add units with “Units to add”.", plan.Html());
    }

    [Fact]
    public void So_does_a_compliance_table()
    {
        var result = new V1.ComplianceResult { Notes = { "Use `policy` compliance." } };
        Assert.Contains("Use “Relocation policy” compliance.", CompliancePage.Html(Village.City(), result));
    }
}
