namespace Alcance.Reports.Text;

/// <summary>The words that more than one part of the report uses.</summary>
internal static class Terms
{
    public static string ExpectedCoverage(Findings findings, Language say) =>
        findings.IsIdealised
            ? say["Idealised coverage", "Cobertura idealizada", "Cobertura idealizada"]
            : say["Expected coverage", "Cobertura esperada", "Cobertura esperada"];

    public static string IdleCoverage(Language say) => say[
        "Coverage with idle units", "Cobertura com unidades livres", "Cobertura con unidades libres"];

    public static string MeanResponse(Findings findings, Language say) =>
        findings.IsIdealised
            ? say["Idealised mean response", "Resposta média idealizada", "Respuesta media idealizada"]
            : say["Mean response", "Resposta média", "Respuesta media"];

    public static string P90Response(Findings findings, Language say) => findings.IsIdealised
        ? say["Idealised 90th percentile", "Percentil 90 idealizado", "Percentil 90 idealizado"]
        : say["90th-percentile response", "Resposta no percentil 90", "Respuesta en el percentil 90"];

    public static string Standard(Language say) => say["standard", "meta", "estándar"];

    public static string CallsInTime(Language say) => say[
        "Calls reached in time a year", "Chamados a tempo por ano", "Llamadas a tiempo por año"];

    public static string Size(Measures layout, Language say) =>
        $"{say.Units(layout.Units)} {say["at", "em", "en"]} {say.Bases(layout.Bases)}";

    public static string Today(PlanOperations plan, Language say) =>
        plan.BasesAssumed ? say["Today, assumed bases", "Hoje, bases presumidas", "Hoy, bases supuestas"] : say["Today", "Hoje", "Hoy"];

    public static string AtMost(int moves, Language say) =>
        moves == 1
            ? say["At most 1 move", "Até 1 mudança", "Hasta 1 cambio"]
            : say[$"At most {moves} moves", $"Até {moves} mudanças", $"Hasta {moves} cambios"];

    public static string Along(string along, Language say) => along switch
    {
        "units" => say["Units", "Unidades", "Unidades"],
        "moves" => say["Moves", "Mudanças", "Cambios de base"],
        "budget" => say["Budget", "Orçamento", "Presupuesto"],
        "standard" => say["Standard in minutes", "Meta em minutos", "Estándar en minutos"],
        "reliability" => say["Reliability", "Confiabilidade", "Fiabilidad"],
        _ => "Bases",
    };

    public static string Day(int day, Language say) => say[
        "Mon Tue Wed Thu Fri Sat Sun", "seg ter qua qui sex sáb dom", "lun mar mié jue vie sáb dom"].Split(' ')[day];

    /// <summary>A range or list of days, as a roster file has it.</summary>
    public static string Days(string days, Language say) =>
        Enumerable.Range(0, 7).Aggregate(days, (text, day) => text.Replace(Day(day, Language.English), Day(day, say)));

    public static string Site(Domain.City city, string id, Language say) => Site(city.Sites[city.SiteIndex(id, "site")], say);

    public static string Site(Domain.Site site, Language say) =>
        (site.Name is { } name ? $"{name} ({site.Id})" : site.Id) + (site.IsNew ? say[
            ", to be built", ", a construir", ", por construir"] : "");
}
