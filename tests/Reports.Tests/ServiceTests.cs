using System.IO.Compression;
using static Alcance.Reports.Tests.Logged;

namespace Alcance.Reports.Tests;

/// <summary>Reports on a city with a log or a model of operations.</summary>
public sealed class ServiceTests
{
    [Theory]
    [InlineData("en", "<h1>Move 1 unit<", "now\">47.0%", "+3.0 points<small>+2.6 to +3.4 points", "Today: 44.0%", "GOOD", "shows 43.5%")]
    [InlineData("pt-BR", "<h1>Remanejar 1", "now\">47,0%", "+3,0 p.p.<small>+2,6 a +3,4 p.p.", "Hoje: 44,0%", "BOM", "mostra 43,5%")]
    public void A_plan_leads_with_the_model_of_operations_and_the_log(string language, params string[] expected) =>
        Assert.All(expected, words => Assert.Contains(words, Plan().Opening(Language.Parse(language))));

    [Fact]
    public void Beside_a_forecast_the_hypercube_has_only_its_coverage_and_only_in_the_appendix()
    {
        var plan = Plan();
        var parts = plan.Html().Split("<aside");

        Assert.DoesNotMatch(@"66\.0%|Expected coverage", parts[0]);
        Assert.Matches(@"(?s)Not a forecast.*Idealised coverage.*66\.0%", parts[1]);
        Assert.DoesNotMatch(@"9\.5 min|13,140|2,628", plan.Html());
        Assert.DoesNotContain(Report.Files(plan, Language.English), file => file.Name == "figures/response.svg");
        Assert.DoesNotContain(9.5, TextTests.Sheet(plan.File("report.xlsx"), "Layouts")[2]);
    }

    [Fact]
    public void A_plan_that_keeps_today_shows_no_gain()
    {
        var today = Figures(0.44, 11);
        var opening = Plan(plan => plan.Operations = new() { Current = today, Recommended = today, KeepsToday = true }).Opening();

        Assert.Contains("<h1>Keep every unit where it is<", opening);
        Assert.Contains("none beat today's by more than chance", opening);
        Assert.DoesNotContain("points", opening);
    }

    [Fact]
    public void A_gain_on_assumed_bases_is_called_uncertain_before_it_is_shown()
    {
        var opening = Plan(plan => (plan.Current, plan.Operations.BasesAssumed) = (null, true)).Opening();

        Assert.Matches(@"(?s)of uncertain gain</h1>.*Where the units stand today is not known.*Today, assumed bases: 44\.0%", opening);
        Assert.DoesNotContain("better", opening);
    }

    [Fact]
    public void A_plan_with_no_layout_still_gives_todays_figures()
    {
        var plan = Plan(plan => (plan.Recommended, plan.Operations.Recommended, plan.Operations.Difference) = (null, null, null));
        Assert.Matches(@"(?s)No layout meets the conditions.*now"">44\.0%", (plan with { After = null }).Opening());
    }

    [Theory]
    [InlineData("plan")]
    [InlineData("hypercube plan")]
    [InlineData("compare")]
    [InlineData("sweep")]
    [InlineData("simulate")]
    [InlineData("validate")]
    public void A_poor_verdict_comes_before_any_figure_and_every_note_is_told(string kind)
    {
        foreach (var replayed in new[] { true, false })
        {
            var poor = Validation(V1.Verdict.Poor, inTime: 0.52);
            if (!replayed) poor = new() { Observed = poor.Observed, Verdict = V1.Verdict.Poor, Notes = { poor.Notes } };
            var findings = Study(kind, poor);

            Assert.Matches(@"(?s)Verdict: POOR.*Do not act.*class=""cards""", findings.Opening());
            Assert.Contains("the log shows 43.5% in time, a mean response of 11.1 min", findings.Opening());
            Assert.Contains("Veredito: RUIM", findings.Opening(Language.Portuguese));
            Assert.Contains("<li>A note on the log.</li>", findings.Html());
            Assert.True(kind == "validate" || findings.Html().Contains("<li>West</li>"));
            Assert.Contains(TextTests.Sheet(findings.File("report.xlsx"), "Read first"), row => $"{row[0]}".Contains("Verdict: POOR"));
            Assert.All(Report.Files(findings, Language.Portuguese), file => Assert.NotEmpty(file.Content()));
            Assert.Contains("Veredicto: MALO", findings.Opening(Language.Spanish));
            Assert.All(Report.Files(findings, Language.Spanish), file => Assert.NotEmpty(file.Content()));
        }
    }

    [Theory]
    [InlineData("hypercube plan")]
    [InlineData("compare")]
    [InlineData("sweep")]
    public void A_good_verdict_does_not_vouch_for_the_hypercube(string kind)
    {
        var opening = Study(kind, Validation()).Opening();

        Assert.Matches(@"(?s)not a forecast.*43\.5%.*does not vouch.*Idealised coverage</dt><dd class=""now"">66\.0%", opening);
        Assert.DoesNotMatch("Expected coverage|2,628|13,140", opening);
    }

    [Fact]
    public void A_validation_has_its_checks_its_plots_and_its_sources()
    {
        var findings = Of(Validation(V1.Verdict.Fair, inTime: 0.48));
        var (html, workbook) = (findings.Html(), findings.File("report.xlsx"));

        Assert.Matches(@">Priority West<.*>43\.5%<.*>48\.0%<.*>\+4\.5 points<.*>±3\.0 points<.*>FAIR<", html);
        Assert.Matches(@">Turnout<.*>fitted<.*>1,234<", html);
        Assert.Contains("<li>Mind the gap.</li>", html);
        Assert.Equal(["0h", 1_000.0, 0.435, 0.48, 11.1, 11.3, 1.5, 1.5], TextTests.Sheet(workbook, "Log – hours")[1]);
        Assert.Equal(["Priority West", "Reached in time", 0.435, 0.48], TextTests.Sheet(workbook, "Checks")[1][..4]);
        Assert.Equal(
            ["distribution", "distribution-1", "response-by-hour", "busy-by-hour", "response-by-district", "busy-by-district"],
            Report.Files(findings, Language.English).Skip(2).Select(file => file.Name["figures/validation-".Length..^4]));

        // The plot is 224 high above its axis at 276, and the curve's second point is the share in time.
        var lines = findings.Svg("validation-distribution-1").Descendants().Where(tag => tag.Name.LocalName == "polyline");
        Assert.Equal(["178.6", "168.5"], lines.Select(line => line.Attribute("points")!.Value.Trim().Split(',')[^1]));
    }

    [Theory]
    [InlineData(0.52, false)]
    [InlineData(0.7, true)]
    public void A_district_that_the_model_misses_is_named_whatever_the_verdict(double inTime, bool named)
    {
        var validation = Validation();
        validation.Simulated.Districts[0].InTime = inTime;
        Assert.Equal(named, Plan(plan => plan.Validation = validation).Opening().Contains("district West has 43.5% in time in the log"));
    }

    [Theory]
    [InlineData(0.01, "<h1>Calls reached in time fall from 50.0% to 45.0%<", "<dd class=\"worse\">−5.0 points<small>−6.0 to −4.0 points")]
    [InlineData(0.06, "<h1>No clear change", "<dd class=\"same\">−5.0 points<small>−11.0 to +1.0 points")]
    public void A_what_if_claims_a_change_only_where_its_interval_does(double margin, params string[] expected)
    {
        var result = new V1.SimulateResult { Baseline = Figures(0.5, 9), Figures = Figures(0.45, 10) };
        result.Difference = Difference(-0.05, margin);
        var opening = Of(result, new() { Demand = 1.15 }).Opening();
        Assert.All([.. expected, "<li>Calls: +15%.</li>", "has not been checked against a log"], words => Assert.Contains(words, opening));
    }

    [Fact]
    public void A_gain_that_comes_of_leaving_calls_unreached_is_no_gain()
    {
        var opening = Of(new V1.SimulateResult
        {
            Baseline = Figures(0.5, 9),
            Figures = Figures(0.6, 7, unreached: 220),
            Difference = Difference(0.1, 0.01, unreached: 200),
        }).Opening();

        Assert.Contains("<h1>More calls are never reached<", opening);
        Assert.Contains("No unit reaches 22.0% of the calls, up from 2.0%.", opening);
        Assert.DoesNotContain("\"better\"", opening);
    }

    [Fact]
    public void An_overloaded_services_figures_are_shown_nowhere()
    {
        var swamped = new V1.ServiceFigures(Figures(0.123, 777)) { Overloaded = "Add duties." };
        var findings = Of(new V1.SimulateResult { Baseline = Figures(0.5, 9), Figures = swamped });

        Assert.Matches("(?s)<h1>The units cannot carry the load<.*Add duties.", findings.Opening());
        Assert.DoesNotMatch(@"12\.3%|777\.0", findings.Html());
        var alone = Of(new V1.SimulateResult { Figures = swamped });
        Assert.All(Report.Files(alone, Language.English), file => Assert.NotEmpty(file.Content()));
    }

    [Fact]
    public void The_command_holds_every_change()
    {
        var night = new V1.Duty { Type = "BLS", Site = "B", Days = "Sat Sun", Start = "19:00", Hours = 12 };
        var changes = new V1.WhatIf
        {
            DistrictDemand = { ["East"] = 1.5 },
            Roster = { night },
            AddUnit = { new V1.Duty { Type = "ALS", Site = "A" }, night },
            CloseRoad = { "High Street" },
            Relocation = new() { Policy = "move-up" },
        };
        Assert.Contains(
            "alcance simulate DIR --district-demand East=1.5 --roster roster.csv --add-unit ALS,A --add-unit 'BLS,B,Sat Sun,19:00,12' "
                + "--close-road 'High Street' --policy move-up --out report</pre>",
            Of(new V1.SimulateResult { Figures = Figures(0.5, 9) }, changes).Html());
    }

    [Theory]
    [MemberData(nameof(TextTests.HostileNames), MemberType = typeof(TextTests))]
    public void A_name_stays_text_in_every_file(string name)
    {
        var figures = Figures(0.5, 9, name: name);
        var result = new V1.SimulateResult { Baseline = figures, Figures = figures, Validation = Validation(name: name), Notes = { name } };
        foreach (var findings in new[] { Of(result, new() { CloseRoad = { name } }), Of(Validation(V1.Verdict.Poor, 0.9, name)) })
        {
            Assert.DoesNotMatch("<(script|img)", findings.Html());
            var drawn = Report.Files(findings, Language.English).Skip(2).Select(file => Path.GetFileNameWithoutExtension(file.Name));
            var tags = drawn.SelectMany(figure => findings.Svg(figure).Descendants());
            Assert.DoesNotContain(tags, tag => tag.Name.LocalName is "script" or "img");

            var workbook = findings.File("report.xlsx");
            var sheet = findings.Study.Spec.Simulate is null ? "Log – districts" : "Forecast – districts";
            Assert.Equal(name, TextTests.Sheet(workbook, sheet)[1][0]);
            using var zip = new ZipArchive(new MemoryStream(workbook));
            Assert.All(zip.Entries, entry => Assert.DoesNotMatch(@"<(\w+:)?f[ >]", new StreamReader(entry.Open()).ReadToEnd()));
        }
    }

    /// <summary>Each but a validation has the note "West".</summary>
    private static Findings Study(string kind, V1.Validation validation)
    {
        var layouts = Village.Plan();
        layouts.Front[^1].Layout.Add(layouts.After!.Assessed.Layout);
        Findings With(V1.StudySpec spec, V1.StudyResult result) => layouts with { Study = new() { Spec = spec, Result = result } };
        return kind switch
        {
            "plan" => Plan(plan => plan.Validation = validation),
            "hypercube plan" => Plan(plan => (plan.Validation, plan.Operations) = (validation, null)),
            "compare" => With(new() { Compare = new() }, new() { Compare = new() { Validation = validation, Notes = { "West" } } }),
            "sweep" => With(new() { Sweep = new() }, new() { Sweep = new() { Validation = validation, Notes = { "West" } } }),
            "simulate" => Of(new V1.SimulateResult { Figures = Figures(0.5, 9), Validation = validation, Notes = { "West" } }),
            _ => Of(validation),
        };
    }
}
