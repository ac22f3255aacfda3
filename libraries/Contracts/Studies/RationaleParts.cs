using System.Text.Json;
using Alcance.Domain;
using Alcance.Planning;

namespace Alcance.Contracts;

/// <summary>The case for a recommendation, and the result of a roster study, as messages.</summary>
internal static class RationaleParts
{
    public static V1.RosterResult ToRoster(this RosterResult result, City city) => new()
    {
        Current = result.Current.ToMessage(city),
        Recommended = result.Recommended?.ToMessage(city),
        Difference = result.Difference?.ToMessage(),
        Rationale = result.Rationale?.ToMessage(city),
        Harmless = result.Harmless?.ToMessage(city),
        Front = { result.Front.Select(point => point.ToMessage(city)) },
        TodayAssumed = result.TodayAssumed,
        Sources = { result.Sources.Select(source => source.ToMessage()) },
        Seconds = result.Seconds,
    };

    public static V1.AssessedRoster ToMessage(this AssessedRoster assessed, City city) => new()
    {
        Roster = { assessed.Roster.ToMessage(city) },
        Figures = assessed.Figures.ToMessage(),
        Vehicles = assessed.Roster.Vehicles,
        Changes = assessed.Changes,
    };

    public static V1.Rationale ToMessage(this Rationale rationale, City city) => new()
    {
        Figure = JsonNamingPolicy.CamelCase.ConvertName(rationale.Figure.ToString()),
        Effect = ToMessage(rationale.Effect),
        Steps = { rationale.Steps.Select(step => ToMessage(step, city)) },
        Investments = { rationale.Investments.Select(step => ToMessage(step, city)) },
        StressTests =
        {
            rationale.StressTests.Select(test => new V1.StressTest
            {
                Demand = test.Stress.Demand,
                Travel = test.Stress.Travel,
                Goal = test.Goal is { } goal ? ToMessage(goal) : null,
                Wins = test.Wins,
            }),
        },
        Harmless = rationale.Harmless is { } harmless ? ToMessage(harmless) : null,
        Tolerance = rationale.Tolerance,
    };

    private static V1.Effect ToMessage(Effect effect) => new()
    {
        Goal = ToMessage(effect.Goal),
        P90Minutes = ToMessage(effect.P90Minutes),
        AdvancedReach = effect.AdvancedReach is { } reach ? ToMessage(reach) : null,
        Districts = { effect.Districts.Select(ToMessage) },
        Zones = { effect.Zones.Select(ToMessage) },
    };

    public static V1.FigureChange ToMessage(FigureChange change)
    {
        var message = new V1.FigureChange { Today = change.Today, After = change.After };
        if (change.Interval is var (low, high)) (message.Low, message.High) = (low, high);
        if (change.Name is { } name) (message.Name, message.Harmed) = (name, change.Harms);
        return message;
    }

    private static V1.Step ToMessage(PlanStep step, City city)
    {
        var message = new V1.Step
        {
            Kind = Choice.Name(step.Kind),
            Moves = { step.Moves.Select(move => move.ToMessage(city)) },
            Withdrawn = { new Roster(step.Withdrawn).ToMessage(city) },
            Added = { new Roster(step.Added).ToMessage(city) },
            Total = ToMessage(step.Total),
            Gain = step.Gain,
            AddedHours = step.AddedHours,
        };
        if (step.Cost is { } cost) message.Cost = cost;
        if (step.CostPerPoint is { } price) message.CostPerPoint = price;
        return message;
    }
}
