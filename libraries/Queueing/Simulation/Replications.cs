using MathNet.Numerics.Distributions;

namespace Alcance.Queueing;

/// <summary>Joins independent replications into means with confidence intervals.</summary>
internal static class Replications
{
    private const string ReplayNote =
        "Every replication replays the same calls, so the intervals show only the chance in what the log does not record.";

    public static Performance Join(Conditions conditions, IReadOnlyList<Performance> runs)
    {
        if (runs.Count == 0) throw new InputException("There are no replications to pool.", "replications");
        var first = runs[0];
        if (runs.Any(run => run.Method != EvaluationMethod.Simulation || run.Zones.Count != first.Zones.Count
            || run.Curve.Count != first.Curve.Count || run.Policy?.Name != first.Policy?.Name
            || !run.Workloads.Select(w => w with { Busy = 0 }).SequenceEqual(first.Workloads.Select(w => w with { Busy = 0 }))))
        {
            throw new InputException("Only simulations of one layout in one city can be pooled.", "replications");
        }

        var intervals = new List<Interval>();
        var quantile = runs.Count > 1 ? StudentT.InvCDF(location: 0, scale: 1, freedom: runs.Count - 1, p: 0.975) : 0;
        double Mean(string key, Func<Performance, double> figure, double most = double.MaxValue, double least = 0)
        {
            var mean = runs.Average(figure);
            if (runs.Count == 1) return mean;
            var half = quantile * Math.Sqrt(runs.Sum(run => Math.Pow(figure(run) - mean, 2)) / (runs.Count - 1) / runs.Count);
            intervals.Add(new(key, Math.Max(least, mean - half), Math.Min(most, mean + half)));
            return mean;
        }

        PolicyEffect Effect(PolicyEffect effect)
        {
            var before = Mean("staticLateShare", run => run.Policy!.StaticLateShare, 1);
            var saved = Mean("lateShareSaved", run => run.Policy!.StaticLateShare - run.LateShare, 1, -1);

            // The reduction is a ratio of two means, and these are its linear terms (the delta method).
            double Reduction(Performance run) =>
                (saved + run.Policy!.StaticLateShare * (1 - saved / before) - run.LateShare) / before;
            if (before > 0) Mean("lateReduction", Reduction, 1, double.MinValue);
            var moveUps = Mean("movesPerCrewShift", run => run.Policy!.MovesPerCrewShift);
            return new(effect.Name, before, moveUps, Mean("baseChangesPerCrewShift", run => run.Policy!.BaseChangesPerCrewShift));
        }

        return first with
        {
            ExpectedCoverage = Mean("expectedCoverage", run => run.ExpectedCoverage, 1),
            AllBusyProbability = Mean("allBusyProbability", run => run.AllBusyProbability, 1),
            LossProbability = Mean("lossProbability", run => run.LossProbability, 1),
            LateShare = Mean("lateShare", run => run.LateShare, 1),
            MeanWaitMinutes = Mean("meanWaitMinutes", run => run.MeanWaitMinutes),
            MeanTravelMinutes = Mean("meanTravelMinutes", run => run.MeanTravelMinutes),
            MeanResponseMinutes = Mean("meanResponseMinutes", run => run.MeanResponseMinutes),
            MedianResponseMinutes = Mean("medianResponseMinutes", run => run.MedianResponseMinutes),
            P90ResponseMinutes = Mean("p90ResponseMinutes", run => run.P90ResponseMinutes),
            Survival = first.Survival is null ? null : Mean("survival", run => run.Survival ?? 0, 1),
            Policy = first.Policy is null ? null : Effect(first.Policy),
            Workloads = [.. first.Workloads.Select((workload, at) => workload with { Busy = runs.Average(run => run.Workloads[at].Busy) })],
            Zones = ReplicationMeans.Groups(runs, run => run.Zones),
            Districts = ReplicationMeans.Groups(runs, run => run.Districts),
            Types = ReplicationMeans.Groups(runs, run => run.Types),
            Dispatches = ReplicationMeans.Dispatches(runs),
            Curve = [.. first.Curve.Select((point, at) => point with { Share = runs.Average(run => run.Curve[at].Share) })],
            Intervals = intervals,
            Notes = conditions.Arrivals == ArrivalPattern.Replay ? [.. first.Notes, ReplayNote] : first.Notes,
            Seconds = runs.Sum(run => run.Seconds),
        };
    }
}
