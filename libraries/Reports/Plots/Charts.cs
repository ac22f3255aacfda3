using Alcance.Reports.Text;

namespace Alcance.Reports.Plots;

/// <summary>The report's plots. Each is left out where the study has nothing for it.</summary>
internal sealed class Charts(Findings findings, Language say)
{
    private const double Width = LinePlot.Width;
    private const int MostBars = 60;

    private readonly List<FrontPoint> front = [.. findings.Front.Where(point => point.HasObjective)];

    public IEnumerable<Figure> All() =>
        (findings.HasForecast ? [Front(), CoverageByType(), Week()] : new[] { Front(), CoverageByType(), Response(), Workloads(), Week() })
            .OfType<Figure>();

    private double At(FrontPoint point) => findings.Along == "bases" ? point.Bases : point.Value;

    private Axis Along() =>
        Axis.Over(Terms.Along(findings.Along, say), front.Select(At), say.Amount, front.All(p => double.IsInteger(At(p))) ? 1 : 0);

    private Axis Shares(string title) => new(title, 0, 1, 0.2, share => say.Percent(share, 0));

    private Figure? Front()
    {
        if (front.Count == 0) return null;
        var title = say["The model's objective", "Objetivo do modelo", "Objetivo del modelo"];
        var plot = new LinePlot(Along(), Axis.Over(title, front.Select(point => point.Objective).Append(0), say.Amount));
        var drawing = plot.Draw([new("", Palette.After, [.. front.Select(point => (At(point), point.Objective))])]);
        var caption = say[
            "The best layout found at each point, with every unit idle.",
            "A melhor solução em cada ponto, com todas as unidades livres.",
            "La mejor distribución encontrada en cada punto, con todas las unidades libres."];
        var chosen = front.FindAll(point => point.Lambdas.Count > 0);
        if (chosen.Count > 0)
        {
            drawing.Add(LambdaStrip(chosen));
            caption += say[
                " λ weighs coverage against fewer bases; the strip shows how many bases each λ chooses.",
                " λ pondera a cobertura contra o número de bases; a faixa mostra quantas bases cada λ escolhe.",
                " λ pondera la cobertura frente a tener menos bases; la franja muestra cuántas bases elige cada λ."];
        }

        return new("front", say[
            "The front", "A fronteira", "La frontera"], caption, Width, LinePlot.Height + (chosen.Count > 0 ? 44 : 0), drawing);
    }

    private Markup LambdaStrip(List<FrontPoint> chosen)
    {
        const double Top = LinePlot.Height + 4;
        static double X(double lambda) => LinePlot.Left + lambda * (LinePlot.Right - LinePlot.Left);
        var strip = Markup.Of($"""<text x="{LinePlot.Left - 8}" y="{Top + 14}" text-anchor="end">λ</text>""");
        foreach (var (index, point) in chosen.Index())
        {
            var (from, to) = (X(point.Lambdas[0]), X(chosen.ElementAtOrDefault(index + 1)?.Lambdas[0] ?? 1));
            var label = to - from >= Figure.WidthOf($"{point.Bases}") + 1 ? $"{point.Bases}" : "";
            strip.Add($"""
                <rect x="{from}" y="{Top}" width="{Math.Max(2, to - from)}" height="20" fill="{(index % 2 == 0 ? "#cfe3f1" : "#9cc7e4")}"/>
                <text x="{(from + to) / 2}" y="{Top + 14}" text-anchor="middle" font-size="11">{label}</text>
                """);
        }

        foreach (var tick in new[] { 0, 0.25, 0.5, 0.75, 1 })
        {
            strip.Add($"""
                <text x="{X(tick)}" y="{Top + 35}" text-anchor="middle" font-size="11" fill="{Palette.Muted}">{say.Amount(tick)}</text>
                """);
        }

        return strip;
    }

    private Figure? CoverageByType()
    {
        var measured = front.FindAll(point => point.Measures is not null);
        if (measured.Count == 0) return null;
        List<Series> series =
        [
            .. findings.City.Fleet.Select((type, index) => new Series(
                $"{type.Name}, {say["idle", "livres", "libres"]}",
                Palette.OfType(index),
                [.. measured.Select(point => (At(point), point.Measures.Types_[index].Coverage))],
                Dashed: true)),
        ];
        if (front.FindAll(point => point.Evaluation is not null) is [_, ..] busy)
        {
            var name = Terms.ExpectedCoverage(findings, say);
            series.Add(new(name, Palette.After, [.. busy.Select(p => (At(p), p.Evaluation.ExpectedCoverage))]));
        }

        // The proposal is seldom a point of the front, and has its own reach.
        if (findings.After is { } after && findings.Along == "bases")
        {
            series.AddRange(findings.City.Fleet.Select((type, index) => new Series(
                $"{type.Name}, {findings.NameOf(after, say)}",
                Palette.OfType(index),
                [(after.Measures.Bases, after.Measures.Types_[index].Coverage)])));
        }

        var along = Axis.Over(Along().Title, series.SelectMany(each => each.Points).Select(point => point.X), say.Amount, Along().Step);
        return new(
            "coverage-by-type",
            say["Coverage by type of unit", "Cobertura por tipo de unidade", "Cobertura por tipo de unidad"],
            say[
                "A dashed line is the share within reach of that type along the front, with no unit busy. A lone dot is the proposal's.",
                "A linha tracejada é a parcela ao alcance daquele tipo na fronteira, sem ocupação. O ponto isolado é o da proposta.",
                "La línea discontinua es la proporción que ese tipo cubre a lo largo de la frontera, sin unidades ocupadas. "
                + "El punto aislado es el de la propuesta."],
            Width,
            LinePlot.HeightWith(series),
            new LinePlot(along, Shares(say["Share covered", "Parcela coberta", "Proporción cubierta"])).Draw(series));
    }

    private Figure? Response()
    {
        var sides = findings.Sides.Where(side => side.Evaluation?.Curve.Count > 0).ToList();
        if (sides.Count == 0) return null;
        var standards = findings.Conditions.HasStandard
            ? [findings.Conditions.Standard]
            : findings.City.Fleet.Select(type => type.StandardMinutes).Distinct().ToList();
        var last = Math.Min(sides.Max(s => s.Evaluation!.Curve[^1].Minutes), 1.5 * sides.Max(s => s.Evaluation!.P90ResponseMinutes));
        var minutes = Axis.Over(say[
            "Minutes from the call", "Minutos desde o chamado", "Minutos desde la llamada"], [0, last, .. standards], say.Amount);
        var series = sides.ConvertAll(side => new Series(
            findings.NameOf(side, say),
            ColourOf(side),
            [.. side.Evaluation!.Curve.Where(point => point.Minutes <= minutes.To).Select(point => (point.Minutes, point.Share))],
            Dashed: ReferenceEquals(side, findings.Before),
            Dots: false));
        var plot = new LinePlot(minutes, Shares(say["Calls reached", "Chamados atendidos", "Llamadas atendidas"]));
        return new(
            "response",
            findings.IsIdealised
                ? say["Idealised coverage against minutes", "Cobertura idealizada por minutos", "Cobertura idealizada según los minutos"]
                : say["Coverage against minutes", "Cobertura por minutos", "Cobertura según los minutos"],
            say[
                "The share of calls reached by each minute, waiting included.",
                "A parcela dos chamados atendida até cada minuto, com a espera.",
                "La proporción de llamadas atendidas hasta cada minuto, incluida la espera."],
            Width,
            LinePlot.HeightWith(series),
            $"{plot.Draw(series)}{standards.Select(standard => plot.Mark(standard, Terms.Standard(say)))}");
    }

    private Figure? Workloads()
    {
        if (findings.After?.Evaluation is not { } evaluation) return null;
        const double Left = 232, Length = 200;
        var bars = evaluation.Workloads.OrderByDescending(load => load.Busy).Take(MostBars).ToList();
        var drawing = new Markup();
        foreach (var (index, load) in bars.Index())
        {
            var (y, site) = (36 + 20 * index, findings.City.Sites[findings.City.SiteIndex(load.Site, "layout")]);
            var units = (load.Units > 1 ? $"{load.Units} " : "") + Figure.Shorten(load.Type, 9);
            drawing.Add($"""
                <text x="0" y="{y + 11}" font-size="11">{Figure.Shorten($"{site.Id} {site.Name}", 36 - units.Length)}</text>
                <text x="{Left - 6}" y="{y + 11}" text-anchor="end" font-size="11" fill="{Palette.Muted}">{units}</text>
                <rect x="{Left}" y="{y}" width="{Length}" height="14" fill="{Palette.Grid}"/>
                <rect x="{Left}" y="{y}" width="{Length * load.Busy}" height="14" fill="{Palette.After}"/>
                <text x="{Width - 4}" y="{y + 11}" text-anchor="end" font-size="11">{say.Percent(load.Busy)}</text>
                """);
        }

        var caption = say[
            "The share of its time that each unit is busy.",
            "A parcela do tempo em que cada unidade fica ocupada.",
            "La proporción del tiempo que cada unidad está ocupada."]
            + (evaluation.Workloads.Count > MostBars
                ? say[
                    $" The {MostBars} busiest are shown.",
                    $" Aparecem as {MostBars} mais ocupadas.",
                    $" Se muestran las {MostBars} más ocupadas."]
                : "");
        var title = $"{say["Workloads", "Ocupação", "Ocupación"]}: {findings.NameOf(findings.After, say)}";
        return new("workloads", title, caption, Width, 42 + 20 * bars.Count, drawing);
    }

    private Figure? Week()
    {
        var rates = findings.City.WeeklyRates;
        if (rates.Count == 0 || rates.Max() <= 0) return null;
        const double Left = 40, Top = 34, Wide = 18, High = 22;
        var most = rates.Max();
        var drawing = new Markup();
        foreach (var (hour, rate) in rates.Index())
        {
            var (x, y) = (Left + hour % 24 * Wide, Top + hour / 24 * High);
            var shade = Palette.Ramp[Math.Min(4, (int)(5 * rate / most))];
            drawing.Add($"""<rect x="{x}" y="{y}" width="{Wide - 1}" height="{High - 1}" fill="{shade}"/>""");
            if (hour % 24 == 0) drawing.Add($"""<text x="0" y="{y + 15}" font-size="11">{Terms.Day(hour / 24, say)}</text>""");
            if (hour < 24 && hour % 3 == 0) drawing.Add($"""<text x="{x}" y="{Top + 7 * High + 14}" font-size="11">{hour}h</text>""");
        }

        foreach (var (index, colour) in Palette.Ramp.Index())
        {
            drawing.Add($"""
                <rect x="{Left + 86 * index}" y="214" width="12" height="12" fill="{colour}"/>
                <text x="{Left + 86 * index + 17}" y="224"
                    font-size="11">≤ {say.Number(most / rates.Average() * (index + 1) / 5, 1)}×</text>
                """);
        }

        return new(
            "week",
            say["Calls by weekday and hour", "Chamados por dia da semana e hora", "Llamadas por día de la semana y hora"],
            say[
                "Each hour's calls as a multiple of the mean hour's.",
                "Os chamados de cada hora, em múltiplos da hora média.",
                "Las llamadas de cada hora, como múltiplo de las de la hora media."],
            Width,
            236,
            drawing);
    }

    private string ColourOf(Side side) => ReferenceEquals(side, findings.Before) ? Palette.Before : Palette.After;
}
