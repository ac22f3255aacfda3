using Alcance.Contracts;
using Alcance.Planning;
using Alcance.V1;

namespace Alcance.Coordinator.Dispatch;

/// <summary>Adds the completed calls that a city's newest version does not hold yet, as its next version.</summary>
internal sealed class FeedingBack(Backend backend, EventLog log)
{
    /// <param name="earlier">The feed-backs so far.</param>
    /// <returns>The answer, and the event that records any new version.</returns>
    public async Task<(FeedBackResponse Response, Event? Made)> Run(
        FeedBackRequest request, IReadOnlyList<FedBack> earlier, CancellationToken cancellation)
    {
        DateTime? from = request.HasFromTime ? EventTimes.Parse(request.FromTime, "from_time") : null;
        DateTime? to = request.HasToTime ? EventTimes.Of(EventTimes.Past(request.ToTime, DateTime.UtcNow, "to_time")) : null;
        var newest = new CityRef { City = request.City, Version = (await backend.Find(request.City, "", cancellation)).Version };
        var (city, calls) = (await backend.City(newest, cancellation), await log.Calls(request.City, cancellation));

        // A version that an earlier release fed back does not say itself which calls it holds.
        if (city.FedBack.Count == 0 && earlier.FirstOrDefault(made => made.Version == newest.Version) is { } own)
        {
            city = city with { FedBack = [Domain.FedBackPeriod.Before(EventTimes.Of(own.ToTime).AddTicks(1))] };
        }

        var feedback = new Feedback(city, calls.All, from, to, request.Replace) { Known = calls.Known };
        var response = Describe(feedback);
        if (city.FedBack.Count == 0 && earlier.Count > 0 && from is null && !request.Replace)
        {
            response.Warnings.Add("Calls were fed back before, but the newest version has no fed-back.csv, so every completed call "
                + "counts as new. If it holds some already, restore it and give `from_time`.");
        }

        if (request.ValidateOnly) return (response, null);
        if ((await backend.Find(request.City, "", cancellation)).Version != newest.Version) throw Failures.Overtaken();
        response.Version = await backend.Revise(newest, feedback.Updated(), cancellation);
        return (response, new() { FedBack = new() { Version = response.Version.Version, ToTime = EventTimes.Text(feedback.To) } });
    }

    private static FeedBackResponse Describe(Feedback feedback)
    {
        var response = new FeedBackResponse { Calls = feedback.Calls, Days = feedback.Days };
        if (feedback.Drift() is { } drift)
        {
            (response.RateRatio, response.ShiftedShare, response.Drifted) = (drift.RateRatio, drift.ShiftedShare, drift.Warnings.Count > 0);
            response.Warnings.Add(drift.Warnings);
        }

        if (feedback.Unplaced > 0)
        {
            response.Warnings.Add($"{feedback.Unplaced} calls are in zones that this version of the city lacks, and were left out.");
        }

        return response;
    }
}
