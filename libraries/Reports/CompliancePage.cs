using Alcance.Reports.Text;

namespace Alcance.Reports;

/// <summary>Compliance tables to print for a dispatch room: one HTML file with no script and nothing to fetch.</summary>
public static class CompliancePage
{
    /// <summary>The levels that fit across a sheet of A4. A longer table goes on in further grids.</summary>
    private const int LevelsAcross = 18;

    private const string Style = """
        @page { size: A4 landscape; margin: 12mm }
        body { font: 11pt/1.35 system-ui, sans-serif; color: #111; background: #fff; margin: 1.5em }
        h1 { font-size: 16pt; margin: 0 }
        h2 { font-size: 13pt; break-after: avoid }
        table { border-collapse: collapse; margin: 1em 0; break-inside: avoid }
        th, td { border: 1px solid #777; padding: 0.15em 0.4em; min-width: 1.8em; text-align: center }
        th[scope=row] { text-align: left; font-weight: normal; overflow-wrap: anywhere }
        thead th, thead th[scope=row] { font-weight: bold; border-bottom: 2px solid #111 }
        td.post { font-weight: bold; background: #dde7f3; print-color-adjust: exact }
        tfoot, .note { font-size: 9pt }
        @media print { body { margin: 0; font-size: 10pt } section + section { break-before: page } }
        """;

    public static string Html(Domain.City city, V1.ComplianceResult result) => Html(city, result, Language.English);

    public static string Html(Domain.City city, V1.ComplianceResult result, Language language)
    {
        var subject = language["compliance table", "tabela de posicionamento", "tabla de posicionamiento"];
        var heading = language[
            "where free units should stand", "onde as unidades livres devem ficar", "dónde deben situarse las unidades libres"];
        var howToRead = language[
            "Count the free units, and read down that column: it gives the units that each base should have.",
            "Conte as unidades livres e leia essa coluna: ela indica quantas unidades cada base deve ter.",
            "Cuente las unidades libres y lea esa columna: indica cuántas unidades debe tener cada base."];
        var today = DateTime.Now.ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);
        var (labels, style) = (city.Sites.ToDictionary(site => site.Id, site => site.Label), new Markup());
        style.AppendLiteral(Style);
        return Markup.Of($"""
            <!doctype html>
            <html lang="{language.Tag}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{city.Name}: {subject}</title>
            <style>{style}</style>
            </head>
            <body>
            <main>
            <h1>{city.Name}: {heading}</h1>
            <p>{howToRead} {language[$"Written on {today}.", $"Emitida em {today}.", $"Emitida el {today}."]}</p>
            {result.Tables.Select(table => Section(table, labels, language))}
            {result.Notes.Select(note => Markup.Of($"<p class=\"note\">{ServiceMessages.Word(note, language)}</p>"))}
            </main>
            </body>
            </html>
            """).ToString();
    }

    private static string Fleet(V1.ComplianceTable table, Language say) => table.HasType
        ? say[$"{table.Type} units", $"Unidades {table.Type}", $"Unidades {table.Type}"]
        : say["All units", "Todas as unidades", "Todas las unidades"];

    private static string Standard(V1.ComplianceTable table, Language say) =>
        table.HasStandardMinutes && say.Amount(table.StandardMinutes) is var minutes
            ? say[$"The standard is {minutes} minutes.", $"A meta é de {minutes} minutos.", $"El estándar es de {minutes} minutos."]
            : "";

    private static string Bound(V1.ComplianceTable table, Language say)
    {
        var (own, bound) = (say.Percent(table.Objective), say.Percent(table.Bound));
        return say[
            $"Its expected coverage is {own}. The bound is {bound}: no table on these sites does better.",
            $"Sua cobertura esperada é {own}. O limite é {bound}: nenhuma tabela nestes locais faz melhor.",
            $"Su cobertura esperada es del {own}. La cota es del {bound}: ninguna tabla con estas ubicaciones lo mejora."];
    }

    private static Markup Section(V1.ComplianceTable table, Dictionary<string, string> labels, Language say) => $"""
        <section>
        <h2>{Fleet(table, say)}</h2>
        <p>{Standard(table, say)} {Bound(table, say)}</p>
        {table.Levels.Chunk(LevelsAcross).Select(levels => Grid(levels, labels, say))}
        </section>
        """;

    private static Markup Grid(V1.ComplianceLevel[] levels, Dictionary<string, string> labels, Language say)
    {
        Markup Row(string name, Func<V1.ComplianceLevel, Markup> cell) => $"<tr><th scope=\"row\">{name}</th>{levels.Select(cell)}</tr>\n";
        static Markup Percent(double share) => $"<td>{Math.Round(100 * share)}</td>";
        static Markup Units(int units) => units > 0 ? Markup.Of($"<td class=\"post\">{units}</td>") : Markup.Of($"<td></td>");
        var free = say["Free units", "Unidades livres", "Unidades libres"];
        var within = say["Calls within the standard, %", "Chamados dentro da meta, %", "Llamadas dentro del estándar, %"];
        var sites = levels.SelectMany(level => level.Sites).Distinct();
        return $"""
            <table>
            <thead>{Row(free, level => $"<th scope=\"col\">{level.FreeUnits}</th>")}</thead>
            <tbody>{sites.Select(site => Row(labels[site], level => Units(level.Sites.Count(other => other == site))))}</tbody>
            <tfoot>
            {Row(within, level => Percent(level.Coverage))}
            {Row(say["Share of the time, %", "Parcela do tempo, %", "Proporción del tiempo, %"], level => Percent(level.Probability))}
            </tfoot>
            </table>
            """;
    }
}
