using Google.OrTools.ModelBuilder;

namespace Alcance.Location.Tests;

public class ExportTests
{
    [Theory]
    [MemberData(nameof(Draws.Models), MemberType = typeof(Draws))]
    public void Another_reader_and_solver_get_the_best_objective_from_the_MPS_file(string model)
    {
        var region = Draws.City(5, 8, 4, 1, 2, 15);
        var problem = Draws.Problem(model, region.City, new(5), ["max_per_site", "max_shift_moves"]) with
        {
            Bases = 2,
            Budget = 90,
            MaxMoves = Draws.Honours(model, "max_moves") ? 2 : null,
        };
        var best = new BruteForce(region, problem).Ranking()[0];
        var program = new Model();
        Assert.True(program.ImportFromMpsString(Optimiser.Export(region, problem, ExportFormat.Mps)));
        var solver = new Solver("scip");

        Assert.Equal(Google.OrTools.ModelBuilder.SolveStatus.OPTIMAL, solver.Solve(program));
        Assert.Equal(best, solver.ObjectiveValue, 1e-4);
    }

    [Fact]
    public void The_LP_file_is_the_textbook_formulation_under_the_citys_own_ids()
    {
        var region = Cities.Small([[1, 20], [1, 1]], [0.1 + 0.2, 4]);

        Assert.Equal(
            """
            \ mclp
            Maximize
             objective: + 0.30000000000000004 y_cover1_1 + 4 y_cover2_1
            Subject To
             units_all: + 1 x_all_A + 1 x_all_B <= 1
             some_unit: + 1 x_all_A + 1 x_all_B >= 1
             steps_cover1: + 1 x_all_A + 1 x_all_B - 1 y_cover1_1 >= 0
             steps_cover2: + 1 x_all_B - 1 y_cover2_1 >= 0
            Bounds
             0 <= x_all_A <= 1
             0 <= x_all_B <= 1
             0 <= y_cover1_1 <= 1
             0 <= y_cover2_1 <= 1
             0 <= zero <= 0
            Generals
             x_all_A
             x_all_B
             y_cover1_1
             y_cover2_1
            End

            """,
            Optimiser.Export(region, new("mclp"), ExportFormat.Lp));
    }
}
