using System.Globalization;

namespace Alcance.Location.Tests;

public class PublishedOptimaTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(9)]
    [InlineData(12)]
    [InlineData(15)]
    [InlineData(16)]
    public void OR_Library_medians_and_centres_are_proven(int number)
    {
        var name = $"pmed{number}";
        var region = ReadGraph(Needs.Data("orlib-pmed", name + ".txt"));
        foreach (var (model, file) in new[] { ("p-median", "pmedopt.txt"), ("p-center", "kcenteropt.txt") })
        {
            var solution = region.Solve(new(model));

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.Equal(Number(Lines(Needs.Data("orlib-pmed", file)).Single(line => line[0] == name)[1]), solution.Objective);
        }
    }

    [Fact]
    public void The_covers_of_Sao_Jose_dos_Campos_are_proven()
    {
        double[][] blocks = [.. Lines(Needs.Data("sjc", "SJC324.txt")).Skip(1).Select(line => Array.ConvertAll(line, Number))];
        var region = Cities.Small(
            [.. blocks.Select(a => blocks.Select(b => double.Hypot(a[0] - b[0], a[1] - b[1])).ToArray())],
            [.. blocks.Select(block => block[2])]);
        var optima = Lines(Needs.Data("sjc", "optima.csv")).Where(line => line[0] == "SJC324").ToList();

        Assert.NotEmpty(optima);
        foreach (var optimum in optima)
        {
            var solution = region.Solve(new("mclp") { StandardMinutes = Number(optimum[1]), Units = (int)Number(optimum[2]) });
            Assert.Equal((SolveStatus.Optimal, Number(optimum[3])), (solution.Status, solution.Objective));
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string[]> Lines(string path) =>
        [.. File.ReadLines(path).Select(line => line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries))
            .Where(line => line.Length > 0)];

    /// <summary>Shortest paths by Floyd and Warshall. A repeated edge takes its last cost.</summary>
    private static Region ReadGraph(string path)
    {
        var lines = Lines(path).ConvertAll(line => Array.ConvertAll(line, text => (int)Number(text)));
        var nodes = Enumerable.Range(0, lines[0][0]).ToArray();
        var minutes = Array.ConvertAll(nodes, from => Array.ConvertAll(nodes, to => from == to ? 0 : Cities.None));
        foreach (var edge in lines.Skip(1)) minutes[edge[0] - 1][edge[1] - 1] = minutes[edge[1] - 1][edge[0] - 1] = edge[2];
        foreach (var via in nodes)
        {
            foreach (var row in minutes)
            {
                for (var to = 0; to < row.Length; to++) row[to] = Math.Min(row[to], row[via] + minutes[via][to]);
            }
        }

        return Cities.Small(minutes, null, new UnitType("unit", lines[0][2], 10, 60));
    }
}
