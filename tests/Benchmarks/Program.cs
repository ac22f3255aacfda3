using System.CommandLine;
using Alcance.Benchmarks;

var suites = new Dictionary<string, Func<Bench, IAsyncEnumerable<Row>>>
{
    ["commands"] = CommandSuite.Run,
    ["published"] = PublishedSuite.Run,
    ["city"] = CitySuite.Run,
    ["proofs"] = ProofSuite.City,
    ["plane"] = ProofSuite.Plane,
    ["scale"] = ScaleSuite.Run,
    ["congestion"] = CongestionSuite.Run,
    ["search"] = SearchSuite.Run,
    ["files"] = FileSuite.Run,
    ["cluster"] = ClusterSuite.Run,
    ["soak"] = SoakSuite.Run,
    ["dispatch"] = DispatchSuite.Run,
    ["policies"] = PolicySuite.Run,
    ["tuning"] = TuningSuite.Run,
    ["forecasts"] = TuningSuite.Forecasts,
    ["accuracy"] = OperationsSuite.Accuracy,
    ["operations"] = OperationsSuite.Speed,
    ["what-ifs"] = WhatIfSuite.Run,
    ["rosters"] = RosterSuite.Run,
};
var chosen = new Argument<string[]>("SUITE") { Description = "By default all." }.AcceptOnlyFromAmong([.. suites.Keys]);
var python = new Option<string>("--python")
{
    Description = "A Python with spopt, highspy, scipy and pulp.",
    DefaultValueFactory = _ => "python3",
};
var medians = new Option<int>("--peer-medians")
{
    Description = "Run the peer's p-median on the first N files only.",
    DefaultValueFactory = _ => 40,
};
var centers = new Option<int>("--peer-centers") { Description = "The same for p-center.", DefaultValueFactory = _ => 40 };
var command = new RootCommand("Measures Alcance beside its peers, and writes the tables of docs/benchmarks.md.")
{
    chosen, python, medians, centers,
};
command.SetAction(async (parsed, _) =>
{
    foreach (var name in parsed.GetValue(chosen) is { Length: > 0 } given ? given : [.. suites.Keys])
    {
        using var bench = new Bench(parsed.GetRequiredValue(python), parsed.GetValue(medians), parsed.GetValue(centers));
        var rows = new List<Row>();
        await foreach (var row in suites[name](bench))
        {
            Console.WriteLine(row);
            rows.Add(row);
        }

        Row.Publish(name, rows);
    }
});
return await command.Parse(args).InvokeAsync();
