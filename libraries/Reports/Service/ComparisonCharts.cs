using System.Globalization;
using Alcance.Reports.Plots;
using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>Two sets of figures as plots. Each is left out where the figures have nothing for it.</summary>
/// <param name="prefix">Begins each file's name.</param>
internal sealed class ComparisonCharts(Comparison comparison, string prefix, Language say)
{
    private const int MostPriorities = 12, MostDistricts = 50;

    public IReadOnlyList<Figure> Distributions() =>
        [.. comparison.Priorities(say).Take(1 + MostPriorities).Select(Distribution).OfType<Figure>()];

    public IReadOnlyList<Figure> Hours() =>
        [.. new[] { ByHour("response", Measure.Mean), ByHour("busy", Measure.BusyUnits) }.OfType<Figure>()];

    public IReadOnlyList<Figure> Districts() =>
        [.. new[] { ByDistrict("response", Measure.Mean), ByDistrict("busy", Measure.BusyUnits) }.OfType<Figure>()];

    public IEnumerable<Figure> All() => Distributions().Concat(Hours()).Concat(Districts());

    private List<Series> Lines(Func<FigureSet, IEnumerable<(double X, double Y)>> points) =>
    [
        .. from set in comparison.Sets
           let isBefore = ReferenceEquals(set, comparison.Before)
           let line = new Series(set.Name, isBefore ? Palette.Ink : Palette.After, [.. points(set)], Dashed: isBefore, Dots: false)
           where line.Points.Count > 0
           select line,
    ];

    /// <summary>A priority's name may be anything, so its file has its rank instead.</summary>
    private Figure? Distribution(Row row, int rank)
    {
        var whole = Lines(set => comparison.In(row, set)?.Curve.Select(point => (point.Minutes, point.Share)) ?? []);
        if (whole.Count == 0) return null;
        var longest = 2 * Math.Max(row.Before?.P90Minutes ?? 0, row.After?.P90Minutes ?? 0);
        var last = Math.Min(whole.Max(line => line.Points[^1].X), longest);
        var minutes = Axis.Over(say[
            "Minutes from the call",
            "Minutos desde o chamado",
            "Minutos desde la llamada"], [0, last, row.Any.StandardMinutes], say.Amount);
        var series = whole.ConvertAll(line => line with { Points = [.. line.Points.Where(point => point.X <= minutes.To)] });
        var plot = new LinePlot(minutes, new(say[
            "Calls reached", "Chamados atendidos", "Llamadas atendidas"], 0, 1, 0.2, share => say.Percent(share, 0)));
        return new(
            rank == 0 ? $"{prefix}-distribution" : $"{prefix}-distribution-{rank}",
            row.Name,
            say[
                "Of the calls that a unit reached, the share reached by each minute.",
                "Dos chamados a que uma unidade chegou, a parcela atendida até cada minuto.",
                "De las llamadas a las que llegó una unidad, la proporción atendida hasta cada minuto."],
            LinePlot.Width,
            LinePlot.HeightWith(series),
            $"{plot.Draw(series)}{(row.Any.HasStandardMinutes ? plot.Mark(row.Any.StandardMinutes, Terms.Standard(say)) : null)}");
    }

    private Figure? ByHour(string name, Measure measure)
    {
        var rows = comparison.Rows(figures => figures.Hours);
        var series = Lines(set =>
            from row in rows
            let value = measure.Of(comparison.In(row, set))
            where value is not null
            select (double.Parse(row.Name, CultureInfo.InvariantCulture), value.Value));
        if (series.Count == 0) return null;
        var hours = new Axis(say["Hour of the day", "Hora do dia", "Hora del día"], 0, 24, 3, hour => $"{hour}h");
        return new(
            $"{prefix}-{name}-by-hour",
            $"{measure.Name(say)} {say["by hour", "por hora", "por hora"]}",
            measure == Measure.Mean
                ? say["By the hour in which the call came.", "Pela hora em que o chamado chegou.", "Según la hora en que entró la llamada."]
                : say[
                    "The mean number of units on a job.",
                    "O número médio de unidades em atendimento.",
                    "El número medio de unidades en un servicio."],
            LinePlot.Width,
            LinePlot.HeightWith(series),
            new LinePlot(hours, Scale(measure, series)).Draw(series));
    }

    private Figure? ByDistrict(string name, Measure measure)
    {
        var all = comparison.Rows(figures => figures.Districts).FindAll(row => row.Before?.Calls > 0 || row.After?.Calls > 0);
        var rows = all.OrderByDescending(row => row.Any.Calls).Take(MostDistricts).ToList();
        var series = Lines(set =>
            from row in rows.Index()
            let value = measure.Of(comparison.In(row.Item, set))
            where value is not null
            select ((double)row.Index, value.Value));
        if (series.Count == 0) return null;
        var plot = new DotPlot(rows.ConvertAll(row => row.Name), Scale(measure, series));
        var caption = measure == Measure.Mean
            ? say[
                "The districts with the most calls come first. Those with few vary much by chance.",
                "Os distritos com mais chamados vêm primeiro. Os de poucos variam muito por acaso.",
                "Primero van los distritos con más llamadas. Los que tienen pocas varían mucho por azar."]
            : say[
                "The mean number of units on the district's calls.",
                "O número médio de unidades nos chamados do distrito.",
                "El número medio de unidades en llamadas del distrito."];
        if (all.Count > rows.Count) caption += say[
            $" The first {rows.Count} are shown.", $" Aparecem os {rows.Count} primeiros.", $" Se muestran los {rows.Count} primeros."];
        var title = $"{measure.Name(say)} {say["by district", "por distrito", "por distrito"]}";
        return new($"{prefix}-{name}-by-district", title, caption, LinePlot.Width, plot.Height, plot.Draw(series));
    }

    /// <summary>From zero, so that a small gap looks small.</summary>
    private Axis Scale(Measure measure, List<Series> series) => Axis.Over(
        measure == Measure.Mean ? say["Minutes", "Minutos", "Minutos"] : say["Units", "Unidades", "Unidades"],
        series.SelectMany(line => line.Points).Select(point => point.Y).Append(0),
        say.Amount);
}
