namespace Alcance.Location;

/// <summary>Local search for a p-center whose only limits are the number of bases and locks.</summary>
internal sealed class CentreSearch(Incumbents found, Radii radii, RandomSource random)
{
    private const int SliceSteps = 500, FirstSlices = 20;

    private double Reached => -found.Best!.Value;

    /// <summary>Bisects with short searches, down to a radius that is not ruled out.</summary>
    /// <returns>How much trouble each zone gave in the last search that failed; null if none did.</returns>
    public long[]? Bisect(double floor, SearchResources resources)
    {
        long[]? trouble = null;
        while (floor < Reached && !resources.IsSpent())
        {
            var (radius, next) = radii.Around(floor + 0.6 * (Reached - floor), Reached);
            var search = At(radius);
            if (search.Search(radii.MostBases, SliceSteps + 10 * radii.MostBases, random, resources) && Offer(search)) continue;
            (floor, trouble) = (Math.Max(next, radius * (1 + Radii.Fine)), search.Weights);
        }

        return trouble;
    }

    /// <summary>Seeks ever smaller radii. After each failure it asks for less, and searches twice as long.</summary>
    public void Polish(double floor, long mostSlices, SearchResources resources, CancellationToken stop)
    {
        bool GoesOn() => floor < Reached * (1 - found.Gap) && !stop.IsCancellationRequested && !resources.IsSpent();
        for (var (share, slices) = (0.2, (long)FirstSlices); slices <= mostSlices && GoesOn();)
        {
            var (search, isFound) = (At(radii.Around(Reached - share * (Reached - floor), Reached).AtMost), false);
            for (var slice = 0L; slice < slices && !isFound && GoesOn(); slice++)
            {
                isFound = search.Search(radii.MostBases, SliceSteps, random, resources);
            }

            if (!isFound || !Offer(search)) (share, slices) = (Math.Max(0.03, 0.7 * share), 2 * slices);
        }
    }

    private WeightedCovering At(double radius) => new(radii.Covers(radius), found.Program.Limits.Locked, Radii.Bases(found.Best!.Counts));

    private bool Offer(WeightedCovering search)
    {
        var counts = found.Program.Limits.NoUnits();
        foreach (var site in search.Open) counts[0][site] = 1;
        return found.Offer(counts);
    }
}
