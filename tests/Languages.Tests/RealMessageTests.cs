using Alcance.Files;
using Alcance.Files.Logs;
using Alcance.Operations;
using Alcance.Planning;
using Alcance.Planning.Local;

namespace Alcance.Languages.Tests;

/// <summary>What the engines say in real runs, in which their fragments meet.</summary>
public sealed class RealMessageTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void What_is_said_of_agencies_files_is_translated()
    {
        var cases = Checkout.At("tests", "field-cases");
        var files = Directory.GetFiles(cases, "*", SearchOption.AllDirectories);

        // Every file is tried as a log and every folder as a city, so the refusals are met too.
        var said = files.SelectMany(file => Said(() => Of(CallLog.Import(InputFile.At(file), null, Cancellation))))
            .Concat(Directory.GetDirectories(cases).SelectMany(folder => Said(() => CityFolder.Read(folder).Warnings ?? [])))
            .Distinct().ToList();

        Assert.InRange(said.Count, 40, int.MaxValue);
        Assert.All(said, Wording.AssertTranslated);
    }

    [Fact]
    public async Task The_notes_reasons_and_stages_of_studies_of_layouts_are_translated()
    {
        var said = await Said(
            CityFolder.Read(Checkout.Caxias),
            new PlanStudy(new(Problem.DefaultModel) { MaxMoves = 1 }),
            new SolveStudy(new("lscp") { StandardMinutes = 1, Bases = 2 }),
            new SolveStudy(new("malp1") { Reliability = 0.9 }),
            new SolveStudy(new("dsm")),
            new SolveStudy(new("unknown")),
            new EvaluateStudy { Conditions = new() { CallsPerHour = 100 } },
            new ComplianceStudy());

        Assert.InRange(said.Count, 10, int.MaxValue);
        Assert.All(said, Wording.AssertTranslated);
    }

    [Fact]
    public async Task What_is_said_of_a_fitted_model_is_translated()
    {
        static InputFile Example(string name) => InputFile.At(Checkout.At("examples", "synthetic-service", name));
        var options = new ImportOptions { Sites = Example("stations.csv"), Fit = ModelFit.ForImport };
        var imported = CallLog.Import(Example("log.csv.gz"), options, Cancellation);
        var sources = imported.City.Operations!.Sources.Select(source => $"{source.Detail} {source.Warning}".Trim());
        var said = await Said(
            new(imported.City) { Log = imported.Log },
            new ValidateStudy { Length = new() { Replications = 2 } },
            new SimulateStudy(new() { Demand = 4 }) { Length = new() { Replications = 2, Days = 7 } },
            new RosterStudy(new() { UnitHours = 1 }) { Length = new() { Replications = 2, Days = 7 } });

        Assert.InRange(said.Count, 5, int.MaxValue);
        Assert.All(said.Concat(sources).Concat(Of(imported)), Wording.AssertTranslated);
    }

    private static IEnumerable<string> Of(ImportResult result) =>
    [
        .. result.Notes, .. result.Warnings, .. result.Dropped.Select(rows => rows.Reason),
        .. result.Tests.Select(test => test.Hypothesis),
    ];

    private static IEnumerable<string> Said(Func<IEnumerable<string>> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            return [refusal.Message];
        }
    }

    private static async Task<List<string>> Said(CityData data, params Study[] studies)
    {
        var said = new System.Collections.Concurrent.ConcurrentQueue<string?>();
        var jobs = new LocalJobs(data, Cancellation) { OnStage = said.Enqueue };
        foreach (var study in studies)
        {
            try
            {
                await study.Check(jobs);
                var result = await study.RunChecked(jobs);
                foreach (var text in result.Notes.Append(result.Reason)) said.Enqueue(text);
            }
            catch (InputException refusal)
            {
                said.Enqueue(refusal.Message);
            }
        }

        return [.. said.OfType<string>().Distinct()];
    }
}
