namespace Alcance.Location;

/// <summary>Solves each group of units alone where nothing ties them together. One search would multiply their trees.</summary>
internal static class Decomposition
{
    public static bool Applies(Incumbents found)
    {
        var (statement, limits) = (found.Statement, found.Statement.Limits);
        return found.Wanted == 1 && limits.Groups > 1 && limits.Units.Sum() > 0
            && statement is { BasePrice: 0, Goals: [], Floors: [] } && !statement.Covers.Exists(cover => cover.Required)
            && limits is { MaxMoves: null, MaxShiftMoves: null, Budget: null, Tandem: false }
            && !limits.BasesBind() && !limits.Locked.Contains(true) && limits.Candidates() is { Length: > 0 } sites
            && !Array.Exists(sites, limits.CapacityBinds);
    }

    public static void Solve(Incumbents found, Effort effort)
    {
        var limits = found.Statement.Limits;

        // The smallest goes first, and leaves the time that it does not need to the others.
        int[] groups =
            [.. Enumerable.Range(0, limits.Groups).Where(group => limits.Units[group] > 0).OrderBy(group => limits.Units[group])];
        var parts = Array.ConvertAll(groups, group => new Incumbents(found.Statement.Under(Alone(limits, group)), gap: found.Gap));
        var reports = Array.ConvertAll(parts, part => (part.Best, Bound: part.Statement.Ceiling()));

        // Progress is shown from a copy, because the order in which parts report depends on threads.
        var (turn, shown) = (new Lock(), new Incumbents(found.Statement) { Changed = found.Changed });
        effort.Each(parts.Length, index =>
        {
            var part = parts[index];
            part.Changed = _ =>
            {
                lock (turn)
                {
                    reports[index] = (part.Best, Math.Min(reports[index].Bound, part.Bound));
                    if (found.Changed is not null) Join(shown);
                }
            };
            var rounds = Math.Ceiling((double)(parts.Length - index) / effort.Threads);
            int[][] Own(int[][] start) => [.. start.Select((counts, group) => group == groups[index] ? counts : new int[counts.Length])];
            new CoverSolver(part, effort.Share(1 / rounds) with { Starts = [.. effort.Starts.Select(Own)] }).Solve();
        });
        Join(found);

        void Join(Incumbents whole)
        {
            var counts = limits.NoUnits();
            for (var index = 0; index < groups.Length; index++) reports[index].Best?.Counts[groups[index]].CopyTo(counts[groups[index]], 0);
            whole.Offer(counts);
            whole.Prove(reports.Sum(report => report.Bound));
        }
    }

    private static Limits Alone(Limits limits, int only) => limits with
    {
        Units = [.. limits.Units.Select((units, group) => group == only ? units : 0)],
        Most = [.. limits.Most.Select((most, group) => group == only ? most : new int[most.Length])],
    };
}
