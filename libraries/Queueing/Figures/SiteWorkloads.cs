namespace Alcance.Queueing;

/// <summary>Extends the workloads of a layout's bases to every site.</summary>
internal static class SiteWorkloads
{
    /// <remarks>
    /// A zone is as busy as the units that answer its calls. A site that is no base takes the mean over the zones that it would
    /// serve first, being as near to them as any base; with no such zone, it takes the value of the nearest zone.
    /// </remarks>
    public static double[] Of(Region region, Layout layout, Performance performance)
    {
        QueueingSystem.Check(region.City, layout);
        if (!performance.Workloads.Select(workload => workload.Site).Distinct().SequenceEqual(layout.Bases))
        {
            throw new InputException("The evaluation is of another layout.", "layout");
        }

        static double Mean(IEnumerable<Workload> workloads) => workloads.Sum(w => w.Units * w.Busy) / workloads.Sum(w => w.Units);
        var own = performance.Workloads.GroupBy(workload => workload.Site).ToDictionary(site => site.Key, Mean);
        var zones = performance.Dispatches.GroupBy(dispatch => dispatch.Zone).Select(answers => (
            Zone: answers.Key,
            Calls: answers.Sum(answer => answer.Share),
            Busy: answers.Sum(answer => answer.Share * own[answer.Site]) / answers.Sum(answer => answer.Share),
            NearestBase: layout.Bases.Min(site => region.Times[answers.Key, site]))).ToArray();

        double Estimate(int site)
        {
            var (calls, busy, nearest, atNearest) = (0.0, 0.0, Matrix.Unreachable, Mean(performance.Workloads));
            foreach (var zone in zones)
            {
                var minutes = region.Times[zone.Zone, site];
                if (minutes <= zone.NearestBase) (calls, busy) = (calls + zone.Calls, busy + zone.Calls * zone.Busy);
                if (minutes < nearest) (nearest, atNearest) = (minutes, zone.Busy);
            }

            return Math.Min(1, calls > 0 ? busy / calls : atNearest);
        }

        return [.. Enumerable.Range(0, region.Times.Columns).Select(site => own.TryGetValue(site, out var busy) ? busy : Estimate(site))];
    }
}
