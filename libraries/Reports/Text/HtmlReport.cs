using Alcance.Reports.Plots;
using Alcance.Reports.Service;
using static Alcance.Reports.Text.Html;

namespace Alcance.Reports.Text;

/// <summary>One HTML file with no script and nothing to fetch.</summary>
internal sealed class HtmlReport(Findings findings, Language say, Tables tables, ServiceReport service)
{
    /// <summary>A city with no districts gets a table of its zones, if that is no longer than this.</summary>
    private const int MostZoneRows = 100;

    private readonly Caveats caveats = new(findings, say);
    private readonly KeyFacts facts = new(findings, say);
    private readonly RosterSheets roster = new(findings, say);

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
        {(service.Headline is { } headline ? OfService(headline, maps, plots, unreadableMaps) : OfLayouts(maps, plots, unreadableMaps))}
        {Command()}
        </main>
        </body>
        </html>
        """;

    private string Subject => findings.Study switch
    {
        { Title: { Length: > 0 } title } => say.Translator.TranslateTitle(title),
        { Result.Validate: not null } => say["the model against the log", "o modelo diante do registro", "el modelo frente al registro"],
        { Result.Simulate: not null } => say["a simulation of the service", "simulação do serviço", "simulación del servicio"],
        { Result.Roster: not null } => say["the weekly roster", "a escala semanal", "la programación semanal de turnos"],
        _ => say["ambulance bases", "bases de ambulâncias", "bases de ambulancias"],
    };

    private Markup? Reason => findings is { After: null, Study.Result: var result }
        && (result.Plan?.Reason ?? result.Sweep?.Reason ?? result.Roster?.Reason) is { } reason
        ? Markup.Of($" {ServiceMessages.Word(reason, say)}")
        : null;

    private Markup? Case => findings.Rationale is { } rationale ? new RationaleTables(findings, rationale, say).Sections() : null;

    private Markup? Moves => Section(say[
        "Which units move", "Quais unidades mudam", "Qué unidades cambian de base"], tables.Moves()?.ToHtml(say));

    private Markup? Bases => Section(say[
        "Units at each base", "Unidades em cada base", "Unidades en cada base"], tables.Bases()?.ToHtml(say));

    private Markup? Front => Section(say[
        "The front, point by point", "A fronteira, ponto a ponto", "La frontera, punto por punto"], tables.Front()?.ToHtml(say));

    private Markup? Notes => Section(
        say["Notes from the calculation", "Notas do cálculo", "Notas del cálculo"],
        List(caveats.Notes()));

    private static Markup Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        var style = new Markup();
        style.AppendLiteral(reader.ReadToEnd());
        return style;
    }

    /// <summary>A study of layouts, with no forecast from the model of operations.</summary>
    private Markup OfLayouts(IReadOnlyList<Figure> maps, IReadOnlyList<Figure> plots, IReadOnlyList<string> unreadableMaps)
    {
        var decision = new Decision(findings, say);
        var appendix = say[
            "Appendix: how the layout was found", "Apêndice: como a distribuição foi obtida", "Apéndice: cómo se obtuvo la distribución"];
        var method = plots.ToLookup(plot => plot.Name is "front" or "coverage-by-type");
        return $"""
            <header>
            {Title(decision.Headline())}{service.Notices().Select(notice => notice.ToHtml())}
            <p class="lead">{string.Join(' ', decision.Sentences())}{Reason}</p>
            <dl class="cards">{decision.Cards()}</dl>
            {facts.ToHtml()}
            </header>
            {Moves}
            {Case}
            {Section(say["Maps", "Mapas", "Mapas"], Maps(maps))}
            {Section(say["The options side by side", "As opções lado a lado", "Las opciones, lado a lado"], tables.Layouts()?.ToHtml(say))}
            {Bases}
            {Section(say["Figures", "Gráficos", "Gráficos"], Figures([.. method[false]]))}
            {Places()}
            {service.Log()}
            {Notes}
            <aside class="appendix">
            {Section(appendix, Figures([.. method[true]]))}
            {Front}
            {Grounds(unreadableMaps)}
            </aside>
            """;
    }

    /// <summary>A validation, a simulation, a roster, or a plan that was judged in the model of operations.</summary>
    private Markup OfService(string headline, IReadOnlyList<Figure> maps, IReadOnlyList<Figure> plots, IReadOnlyList<string> unreadableMaps)
    {
        var appendix = say[
            "Appendix: how layouts were shortlisted",
            "Apêndice: como as distribuições foram pré-selecionadas",
            "Apéndice: cómo se preseleccionaron las distribuciones"];
        var shortlist = findings.Study.Result.Plan is null ? null : Markup.Of($"""
            <aside class="appendix">
            {Section(appendix, $"""
                {new Notice(say["Not a forecast.", "Não é uma previsão.", "No es una previsión."], [service.Shortlisting]).ToHtml()}
                {tables.Layouts()?.ToHtml(say)}{Figures(plots)}
                """)}
            {Front}
            {Grounds(unreadableMaps)}
            </aside>
            """);
        return $"""
            <header>
            {Title(headline)}{service.Opening(Reason, facts.ToHtml())}
            </header>
            {service.Priorities()}
            {Notes}
            {Moves}
            {Case}
            {Section(say["Maps", "Mapas", "Mapas"], Maps(maps))}
            {Bases}
            {roster.Charts()}
            {roster.Front()}
            {service.Details()}
            {service.Log()}
            {service.Sources()}
            {roster.ByBase()}
            {shortlist}
            """;
    }

    private Markup Title(string headline) => $"""
        <p class="kicker">{findings.City.Name} · {Subject} · {findings.Study.CreateTime.Split('T')[0]}</p>
        <h1>{headline}</h1>
        {Warnings}
        """;

    private string Doubt => say[
        "Check the city's data before relying on these figures.",
        "Confira os dados da cidade antes de confiar nestes números.",
        "Revise los datos de la ciudad antes de confiar en estas cifras."];

    private Markup? Warnings => List(caveats.Warnings()) is { } list
        ? Markup.Of($"""<div class="notice warning"><strong>{Doubt}</strong>{list}</div>""")
        : null;

    private Markup? Maps(IReadOnlyList<Figure> maps)
    {
        if (!findings.Sides.Any()) return null;
        var note = maps.Count == 0
            ? say[
                "There is no map, because the zones have no coordinates. Add the columns lat and lon to zones.csv and sites.csv.",
                "Não há mapa, porque as zonas não têm coordenadas. Acrescente as colunas lat e lon a zones.csv e sites.csv.",
                "No hay mapa, porque las zonas no tienen coordenadas. Añada las columnas lat y lon a zones.csv y sites.csv."]
            : say[
                "A symbol's number counts the units at that base. A zone with no outline is drawn as the ground nearest to its point.",
                "O número no símbolo conta as unidades da base. A zona sem contorno aparece como a área mais próxima do seu ponto.",
                "El número de un símbolo cuenta las unidades de esa base. "
                + "Una zona sin contorno se dibuja como el área más cercana a su punto."];
        return $"""<p class="note">{note}</p>{Figures(maps)}""";
    }

    private Markup? Places()
    {
        if (tables.Districts() is { } districts) return Section(say["By district", "Por distrito", "Por distrito"], districts.ToHtml(say));
        if (findings.City.Zones.Count <= MostZoneRows) return Section(say["By zone", "Por zona", "Por zona"], tables.Zones()?.ToHtml(say));
        var note = say[
            "The zones have no districts. The workbook has a row for each zone; a column district in zones.csv gives a table here.",
            "As zonas não têm distritos. A planilha traz uma linha por zona; uma coluna district em zones.csv gera uma tabela aqui.",
            "Las zonas no tienen distritos. El libro trae una fila por zona; una columna district en zones.csv genera una tabla aquí."];
        return Section(say["By district", "Por distrito", "Por distrito"], $"""<p class="note">{note}</p>""");
    }

    private Markup Grounds(IReadOnlyList<string> unreadableMaps) => $"""
        {Section(
            findings.HasForecast
                ? say["Assumptions of the shortlist", "Premissas da pré-seleção", "Supuestos de la preselección"]
                : say["Assumptions", "Premissas", "Supuestos"],
            $"{List(caveats.Assumptions())}{tables.Fleet()?.ToHtml(say)}")}
        {Section(say["Estimates", "Estimativas", "Estimaciones"], List(caveats.Estimates()))}
        {Section(say["Gaps", "Lacunas", "Carencias"], List(caveats.Gaps(unreadableMaps)))}
        """;

    private Markup? Command()
    {
        var (study, version) = (findings.Study, typeof(HtmlReport).Assembly.GetName().Version!.ToString(3));
        var origin = say[
            $"Alcance {version}, on version {study.Version} of the city.",
            $"Alcance {version}, com a versão {study.Version} da cidade.",
            $"Alcance {version}, con la versión {study.Version} de la ciudad."];
        return Section(say[
            "To reproduce this", "Para reproduzir", "Para reproducirlo"], $"<pre>{CommandLine.For(findings, say)}</pre>{Note(origin)}");
    }
}
