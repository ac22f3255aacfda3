namespace Alcance.Location;

/// <summary>A constraint that the user could loosen, in steps from its given value (step 0) to as good as none (the last).</summary>
/// <param name="Given">The constraint as the user gave it: "--bases 3".</param>
/// <param name="Remedy">A step in words: "--bases 5".</param>
/// <param name="IsOption">The user asked for it, so it can be named as part of a conflict even where it does not act alone.</param>
internal sealed record Lever(string Field, string Given, long Steps, Func<Problem, long, Problem> Pull, Func<long, string> Remedy, bool IsOption = true)
{
    public static List<Lever> Of(Setting setting, Region region)
    {
        var (city, problem, levers) = (setting.City, setting.Problem, new List<Lever>());
        void Drop(bool given, string field, IReadOnlyList<string> ids, Func<Problem, Problem> without)
        {
            var flag = Options.Flag(field);
            if (given) levers.Add(new(field, $"{flag} {string.Join(',', ids)}".TrimEnd(), 1, (p, _) => without(p), _ => $"leave out {flag}"));
        }

        // Values lie on a grid of so many to the unit, and move towards the loosest.
        void Vary(string field, double? given, double loosest, int grid, Func<Problem, double, Problem> with, bool isOption = true, Func<double, double>? snap = null)
        {
            if (given is not { } from || from == loosest) return;
            var (flag, sign) = (Options.Flag(field), Math.Sign(loosest - from));
            var first = Math.Floor(sign * from * grid + 1e-9);
            double At(long step) => sign * (first + step) / grid + 0;
            var steps = Math.Max(1, (long)Math.Min(1e17, Math.Ceiling(sign * loosest * grid) - first));
            levers.Add(new(field, $"{flag} {from}", steps, (p, step) => with(p, At(step)), step => $"use {flag} {snap?.Invoke(At(step)) ?? At(step)}", isOption));
        }

        var longest = LongestUpTo(region.Times, double.MaxValue);
        void VaryMinutes(string field, double? given, double most, Func<Problem, double, Problem> with) =>
            Vary(field, given < most ? given : null, most, 1000, with, snap: minutes => Math.Ceiling(LongestUpTo(region.Times, minutes) * 1000 - 1e-7) / 1000);

        var units = Math.Max(setting.Units, city.Current?.Units ?? 0);
        var mostUnits = Math.Clamp(city.Sites.Count * city.Fleet.Count + units, units, SizeLimits.Units) - problem.Add.Values.Sum();
        var guarantee = setting.Model.Guarantee(setting);
        if (guarantee?.Field == "standard") VaryMinutes("standard", setting.StandardMinutes, longest, (p, v) => p with { StandardMinutes = v });
        VaryMinutes("outer_standard", problem.OuterStandardMinutes, longest, (p, v) => p with { OuterStandardMinutes = v });
        VaryMinutes("max_minutes", problem.MaxMinutes, longest, (p, v) => p with { MaxMinutes = v });
        Vary("inner_share", problem.InnerShare, 0, 1000, (p, v) => p with { InnerShare = v });
        Vary("district_floor", problem.DistrictFloor, 0, 1000, (p, v) => p with { DistrictFloor = v });
        if (city.HasCalls) Vary("max_calls_per_base", problem.MaxCallsPerBase, Math.Max(city.Weights().Sum(), problem.MaxCallsPerBase ?? 0), 1, (p, v) => p with { MaxCallsPerBase = v });
        Vary("budget", problem.Budget, Math.Max(city.Sites.Sum(site => site.Cost(units)), problem.Budget ?? 0), 100, (p, v) => p with { Budget = v });
        Vary("max_moves", problem.MaxMoves, Math.Max(units, problem.MaxMoves ?? 0), 1, (p, v) => p with { MaxMoves = (int)v });
        Vary("max_shift_moves", problem.MaxShiftMoves, Math.Max(mostUnits, problem.MaxShiftMoves ?? 0), 1, (p, v) => p with { MaxShiftMoves = (int)v });
        Vary("bases", problem.Bases, Math.Max(city.Sites.Count, problem.Bases ?? 0), 1, (p, v) => p with { Bases = (int)v });
        Vary("capacity", problem.Capacity, Math.Max(units, problem.Capacity ?? 0), 1, (p, v) => p with { Capacity = (int)v });
        Drop(problem.Lock.Count > 0, "lock", problem.Lock, p => p with { Lock = [] });
        Drop(problem.Forbid.Count > 0, "forbid", problem.Forbid, p => p with { Forbid = [] });
        Drop(problem.CurrentSitesOnly, "current_sites_only", [], p => p with { CurrentSitesOnly = false });
        if (setting.Model.Info.Honours.Contains("units"))
        {
            var given = problem.Units ?? city.Units;
            Vary("units", given, Math.Max(given, mostUnits), 1, (p, v) => p with { Units = (int)v }, isOption: false);
            if (levers is [.., { Field: "units" } last]) levers[^1] = last with { Given = $"a fleet of {Wording.Count(setting.Units, "unit")}" };
        }

        if (!problem.NewSites && city.Sites.Any(site => site.IsNew))
        {
            levers.Add(new("new_sites", "the sites that exist today", 1, (p, _) => p with { NewSites = true }, _ => "add --new-sites", false));
        }

        return levers;
    }

    public Problem Released(Problem problem) => Pull(problem, Steps);

    /// <summary>The largest time in a matrix that is at most a limit: the smallest standard that covers what the limit covers.</summary>
    private static double LongestUpTo(Matrix times, double limit)
    {
        var longest = 0.0;
        foreach (var minutes in times.Values.Span)
        {
            if (minutes > longest && minutes <= limit) longest = minutes;
        }

        return longest;
    }
}
