using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Alcance.Benchmarks;

/// <summary>What-ifs as the page asks them: a study is started over REST, and watched until its whole answer has come.</summary>
internal static class WhatIfSuite
{
    private const double MostSeconds = 2;

    public static async IAsyncEnumerable<Row> Run(Bench bench)
    {
        // The page has checked the model against the log by then, and so the server has the city at hand.
        var city = await OperationsSuite.Imported(bench, "city-1");
        (await bench.Server.Alcance("validate", city, "--city", "asked")).Succeeded();
        using var http = new HttpClient { BaseAddress = new($"{bench.Server.Url}/v1/cities/asked/") };
        async Task<double> Seconds(object changes)
        {
            var clock = Stopwatch.StartNew();
            using var started = await http.PostAsJsonAsync("studies", new { spec = new { simulate = new { changes } } });
            var id = (await started.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>()).Text("id");
            var study = JsonNode.Parse((await http.GetStringAsync($"studies/{id}/watch")).Trim().Split('\n')[^1]);
            return study.Text("state") == "SUCCEEDED" ? clock.Elapsed.TotalSeconds : throw new InvalidOperationException($"{study}");
        }

        var dayCar = new { type = "BLS", site = "S6", days = "Mon-Fri", start = "08:00", hours = 10 };
        List<double> times = [];
        foreach (var changes in new object[]
        {
            new { demand = 1.15 }, new { closeHospital = new[] { "H1" } }, new { addHandover = 15 }, new { travel = 1.1 },
            new { addUnit = new[] { dayCar } }, new { divert = 3 },
        })
        {
            times.Add(await Seconds(changes));
        }

        var clock = Stopwatch.StartNew();
        await bench.Python("tests/reference/service.py", "truth", "--demand", "1.15");
        var (median, peer) = (Bench.Median(times), clock.Elapsed.TotalSeconds);
        yield return new(
            "Six what-ifs on city-1, each with its baseline and the validation",
            $"median {median:F2} s, slowest {times.Max():F2} s; "
                + $"`service.py` takes {peer:F1} s for one side alone: {peer / median:F1} times as long",
            $"{MostSeconds} s",
            times.Max() <= MostSeconds);
        yield return new("The same with `--policy dmexclp`", $"{await Seconds(new { relocation = new { policy = "dmexclp" } }):F1} s");
    }
}
