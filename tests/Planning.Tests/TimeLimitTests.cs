namespace Alcance.Planning.Tests;

public class TimeLimitTests
{
    [Theory]
    [InlineData(null, EvaluationMethod.Approx)]
    [InlineData(EvaluationMethod.Exact, EvaluationMethod.Exact)]
    public async Task A_plan_with_no_time_says_what_it_left_out_and_keeps_a_method_that_was_asked_for(
        EvaluationMethod? asked, EvaluationMethod used)
    {
        var study = new PlanStudy(new("fleet-ic") { TimeLimitSeconds = 0.001 }) { Conditions = new() { Method = asked } };

        var plan = await study.On(Example.Caxias);

        Assert.Equal((used, used), (plan.Current!.Performance!.Method, plan.Recommended!.Performance!.Method));
        Assert.Equal(asked is null, plan.Notes.Any(note => note.Contains("no time for the exact hypercube")));
        Assert.Null(plan.Rationale);
        Assert.Contains(plan.Notes, note => note.Contains("no time left to find the steps"));
    }
}
