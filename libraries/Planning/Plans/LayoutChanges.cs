namespace Alcance.Planning;

/// <summary>Changes to today's layout that can be made one at a time, chosen by the hypercube. A judge then gives their figures.</summary>
internal sealed class LayoutChanges(StudyContext study, PlanSearch search, Conditions conditions, Layout today)
{
    /// <summary>Later moves are made several at a time, so that there are no more steps than this.</summary>
    private const int MostSteps = 10;

    /// <summary>So many of the moves that last looked best are tried again for each step.</summary>
    private const int Retried = 3;

    /// <summary>The approximation orders the moves about as the exact method would, in far less time.</summary>
    private Conditions Quick => OptionSet.Without(conditions, option => !option.IsHonouredBy(HonouredBy.Approx)) with
    {
        Method = EvaluationMethod.Approx,
    };

    /// <summary>Each step is the move that gains most after those before it.</summary>
    public async Task<List<Stage<Layout>>> Steps(Layout goal)
    {
        var left = Move.Between(study.City, today, goal)
            .SelectMany(move => Enumerable.Repeat(move with { Units = 1 }, move.Units)).ToList();
        var (layouts, gains) = (new List<Layout> { today }, new Dictionary<Move, double>());
        for (var reached = await Merit(today); left.Count > 1 && !study.Deadline.IsNear;)
        {
            var tried = left.Distinct().ToList();
            if (gains.Count > 0) tried = [.. tried.OrderByDescending(move => gains[move]).Take(Retried)];
            var merits = await Task.WhenAll(tried.Select(move => Merit(After(layouts[^1], move))));
            foreach (var (move, merit) in tried.Zip(merits)) gains[move] = merit - reached;
            var next = tried.MaxBy(move => gains[move])!;
            reached += gains[next];
            layouts.Add(After(layouts[^1], next));
            left.Remove(next);
        }

        if (left.Count == 0) return [];
        layouts.Add(goal);
        var (count, steps) = (layouts.Count - 1, Math.Min(layouts.Count - 1, MostSteps));
        var ends = Enumerable.Range(0, steps + 1)
            .Select(at => layouts[at + (int)Math.Round((count - steps) * Math.Pow((double)at / steps, 3))]).ToList();
        return [.. ends.Zip(ends.Skip(1), (from, to) => new Stage<Layout>(to, Costs.Between(study.City, from, to)))];
    }

    /// <summary>The best move, the best place for one more unit of each type that has a cost, and the best move to a new site.</summary>
    public async Task<List<Stage<Layout>>> Investments()
    {
        var city = study.City;
        if (!city.HasCosts || !today.Equals(city.Current)) return [];
        var units = city.Fleet.Index().ToDictionary(type => type.Item.Name, type => today.UnitsOf(type.Index));
        var move = search.Alone with { Fleet = units, MaxMoves = 1, Starts = [today] };
        var others = city.Sites.Index().Where(site => !site.Item.IsNew && today.UnitsAt(site.Index) == 0).Select(site => site.Item.Id);
        List<(StepKind Kind, Problem Problem)> problems = [(StepKind.Move, move)];
        problems.AddRange(city.Fleet.Where(type => type.CostPerHour is not null)
            .Select(type => (StepKind.Add, move with { MaxMoves = 0, Add = new Dictionary<string, int> { [type.Name] = 1 } })));
        if (city.Sites[^1].IsNew) problems.Add((StepKind.Build, move with { NewSites = true, Forbid = [.. move.Forbid.Union(others)] }));

        var layouts = await Task.WhenAll(problems.Select(each => PlanSearch.Try(study.Search(each.Problem, conditions))));
        var found = problems.Zip(layouts, (each, layout) => (each.Kind, Layout: layout));
        return
        [
            .. from each in found
               where each.Layout?.Equals(today) == false
               let step = Costs.Between(city, today, each.Layout)
               where step.Kind == each.Kind
               select new Stage<Layout>(each.Layout, step),
        ];
    }

    private static Layout After(Layout layout, Move move)
    {
        var leaving = layout.Placements.FirstOrDefault(placed => placed.Site == move.From && placed.Type == move.Type);
        var kept = layout.Placements.Select(placed => ReferenceEquals(placed, leaving) ? placed with { Units = placed.Units - 1 } : placed);
        return new(move.To is { } site ? kept.Append(new(site, move.Type, 1)) : kept);
    }

    private async Task<double> Merit(Layout layout) =>
        layout.Units > 0 && (await study.Evaluate(new(layout, Quick) { Brief = true })).Performance is { } found
            ? search.Merit(found)
            : -1e6;
}
