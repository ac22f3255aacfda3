using Alcance.Contracts;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Coordinator.Procedures;

/// <summary>What one problem or set of conditions implies for another.</summary>
internal static class Specs
{
    public const string NoCallRate =
        "The city has no call rate, so nothing is evaluated under congestion. Set period_days in settings.csv, or give --calls-per-hour.";

    /// <summary>The fields that say where units may stand and what they are, whatever the model.</summary>
    private static readonly string[] PlacementFields =
    [
        "units", "standard", "service_minutes", "bases", "max_per_site", "capacity", "lock", "forbid", "current_sites_only",
        "max_moves", "add", "new_sites", "budget", "max_minutes", "seed",
    ];

    public static bool IsSearch(this Problem? problem) => problem.ModelName() == Domain.Problem.HypercubeModel;

    public static bool HaveCallRate(this Conditions conditions, Domain.City city) => conditions.HasCallsPerHour || city.HasCallRate;

    /// <summary>Gives a problem its share of some time. However small the share, it is a time limit that the workers accept.</summary>
    public static void Allow(this Problem problem, double seconds) => problem.TimeLimit = Math.Max(0.001, seconds);

    /// <summary>Another model under the same limits.</summary>
    public static Problem Limits(this Problem problem, string model)
    {
        var limits = new Problem(problem) { Model = model };
        foreach (var field in Problem.Descriptor.Fields.InDeclarationOrder()
            .Where(field => field.Name != "model" && !PlacementFields.Contains(field.Name)))
        {
            field.Accessor.Clear(limits);
        }

        return limits;
    }

    /// <summary>The conditions for judging a problem's layouts: its standard, service time and seed, unless they have their own.</summary>
    public static Conditions For(this Conditions? given, Problem? problem)
    {
        var conditions = new Conditions();
        if (problem?.HasStandard == true) conditions.Standard = problem.Standard;
        if (problem?.HasServiceMinutes == true) conditions.ServiceMinutes = problem.ServiceMinutes;
        if (problem?.HasSeed == true) conditions.Seed = problem.Seed;
        conditions.MergeFrom(given);
        return conditions;
    }

    /// <summary>Refuses a message that has any field set.</summary>
    public static void RefuseAny(this IMessage? message, string why)
    {
        foreach (var field in message?.Descriptor.Fields.InDeclarationOrder() ?? [])
        {
            var value = field.Accessor.GetValue(message);
            if (field.HasPresence ? field.Accessor.HasValue(message) : value is true or IList<string> { Count: > 0 })
            {
                throw new Domain.InputException($"{Domain.Options.Flag(field.Name)} {why}", field.Name);
            }
        }
    }

    public static void Refuse(bool given, string field, string why)
    {
        if (given) throw new Domain.InputException($"{Domain.Options.Flag(field)} {why}", field);
    }
}
