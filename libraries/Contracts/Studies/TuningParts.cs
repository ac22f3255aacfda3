using Alcance.Domain;
using Alcance.Planning;

namespace Alcance.Contracts;

/// <summary>The study that tunes a policy, as messages.</summary>
internal static class TuningParts
{
    public static TuneStudy ToDomain(this V1.TuneSpec spec, City city) => new TuneStudy
    {
        Roster = spec.Roster.ToRoster(city),
        Layout = spec.Layout.IfAny(city),
        Conditions = spec.Conditions.ToDomain(),
    }.With(spec);

    public static V1.TuneResult ToTuning(this TuneResult result) => new()
    {
        Trials = { result.Trials.Select(ToMessage) },
        Recommended = result.Recommended is { } recommended ? ToMessage(recommended) : null,
        InOperations = result.InOperations,
        Seconds = result.Seconds,
    };

    private static V1.PolicyTrial ToMessage(PolicyTrial trial)
    {
        var message = new V1.PolicyTrial
        {
            Kind = Choice.Name(trial.Kind),
            Rules = AdviceMapping.ToMessage(trial.Policy.Rules),
            Outcomes = { trial.Outcomes.Select(ToMessage) },
        };
        if (trial.Policy.DivertWithin is { } within) message.DivertWithin = within;
        return message;
    }

    private static V1.PolicyOutcome ToMessage(PolicyOutcome outcome)
    {
        var message = new V1.PolicyOutcome
        {
            InTime = RationaleParts.ToMessage(outcome.InTime),
            MeanMinutes = RationaleParts.ToMessage(outcome.MeanMinutes),
        };
        if (outcome.Priority is { } priority) message.Priority = priority;
        if (outcome.FewerLate is { } fewer) message.FewerLate = fewer;
        return message;
    }
}
