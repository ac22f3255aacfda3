using Alcance.Reports.Plots;

namespace Alcance.Reports.Text;

/// <summary>One HTML file with no script and nothing to fetch.</summary>
internal sealed class HtmlReport(Findings findings, Language say, Tables tables)
{
    /// <summary>A city with no districts gets a table of its zones, if that is no longer than this.</summary>
    private const int MostZoneRows = 100;

    public Markup Page(IReadOnlyList<Figure> maps, IReadOnlyList<Figure> plots, IReadOnlyList<string> unreadableMaps) => $"""
        <!doctype html>
        <html lang="{say.Tag}">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{findings.City.Name}: {Subject}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <main>
        {Opening()}
        {Section(say["Maps", "Mapas"], Maps(maps))}
        {Section(say["The options side by side", "As opções lado a lado"], tables.Layouts()?.ToHtml(say))}
        {Section(say["Units at each base", "Unidades em cada base"], tables.Bases()?.ToHtml(say))}
        {Section(say["Figures", "Gráficos"], Figures(plots))}
        {Section(say["The front, point by point", "A fronteira, ponto a ponto"], tables.Front()?.ToHtml(say))}
        {Places()}
        {Closing(new(findings, say), unreadableMaps)}
        </main>
        </body>
        </html>
        """;

    private string Subject => findings.Study.Title is { Length: > 0 } title ? title : say["ambulance bases", "bases de ambulâncias"];

    private static Markup Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        var style = new Markup();
        style.AppendLiteral(reader.ReadToEnd());
        return style;
    }

    private static Markup? Section(string title, Markup? body) =>
        body is null ? null : Markup.Of($"<section><h2>{title}</h2>\n{body}</section>");

    private static Markup? List(IEnumerable<string> items) =>
        items.Any() ? Markup.Of($"<ul>{items.Select(item => Markup.Of($"<li>{item}</li>"))}</ul>") : null;

    private static Markup? Figures(IReadOnlyList<Figure> figures)
    {
        static string Size(Figure figure) => figure.Width switch { < 400 => "third", < 600 => "half", _ => "wide" };
        static Markup One(Figure figure) =>
            $"""<figure class="{Size(figure)}">{figure.Svg}<figcaption>{figure.Caption}</figcaption></figure>""";
        return figures.Count == 0 ? null : Markup.Of($"""<div class="figures">{figures.Select(One)}</div>""");
    }

    private Markup Opening()
    {
        var (decision, result) = (new Decision(findings, say), findings.Study.Result);
        var reason = findings.After is null ? Markup.Of($"""<span lang="en">{result.Plan?.Reason ?? result.Sweep?.Reason}</span>""") : null;
        return $"""
            <header>
            <p class="kicker">{findings.City.Name} · {Subject} · {findings.Study.CreateTime.Split('T')[0]}</p>
            <h1>{decision.Headline()}</h1>
            <p class="lead">{string.Join(' ', decision.Sentences())}{reason}</p>
            <dl class="cards">{decision.Cards()}</dl>
            </header>
            {Section(say["Which units move", "Quais unidades mudam"], tables.Moves()?.ToHtml(say))}
            """;
    }

    private Markup? Maps(IReadOnlyList<Figure> maps)
    {
        if (!findings.Sides.Any()) return null;
        var note = maps.Count == 0
            ? say[
                "There is no map, because the zones have no coordinates. Add the columns lat and lon to zones.csv and sites.csv.",
                "Não há mapa, porque as zonas não têm coordenadas. Acrescente as colunas lat e lon a zones.csv e sites.csv."]
            : say[
                "A symbol's number counts the units at that base. A zone with no outline is drawn as the ground nearest to its point.",
                "O número no símbolo conta as unidades da base. A zona sem contorno aparece como a área mais próxima do seu ponto."];
        return $"""<p class="note">{note}</p>{Figures(maps)}""";
    }

    private Markup? Places()
    {
        if (tables.Districts() is { } districts) return Section(say["By district", "Por distrito"], districts.ToHtml(say));
        if (findings.City.Zones.Count <= MostZoneRows) return Section(say["By zone", "Por zona"], tables.Zones()?.ToHtml(say));
        var note = say[
            "The zones have no districts. The workbook has a row for each zone; a column district in zones.csv gives a table here.",
            "As zonas não têm distritos. A planilha traz uma linha por zona; uma coluna district em zones.csv gera uma tabela aqui."];
        return Section(say["By district", "Por distrito"], $"""<p class="note">{note}</p>""");
    }

    private Markup Closing(Caveats caveats, IReadOnlyList<string> unreadableMaps)
    {
        var (study, version) = (findings.Study, typeof(HtmlReport).Assembly.GetName().Version!.ToString(3));
        var notes = List(caveats.Notes()) is { } list ? Markup.Of($"""<div lang="en">{list}</div>""") : null;
        var origin = say[
            $"Alcance {version}, on version {study.Version} of the city.",
            $"Alcance {version}, com a versão {study.Version} da cidade."];
        return $"""
            {Section(say["Assumptions", "Premissas"], $"{List(caveats.Assumptions())}{tables.Fleet()?.ToHtml(say)}")}
            {Section(say["Estimates", "Estimativas"], List(caveats.Estimates()))}
            {Section(say["Gaps", "Lacunas"], List(caveats.Gaps(unreadableMaps)))}
            {Section(say["Notes from the calculation", "Notas do cálculo, em inglês"], notes)}
            {Section(say["To reproduce this", "Para reproduzir"],
                $"<pre>{CommandLine.For(findings, say)}</pre><p class=\"note\">{origin}</p>")}
            """;
    }
}
