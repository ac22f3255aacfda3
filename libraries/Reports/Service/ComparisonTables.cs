using Alcance.Reports.Text;
using Columns = System.Collections.Generic.IEnumerable<(
    string, Alcance.Reports.Text.Format, System.Func<Alcance.Reports.Service.Row, object?>)>;

namespace Alcance.Reports.Service;

/// <summary>Two sets of figures as tables. Each is null where the figures have nothing for it.</summary>
/// <param name="prefix">Begins each sheet's name, since a workbook may hold two comparisons.</param>
internal sealed class ComparisonTables(Comparison comparison, string prefix, Language say)
{
    public IEnumerable<Table> All() =>
        new[] { Priorities(), Parts(), Hours(), Weekdays(), Districts(), Bases(), Units(), Hospitals(), Curves() }.OfType<Table>();

    public Table? Priorities()
    {
        string Title(Row row) => row.Any.HasStandardMinutes
            ? $"{row.Name} ({say["target", "meta", "objetivo"]}: {say.Percent(row.Any.Target, 0)} "
                + $"{say["in", "em", "en"]} {say.Amount(row.Any.StandardMinutes)}\u00a0min)"
            : row.Name;
        return Long(
            say["priorities", "prioridades", "prioridades"],
            comparison.Priorities(say).SelectMany(row => Measure.Headline.Select(measure => (row with { Name = Title(row) }, measure))));
    }

    public Table? Parts() => Long(say["parts", "etapas", "etapas"], Measure.Parts.Select(measure => (comparison.Overall, measure)));

    public Table? Hours() =>
        Calls(say["hours", "horas", "horas"], say["Hour", "Hora", "Hora"], figures => figures.Hours, hour => $"{hour}h");

    public Table? Districts() => Calls(
        say["districts", "distritos", "distritos"], say["District", "Distrito", "Distrito"],
        all => all.Districts.OrderByDescending(d => d.Calls), name => name);

    public Table? Hospitals() => Wide(
        say["hospitals", "hospitais", "hospitales"],
        comparison.Rows(figures => figures.Hospitals),
        [
            ("Hospital", Format.Text, row => row.Name),
            .. Weekly(say["Patients a week", "Pacientes por semana", "Pacientes por semana"]),
            .. Each(Measure.Transport),
            .. Each(Measure.Handover),
        ]);

    /// <summary>What a council gets if it will not make every move at once.</summary>
    public Table? Steps(IEnumerable<MoveOption> options)
    {
        Row Of(MoveOption step) =>
            new(Terms.AtMost(step.MaxMoves, say), null, step.Figures.HasOverloaded ? null : step.Figures.Overall, step.Difference?.Overall);
        List<Row> steps = [.. options.Where(step => step.Figures is not null).Select(Of)];
        if (steps.Count == 0 || comparison is not { Before: { } today, After: { } proposal }) return null;
        return Wide(
            say["fewer moves", "menos mudanças", "menos cambios"],
            [new(today.Name, null, today.Steady?.Overall, null), .. steps, comparison.Overall with { Name = proposal.Name }],
            [
                (say["Layout", "Opção", "Opción"], Format.Text, row => row.Name),
                (Measure.InTime.Name(say), Format.Percent,
                    row => row.After is null ? say["overloaded", "sobrecarga", "sobrecarga"] : Measure.InTime.Of(row.After)),
                .. ChangeInTime(),
                .. Measure.Headline.Skip(1).Select(measure =>
                    (measure.Name(say), measure.Format, (Func<Row, object?>)(row => measure.Of(row.After)))),
            ]);
    }

    private Table? Weekdays() => Calls(
        say["weekdays", "dias", "días"],
        say["Day", "Dia", "Día"],
        figures => figures.Weekdays,
        day => say != Language.English && Domain.Week.DayNames.ToList().IndexOf(day) is >= 0 and var at ? Terms.Day(at, say) : day);

    private Table? Bases() => Work("bases", "Base", figures => figures.Bases);

    private Table? Units() => Work(say["units", "unidades", "unidades"], say["Unit", "Unidade", "Unidad"], figures => figures.Units);

    private Table? Curves() => Table.Of<(Row Row, double Minutes)>(
        Sheet(say["distribution", "distribuição", "distribución"]),
        comparison.Priorities(say).SelectMany(row => row.Any.Curve.Select(point => (row, point.Minutes))),
        [
            (say["Calls", "Chamados", "Llamadas"], Format.Text, at => at.Row.Name),
            (say["Within", "Em até", "Hasta"], Format.Minutes, at => at.Minutes),
            .. comparison.Sets.Select(set => (set.Name, Format.Percent, ShareReached(set))),
        ]);

    private Func<(Row Row, double Minutes), object?> ShareReached(FigureSet set) =>
        at => comparison.In(at.Row, set)?.Curve.FirstOrDefault(point => point.Minutes == at.Minutes)?.Share;

    private string Sheet(string name) => $"{prefix} – {name}";

    /// <summary>A line for each figure. The interval is that of the change or, where nothing changes, of the figure itself.</summary>
    private Table? Long(string name, IEnumerable<(Row Row, Measure Measure)> lines)
    {
        object? Value((Row Row, Measure Measure) line, FigureSet set) => set.Steady is null
            ? say["overloaded", "sobrecarga", "sobrecarga"]
            : Quantity.Of(line.Measure.Of(comparison.In(line.Row, set)), line.Measure.Format);
        Quantity? End((Row Row, Measure Measure) line, bool low) => line.Row.ChangeIn(line.Measure) is { } change
            ? Quantity.Of(low ? change.Low : change.High, line.Measure.ChangeFormat)
            : comparison.Before is null && line.Measure != Measure.Unreached && line.Measure.IntervalIn(line.Row.After) is { } range
                ? new(low ? range.Low : range.High, line.Measure.Format)
                : null;
        var table = Table.Of<(Row Row, Measure Measure)>(
            Sheet(name),
            lines.Where(line => (line.Measure.Of(line.Row.Before) ?? line.Measure.Of(line.Row.After)) is not null),
            [
                (say["Calls", "Chamados", "Llamadas"], Format.Text, line => line.Row.Name == "" ? null : line.Row.Name),
                (say["Figure", "Indicador", "Indicador"], Format.Text, line => line.Measure.Name(say)),
                .. comparison.Sets.Select(set =>
                    (set.Name, Format.Amount, (Func<(Row, Measure), object?>)(line => Value(line, set)))),
                (say["Change", "Variação", "Variación"], Format.Amount,
                    line => Quantity.Of(line.Row.ChangeIn(line.Measure)?.Value, line.Measure.ChangeFormat)),
                (say["95% interval: from", "Intervalo de 95%: de", "Intervalo del 95%: de"], Format.Amount, line => End(line, low: true)),
                (say["to", "a", "a"], Format.Amount, line => End(line, low: false)),
            ]);
        return table is null ? null : table with { IsGrouped = true };
    }

    private Table? Calls(string name, string title, Func<ServiceFigures, IEnumerable<GroupFigures>> breakdown, Func<string, string> label)
    {
        var days = (comparison.After?.Steady ?? comparison.Before?.Steady)?.Days;
        return Wide(
            name,
            comparison.Rows(breakdown).Where(row => row.Before?.Calls > 0 || row.After?.Calls > 0),
            [
                (title, Format.Text, row => label(row.Name)),
                (say[
                    $"Calls in {days:0} days",
                    $"Chamados em {days:0} dias",
                    $"Llamadas en {days:0} días"], Format.Count, row => row.Any.Calls),
                .. Each(Measure.InTime),
                .. ChangeInTime(),
                .. Each(Measure.Mean),
                .. Each(Measure.BusyUnits),
                .. Each(Measure.Unreached).Where(_ => comparison.Difference?.Overall is { Calls: 0, Unreached: >= 1 }),
            ]);
    }

    private Table? Work(string name, string title, Func<ServiceFigures, IEnumerable<GroupFigures>> breakdown) => Wide(
        name,
        comparison.Rows(breakdown),
        [
            (title, Format.Text, row => row.Name),
            .. Weekly(say["Jobs a week", "Saídas por semana", "Servicios por semana"]),
            .. Each(Measure.Utilisation),
            .. Each(Measure.Mean),
        ]);

    private Table? Wide(string name, IEnumerable<Row> rows, Columns columns) => Table.Of(Sheet(name), rows, columns);

    private Columns ChangeInTime() =>
    [
        (say["Change", "Variação", "Variación"], Format.Points, row => row.ChangeIn(Measure.InTime)?.Value),
        (say[
            "Give or take",
            "Margem",
            "Margen"], Format.Margin, row => row.ChangeIn(Measure.InTime) is { } by ? (by.High - by.Low) / 2 : null),
    ];

    private Columns Each(Measure measure) => Each(measure.Name(say), measure.Format, (group, _) => measure.Of(group));

    private Columns Weekly(string title) =>
        Each(title, Format.Count, (group, set) => group is { HasJobs: true } ? 7 * group.Jobs / set.Figures.Days : null);

    private Columns Each(string title, Format format, Func<GroupFigures?, FigureSet, double?> value) =>
        from set in comparison.Sets
        select ($"{title}: {set.Name}", format, (Func<Row, object?>)(row => value(comparison.In(row, set), set)));
}
