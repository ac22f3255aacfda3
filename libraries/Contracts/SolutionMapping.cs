using Alcance.Domain;

namespace Alcance.Contracts;

public static class SolutionMapping
{
    public static V1.Solution ToMessage(this Solution solution, City city)
    {
        var message = new V1.Solution
        {
            Status = solution.Status switch
            {
                SolveStatus.Optimal => V1.SolveStatus.Optimal,
                SolveStatus.Feasible => V1.SolveStatus.Feasible,
                _ => V1.SolveStatus.Infeasible,
            },
            Seconds = solution.Seconds,
            Layout = { solution.Layout.ToMessage(city) },
            Alternatives =
            {
                solution.Alternatives.Select(a => new V1.Alternative { Objective = a.Objective, Layout = { a.Layout.ToMessage(city) } }),
            },
            Shifts = { solution.Shifts.Select(s => new V1.ShiftLayout { Shift = s.Shift, Layout = { s.Layout.ToMessage(city) } }) },
            Notes = { solution.Notes },
        };
        if (solution.Objective is { } objective) message.Objective = objective;
        if (solution.Bound is { } bound) message.Bound = bound;
        if (solution.Gap is { } gap) message.Gap = gap;
        if (solution.Reason is { } reason) message.Reason = reason;
        return message;
    }

    public static V1.Measures ToMessage(this Measures measures, City city)
    {
        static V1.GroupCoverage Group(GroupCoverage group) => new() { Name = group.Name, Coverage = group.Coverage };
        var message = new V1.Measures
        {
            Bases = measures.Bases,
            Units = measures.Units,
            Coverage = measures.Coverage,
            Types_ = { measures.Types.Select(Group) },
            Districts = { measures.Districts.Select(Group) },
            UnreachedZones = { measures.UnreachedZones.Select(zone => city.Zones[zone].Id) },
            Driving =
            {
                measures.Driving.Select(d => new V1.BaseDriving
                {
                    Site = city.Sites[d.Site].Id, CallsPerMonth = d.CallsPerMonth, KilometresPerMonth = d.KilometresPerMonth,
                }),
            },
            Cost = measures.Cost,
            Moves = { measures.Moves.Select(move => move.ToMessage(city)) },
        };
        if (measures.MeanMinutes is { } mean) message.MeanMinutes = mean;
        if (measures.WorstMinutes is { } worst) message.WorstMinutes = worst;
        return message;
    }

    private static V1.Move ToMessage(this Move move, City city)
    {
        var message = new V1.Move { Type = city.Fleet[move.Type].Name, Units = move.Units };
        if (move.From is { } from) message.From = city.Sites[from].Id;
        if (move.To is { } to) message.To = city.Sites[to].Id;
        return message;
    }
}
