using Alcance.Contracts;
using Alcance.Coordinator.Dispatch;
using Alcance.Coordinator.Planning;
using Alcance.Coordinator.Studies;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Upkeep;

/// <summary>Deletes a city's versions, but never one that anything still uses.</summary>
internal sealed class Removals(Backend backend, StudyStore studies, ScenarioStore scenarios, EventLog events)
{
    /// <summary>For each version that must stay, why.</summary>
    public async Task<Dictionary<string, string>> InUse(string city, CancellationToken cancellation)
    {
        Dictionary<string, string> reasons = [];
        await foreach (var study in studies.All(city, cancellation))
        {
            reasons[study.Version] = $"The study {study.Id} was made on this version. Delete the study first.";
        }

        foreach (var scenario in await scenarios.List(city))
        {
            reasons[scenario.Version] = $"The scenario \"{scenario.Name}\" was made on this version. Delete the scenario first.";
        }

        if ((await events.Load(city)).Facts.Settings is { } live)
        {
            reasons[live.Version] = "Live dispatch uses this version. Put its settings again to move it to the newest.";
        }

        return reasons;
    }

    public async Task Delete(DeleteVersionRequest request, CancellationToken cancellation)
    {
        if ((await InUse(request.City, cancellation)).TryGetValue(request.Version, out var reason))
        {
            throw Failures.Refusal(StatusCode.FailedPrecondition, reason);
        }

        await backend.Instances.DeleteVersionAsync(request, cancellationToken: cancellation);
    }
}
