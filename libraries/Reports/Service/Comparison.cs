namespace Alcance.Reports.Service;

/// <summary>A set of figures, and what the report calls it.</summary>
internal sealed record FigureSet(string Name, ServiceFigures Figures)
{
    /// <summary>Null where the units cannot carry the load. Such figures say only how long it was simulated, and are never shown.</summary>
    public ServiceFigures? Steady => Figures.HasOverloaded ? null : Figures;
}

/// <summary>What a change makes of a figure, with its 95 % interval where that is known.</summary>
internal sealed record Change(double Value, double? Low, double? High)
{
    public bool IsClear => Low > 0 || High < 0;
}

/// <summary>One group of calls or units, in both sets of figures.</summary>
internal sealed record Row(string Name, GroupFigures? Before, GroupFigures? After, GroupFigures? Difference)
{
    public GroupFigures Any => After ?? Before ?? new();

    public Change? ChangeIn(Measure measure)
    {
        if (Difference is null) return null;
        var range = measure.IntervalIn(Difference);
        if (measure != Measure.Unreached) return measure.Of(Difference) is { } value ? new(value, range?.Low, range?.High) : null;

        // The interval is of a count, which gives that of a share only where both sides had the same calls.
        var calls = Difference.Calls == 0 ? Any.Calls : (double?)null;
        return measure.Of(After) - measure.Of(Before) is { } share ? new(share, range?.Low / calls, range?.High / calls) : null;
    }
}

/// <summary>Two sets of figures side by side: a log and the model's replay of it, or a service without and with a change.</summary>
internal sealed record Comparison(FigureSet? Before, FigureSet? After, ServiceFigures? Difference = null)
{
    public IEnumerable<FigureSet> Sets => new[] { Before, After }.OfType<FigureSet>();

    public Row Overall => new("", Before?.Steady?.Overall, After?.Steady?.Overall, SteadyDifference?.Overall);

    private ServiceFigures? SteadyDifference => Before?.Steady is null || After?.Steady is null ? null : Difference;

    /// <summary>Null where the study has no figures from the model of operations.</summary>
    public static Comparison? OfForecast(StudyResult result, Language say) => result switch
    {
        { Plan.Operations: { KeepsToday: true, Current: { } today } plan } => new(null, new(Text.Terms.Today(plan, say), today)),
        { Plan.Operations: { } plan } when (plan.Current ?? plan.Recommended) is not null => new(
            Named(Text.Terms.Today(plan, say), plan.Current), Named(say[
                "Proposal", "Proposta", "Propuesta"], plan.Recommended), plan.Difference),
        { Roster: { } roster } => new(
            Named(roster.TodayAssumed
                ? say["Today, assumed", "Hoje, presumida", "Hoy, supuesta"]
                : say["Today", "Hoje", "Hoy"], roster.Current.Figures),
            Named(say["Proposal", "Proposta", "Propuesta"], roster.Recommended?.Figures),
            roster.Difference),
        { Simulate: { Baseline: null } alone } => new(null, Named(say["Model", "Modelo", "Modelo"], alone.Figures)),
        { Simulate: { } changed } => new(
            Named(say["As it is", "Como está", "Tal como está"], changed.Baseline),
            Named(say["With the changes", "Com as mudanças", "Con los cambios"], changed.Figures),
            changed.Difference),
        _ => null,
    };

    public static Comparison OfValidation(Validation validation, Language say) =>
        new(Named(say["Log", "Registro", "Registro"], validation.Observed), Named(say["Model", "Modelo", "Modelo"], validation.Simulated));

    /// <summary>All calls, and then each priority where there are several.</summary>
    public List<Row> Priorities(Language say) => Rows(figures => figures.Priorities) switch
    {
        [var only] => [only with { Name = say["All calls", "Todos os chamados", "Todas las llamadas"] }],
        var several =>
        [
            Overall with { Name = say["All calls", "Todos os chamados", "Todas las llamadas"] },
            .. several.Select(row => row with { Name = $"{say["Priority", "Prioridade", "Prioridad"]} {row.Name}" }),
        ],
    };

    public List<Row> Rows(Func<ServiceFigures, IEnumerable<GroupFigures>> breakdown)
    {
        ILookup<string, GroupFigures> ByName(ServiceFigures? figures) =>
            (figures is null ? [] : breakdown(figures)).ToLookup(group => group.HasPriority ? group.Priority : group.Name);
        var (before, after, difference) = (ByName(Before?.Steady), ByName(After?.Steady), ByName(SteadyDifference));
        return
        [
            .. from name in before.Concat(after).Select(same => same.Key).Distinct()
               select new Row(name, before[name].FirstOrDefault(), after[name].FirstOrDefault(), difference[name].FirstOrDefault()),
        ];
    }

    public GroupFigures? In(Row row, FigureSet set) => ReferenceEquals(set, Before) ? row.Before : row.After;

    private static FigureSet? Named(string name, ServiceFigures? figures) => figures is null ? null : new(name, figures);
}
