using Alcance.Contracts;
using Alcance.Reports.Plots;
using Alcance.Reports.Text;
using static Alcance.Reports.Text.Html;

namespace Alcance.Reports.Service;

/// <summary>A proposed roster as charts, and as a table for each base to pin up. A report with no roster has none.</summary>
internal sealed class RosterSheets(Findings findings, Language say)
{
    private const double Width = 960, Left = 250, Right = Width - 12;

    private readonly Domain.City city = findings.City;
    private readonly Domain.Roster? roster = findings.Duties.ToList().ToRoster(findings.City);

    public IEnumerable<Figure> Plots => new[] { OnDuty(), Duties(), FrontPlot() }.OfType<Figure>();

    public Markup? Charts() => Section(say["The roster", "A escala", "La programación de turnos"], Some(OnDuty(), Duties()));

    public Markup? Front() => FrontTable() is { } table
        ? Section(say["Hours against performance", "Horas e desempenho", "Horas y desempeño"], $"{Some(FrontPlot())}{table.ToHtml(say)}")
        : null;

    public Markup? ByBase() => roster is null ? null : Markup.Of($"""
        <aside class="appendix">
        {Section(say["The roster of each base", "A escala de cada base", "La programación de cada base"], $"{Bases()}")}
        </aside>
        """);

    public Table? FrontTable()
    {
        var front = findings.Study.Result.Roster?.Front ?? [];
        object? Share(AssessedRoster point, GroupFigures group) =>
            point.Figures.HasOverloaded ? say["overloaded", "sobrecarga", "sobrecarga"] : Measure.InTime.Of(group);
        var priorities = front.FirstOrDefault()?.Figures.Priorities is { Count: > 1 } several ? several.ToList() : [];
        return Table.Of<AssessedRoster>(say["Hours", "Horas", "Horas"], front,
        [
            (say["Hours a week", "Horas por semana", "Horas por semana"], Format.Count, point => point.Figures.UnitHours),
            (say["Vehicles", "Veículos", "Vehículos"], Format.Count, point => point.Vehicles),
            (say[
                "Cost a week",
                "Custo semanal",
                "Costo semanal"], Format.Count, point => point.Figures.HasWeeklyCost ? point.Figures.WeeklyCost : null),
            (Measure.InTime.Name(say), Format.Percent, point => Share(point, point.Figures.Overall)),
            .. priorities.Select((group, at) => (
                $"{say["Priority", "Prioridade", "Prioridad"]} {group.Priority}",
                Format.Percent,
                (Func<AssessedRoster, object?>)(point => Share(point, point.Figures.Priorities[at])))),
        ]);
    }

    private static Markup? Some(params Figure?[] figures) => Figures([.. figures.OfType<Figure>()]);

    private IEnumerable<Markup> Bases() => roster!.Duties.GroupBy(duty => duty.Site!.Value).OrderBy(own => own.Key).Select(Base);

    private Markup Base(IGrouping<int, Domain.Duty> duties)
    {
        static string Hours(Domain.Duty duty) => duty.Hours > 24
            ? $"{Domain.Week.Clock(duty.StartMinute)}, {duty.Hours} h"
            : $"{Domain.Week.Clock(duty.StartMinute)}–{Domain.Week.Clock(duty.StartMinute + 60 * duty.Hours)}";
        var rows = duties.GroupBy(duty => (duty.Unit, duty.Type, duty.StartMinute, duty.Hours))
            .OrderBy(same => same.Key.StartMinute).ToList();
        var days = Enumerable.Range(0, 7).Select(day => new Column(Terms.Day(day, say)));
        Column[] columns = [new(say["Unit", "Unidade", "Unidad"]), new(say["Type", "Tipo", "Tipo"]), .. days];
        var table = new Table("", columns, rows.ConvertAll(IReadOnlyList<object?> (same) =>
        [
            same.Key.Unit, city.Fleet[same.Key.Type].Name,
            .. Enumerable.Range(0, 7).Select(day => same.FirstOrDefault(duty => duty.Days.Has(day)) is { } duty ? Hours(duty) : "–"),
        ]));
        return $"""<div class="base"><h3>{Terms.Site(city.Sites[duties.Key], say)}</h3>{table.ToHtml(say)}</div>""";
    }

    private Figure? OnDuty()
    {
        if (roster is null || findings.Study.Result.Roster?.Current.Roster.ToRoster(city) is not { } today) return null;
        Series Of(string name, Domain.Roster own, string colour) => new(
            name,
            colour,
            [.. Enumerable.Range(0, 24).SelectMany(hour => new[] { hour, hour + 1 }.Select(at => ((double)at, Mean(own, hour))))],
            Dashed: own == today,
            Dots: false);
        static double Mean(Domain.Roster own, int hour) =>
            Enumerable.Range(0, 7).Average(day => own.Duties.Count(duty => duty.IsOnAt(60 * (24 * day + hour) + 30)));
        List<Series> series =
            [Of(say["Today", "Hoje", "Hoy"], today, Palette.Before), Of(say["Proposal", "Proposta", "Propuesta"], roster, Palette.After)];
        var counts = series.SelectMany(each => each.Points).Select(point => point.Y).Append(0);
        var units = Axis.Over(say["Units", "Unidades", "Unidades"], counts, say.Amount, 1);
        var plot = new LinePlot(new(say["Hour of the day", "Hora do dia", "Hora del día"], 0, 24, 3, say.Amount), units);
        var caption = say["The mean over the days of the week.", "A média dos dias da semana.", "La media de los días de la semana."];
        return new(
            "on-duty", say[
                "Units on duty", "Unidades de plantão", "Unidades de guardia"], caption, LinePlot.Width, LinePlot.HeightWith(series),
            plot.Draw(series));
    }

    private Figure? Duties()
    {
        const double Top = 46, Step = 15;
        if (roster is null) return null;
        static double X(double minute) => Left + minute / Domain.Week.DayMinutes * (Right - Left);
        var duties = roster.Duties.OrderBy(duty => (duty.Site, duty.StartMinute)).ToList();
        var drawing = new Markup();
        foreach (var hour in Enumerable.Range(0, 9).Select(tick => 3 * tick))
        {
            drawing.Add($"""
                <path d="M{X(60 * hour)} {Top - 4}V{Top + Step * duties.Count}" stroke="{Palette.Grid}"/>
                <text x="{X(60 * hour)}" y="{Top - 8}" text-anchor="middle" font-size="11" fill="{Palette.Muted}">{hour}h</text>
                """);
        }

        foreach (var (row, duty) in duties.Index())
        {
            var (y, end) = (Top + Step * row, duty.StartMinute + 60 * Math.Min(24, duty.Hours));
            var isFirst = row == 0 || duties[row - 1].Site != duty.Site;
            var site = isFirst ? Figure.Shorten(Terms.Site(city.Sites[duty.Site!.Value], say), 17) : "";
            var colour = Palette.OfType(duty.Type);
            Markup? Bar(double from, double to) => to <= from ? null : Markup.Of(
                $"""<rect x="{X(from)}" y="{y + 2}" width="{X(to) - X(from)}" height="{Step - 4}" rx="2" fill="{colour}"/>""");
            var label = $"{Figure.Shorten(city.Fleet[duty.Type].Name, 7)}, {Terms.Days(duty.Days.ToString(), say)}";
            drawing.Add($"""
                {(site == "" ? null : Markup.Of($"""<path d="M0 {y}H{Right}" stroke="{Palette.NoData}"/>"""))}
                <text x="0" y="{y + 11}" font-size="11" font-weight="600">{site}</text>
                <text x="{Left - 6}" y="{y + 11}" text-anchor="end" font-size="11">{Figure.Shorten(label, 23)}</text>
                {Bar(duty.StartMinute, Math.Min(end, Domain.Week.DayMinutes))}{Bar(0, end - Domain.Week.DayMinutes)}
                """);
        }

        var caption = say[
            "A row is a duty, on the days beside it. One that passes midnight goes on at the left.",
            "Cada linha é um plantão, nos dias indicados. O que passa da meia-noite continua à esquerda.",
            "Cada fila es una guardia, en los días indicados a su lado. La que pasa de medianoche continúa a la izquierda."];
        return new("duties", say[
            "Duties, by base", "Plantões, por base", "Guardias, por base"], caption, Width, Top + Step * duties.Count + 6, drawing);
    }

    private Figure? FrontPlot()
    {
        if (findings.Study.Result.Roster is not { Front: [_, _, ..] front, Current: var today }) return null;
        static List<(double X, double Y)> Points(IEnumerable<AssessedRoster> rosters) =>
            [.. rosters.Where(each => !each.Figures.HasOverloaded).Select(each => (each.Figures.UnitHours, each.Figures.Overall.InTime))];
        List<Series> series =
        [
            new(say["Best found", "Melhor encontrada", "Mejor encontrada"], Palette.After, Points(front)),
            new(say["Today", "Hoje", "Hoy"], Palette.Before, Points([today])),
        ];
        if (series[0].Points.Count == 0) return null;
        series.RemoveAll(each => each.Points.Count == 0);
        var all = series.SelectMany(each => each.Points).ToList();
        var plot = new LinePlot(
            Axis.Over(say[
                "Unit hours a week",
                "Horas de unidade por semana",
                "Horas de unidad por semana"], all.Select(point => point.X), say.Amount),
            Axis.Over(Measure.InTime.Name(say), all.Select(point => point.Y), share => say.Percent(share, 0), 0.01));
        var caption = say[
            "Each point is a roster of its own.", "Cada ponto é uma escala própria.", "Cada punto es una programación distinta."];
        return new(
            "hours", say[
                "What hours buy", "O que as horas rendem", "Lo que rinden las horas"], caption, LinePlot.Width, LinePlot.HeightWith(series),
            plot.Draw(series));
    }
}
