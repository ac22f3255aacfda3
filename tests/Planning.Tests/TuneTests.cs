namespace Alcance.Planning.Tests;

public sealed class TuneTests
{
    [Fact]
    public async Task The_search_finds_the_top_of_a_hill_through_noise_that_hides_it_from_any_one_trial()
    {
        var found = await RuleSearch.Promising(new Hill(), new() { MaxMoveUps = 2 }, units: 10);
        Assert.Equal(new() { MaxMoveUps = 2, Busy = 0.15, DriveDiscount = 0.03, MinGain = 0.016, Reach = 1.15 }, found.First());
    }

    [Fact]
    public async Task Given_rules_are_kept_and_the_figures_are_those_of_evaluate_with_the_tuned_rules()
    {
        var limits = new PolicyConditions { Rules = new() { MaxMoveUps = 2, Reach = 1 } };
        var conditions = new Conditions { Calls = 2_000, Replications = 6, Seed = 5, Policy = limits };

        var result = await new TuneStudy { Conditions = conditions }.On(Example.Caxias);

        var (rules, outcome) = (result.Recommended!.Policy.Rules, Assert.Single(result.Recommended.Outcomes));
        Assert.Equal((2, 1, false), (rules.MaxMoveUps, rules.Reach, result.InOperations));
        var policy = new PolicyConditions { Name = RelocationPolicy.MoveUp, Rules = rules };
        var again = (await new EvaluateStudy { Conditions = conditions with { Policy = policy } }.On(Example.Caxias)).Performance;
        Assert.Equal(1 - again.LateShare / again.Policy!.StaticLateShare, outcome.FewerLate!.Value, 1e-9);
    }

    [Fact]
    public async Task Where_no_move_can_help_nothing_is_recommended()
    {
        var result = await new TuneStudy { Layout = Example.At(3, 3), Conditions = new() { Calls = 1_000 } }.On(Example.Line());
        Assert.Null(result.Recommended);
        Assert.StartsWith("No rules that were tried", result.Reason);
    }

    [Fact]
    public async Task What_cannot_be_tuned_is_refused_by_its_field()
    {
        Assert.Equal("allow_divert", await new TuneStudy { AllowDivert = true }.Refused(Example.Caxias));
        Assert.Equal("layout", await new TuneStudy().Refused(Example.Line()));
        var table = new Conditions { Policy = new() { Name = RelocationPolicy.Compliance } };
        Assert.Equal("policy", await new TuneStudy { Conditions = table }.Refused(Example.Caxias));
    }

    private sealed class Hill : PolicyJudge
    {
        private readonly Random noise = new(1);

        public override Task<IReadOnlyList<PolicyOutcome>> Play(DispatchPolicy policy)
        {
            var rules = policy.Rules;
            double?[] steps =
            [
                (rules.Busy - 0.15) / 0.1, (rules.DriveDiscount - 0.03) / 0.01, Math.Log2(rules.MinGain!.Value / 0.016),
                (rules.Reach - 1.15) / 0.15,
            ];
            var gain = 0.1 - 0.001 * steps.Sum(step => step * step)!.Value + 0.003 * (noise.NextDouble() - 0.5);
            return Task.FromResult<IReadOnlyList<PolicyOutcome>>([new(null, new(0.5, 0.5 + gain), new(0, 0))]);
        }
    }
}
