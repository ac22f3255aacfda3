using Alcance.Domain;

namespace Alcance.Contracts;

public static class ComplianceMapping
{
    public static V1.ComplianceTable ToMessage(this PostingTable table, City city)
    {
        var message = new V1.ComplianceTable
        {
            Objective = table.Objective,
            Bound = table.Bound,
            Busy = table.Busy,
            CallShare = table.CallShare,
            Levels =
            {
                table.Levels.Select(level => new V1.ComplianceLevel
                {
                    FreeUnits = level.Sites.Count,
                    Sites = { level.Sites.Select(site => city.Sites[site].Id) },
                    Probability = level.Probability,
                    Coverage = level.Coverage,
                    ExpectedCoverage = level.ExpectedCoverage,
                    Moves = level.Moves,
                }),
            },
        };
        if (table.Type is { } type) message.Type = city.Fleet[type].Name;
        if (table.StandardMinutes is { } minutes) message.StandardMinutes = minutes;
        return message;
    }

    public static PostingTable ToDomain(this V1.ComplianceTable table, City city)
    {
        var sites = Positions.Of(city.Sites, site => site.Id);
        var levels =
            from level in table.Levels
            let posts = level.Sites.Select(site => sites[site])
            select new TableLevel([.. posts], level.Probability, level.Coverage, level.ExpectedCoverage, level.Moves);
        return new(table.HasType ? city.TypeIndex(table.Type, "type") : null, table.Busy, table.CallShare, [.. levels], table.Bound);
    }
}
