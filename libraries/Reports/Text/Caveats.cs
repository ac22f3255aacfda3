namespace Alcance.Reports.Text;

/// <summary>What the figures rest on: the assumptions, the estimates and the gaps.</summary>
internal sealed class Caveats(Findings findings, Language say)
{
    private readonly Domain.City city = findings.City;
    private readonly Conditions conditions = findings.Conditions;
    private readonly Evaluation? evaluation = findings.After?.Evaluation ?? findings.Before?.Evaluation;

    public IEnumerable<string> Assumptions()
    {
        var (zones, sites) = (say.Number(city.Zones.Count), say.Number(city.Sites.Count));
        yield return say[
            $"The city has {zones} zones and {sites} candidate sites.",
            $"A cidade tem {zones} zonas e {sites} locais candidatos.",
            $"La ciudad tiene {zones} zonas y {sites} ubicaciones candidatas."];
        yield return say[
            "Coverage with idle units is the share of demand that has a unit based within the standard, as if none were ever busy.",
            "A cobertura com unidades livres é a parcela da demanda com uma unidade baseada dentro da meta, "
                + "como se nenhuma ficasse ocupada.",
            "La cobertura con unidades libres es la proporción de la demanda que tiene una unidad con base dentro del estándar, "
            + "como si ninguna estuviera nunca ocupada."];
        if (evaluation is null) yield break;

        if (findings.IsIdealised)
        {
            yield return say[
                "Idealised coverage is the hypercube model's expected coverage.",
                "A cobertura idealizada é a cobertura esperada do modelo hipercubo.",
                "La cobertura idealizada es la cobertura esperada del modelo del hipercubo."];
        }

        yield return say[
            "Expected coverage is the share of calls that get a unit at once from within the standard. "
                + "A call is reached in time if a unit arrives within the standard, waiting included.",
            "A cobertura esperada é a parcela dos chamados que recebe de imediato uma unidade situada dentro da meta. "
                + "Um chamado é atendido a tempo se a unidade chega dentro da meta, contada a espera.",
            "La cobertura esperada es la proporción de llamadas que reciben de inmediato una unidad situada dentro del estándar. "
            + "Una llamada se atiende a tiempo si una unidad llega dentro del estándar, incluida la espera."];
        var rate = say.Number(evaluation.CallsPerHour, 2);
        yield return conditions.Arrivals.ToLowerInvariant() is "" or "steady"
            ? say[
                $"Calls come at random, {rate} an hour, by day and night alike.",
                $"Os chamados chegam ao acaso, {rate} por hora, de dia e de noite.",
                $"Las llamadas llegan al azar, {rate} por hora, tanto de día como de noche."]
            : say[
                $"Calls follow the city's own pattern, {rate} an hour on average.",
                $"Os chamados seguem o padrão da cidade, {rate} por hora em média.",
                $"Las llamadas siguen el patrón de la ciudad, {rate} por hora en promedio."];
        yield return evaluation.Dispatch switch
        {
            "pooled" => say[
                "The nearest free unit is sent, whatever its type.",
                "Vai a unidade livre mais próxima, de qualquer tipo.",
                "Se envía la unidad libre más cercana, sea cual sea su tipo."],
            "by-type" => say[
                "The nearest free unit of the call's type is sent.",
                "Vai a unidade livre mais próxima do tipo do chamado.",
                "Se envía la unidad libre más cercana del tipo de la llamada."],
            _ => say[
                "A unit of the call's type is sent, and another type backs it up.",
                "Vai uma unidade do tipo do chamado, e outro tipo a substitui.",
                "Se envía una unidad del tipo de la llamada, y otro tipo le sirve de apoyo."],
        };
        yield return conditions.HasQueue
            ? say[
                $"At most {conditions.Queue} calls wait; the rest are lost.",
                $"No máximo {conditions.Queue} chamados esperam; os demais se perdem.",
                $"Esperan como máximo {conditions.Queue} llamadas; las demás se pierden."]
            : say[
                "A call that finds every unit busy waits for one.",
                "O chamado que encontra todas as unidades ocupadas espera por uma.",
                "La llamada que encuentra todas las unidades ocupadas espera a que una quede libre."];
        var turnout = say.Minutes(conditions.Turnout);
        yield return conditions.Turnout > 0
            ? say[$"A unit takes {turnout} to set off.", $"A unidade leva {turnout} para sair.", $"Una unidad tarda {turnout} en salir."]
            : say[
                "A unit sets off as soon as it is sent.", "A unidade sai assim que é acionada.", "Una unidad sale en cuanto se la envía."];
    }

    public IEnumerable<string> Estimates()
    {
        var (zones, sites) = (findings.Times.EstimatedZones.Count, findings.Times.EstimatedOrigins.Count);
        yield return (zones, sites) switch
        {
            (0, 0) => say[
                "Every travel time comes from the city's own table.",
                "Todos os tempos de viagem vêm da tabela da cidade.",
                "Todos los tiempos de viaje proceden de la tabla de la ciudad."],
            _ when zones == city.Zones.Count || sites == city.Sites.Count => say[
                "Every travel time is an estimate from straight-line distance. Check the proposal with times on the roads.",
                "Todos os tempos de viagem são estimados pela distância em linha reta. Confira a proposta com tempos pelas vias.",
                "Todos los tiempos de viaje se estiman por la distancia en línea recta. "
                + "Compruebe la propuesta con tiempos por la red vial."],
            (0, _) when !findings.Sides.SelectMany(side => side.Assessed.Layout)
                .Any(placed => findings.Times.EstimatedOrigins.Contains(city.SiteIndex(placed.Site, "layout"))) => say[
                $"The bases shown have travel times from the city's own table. Other sites with estimated times: {sites}.",
                $"As bases mostradas têm tempos de viagem da tabela da cidade. Outros locais com tempos estimados: {sites}.",
                $"Las bases mostradas tienen tiempos de viaje de la tabla de la ciudad. Otras ubicaciones con tiempos estimados: {sites}."],
            _ => say[
                $"Travel times are estimated from coordinates for {sites} of the sites and {zones} of the zones.",
                $"Os tempos de viagem são estimados pelas coordenadas para {sites} dos locais e {zones} das zonas.",
                $"Los tiempos de viaje se estiman por las coordenadas para {sites} de las ubicaciones y {zones} de las zonas."],
        };
        if (evaluation is null) yield break;
        yield return evaluation.Method switch
        {
            "exact" => say[
                "Congestion is computed by the exact hypercube model.",
                "A ocupação é calculada pelo modelo hipercubo exato.",
                "La congestión se calcula con el modelo exacto del hipercubo."],
            "approx" => say[
                "Congestion is an approximation to the hypercube model.",
                "A ocupação é uma aproximação do modelo hipercubo.",
                "La congestión es una aproximación al modelo del hipercubo."],
            _ => say["Congestion is simulated.", "A ocupação é simulada.", "La congestión se simula."],
        };
        foreach (var range in evaluation.Intervals.Where(interval => interval.Figure == "expectedCoverage"))
        {
            var (low, high) = (say.Percent(range.Low), say.Percent(range.High));
            yield return say[
                $"With 95% confidence, expected coverage is from {low} to {high}.",
                $"Com 95% de confiança, a cobertura esperada vai de {low} a {high}.",
                $"Con un 95% de confianza, la cobertura esperada está entre {low} y {high}."];
        }
    }

    public IEnumerable<string> Gaps(IReadOnlyList<string> unreadableMaps)
    {
        var unproven = findings.Front.Count(point => point.Status == SolveStatus.Feasible);
        if (unproven > 0)
        {
            yield return say[
                $"Points of the front not proven to be the best: {unproven}. Its table gives each known gap.",
                $"Pontos da fronteira sem prova de otimalidade: {unproven}. A tabela traz cada distância conhecida.",
                $"Puntos de la frontera sin prueba de ser óptimos: {unproven}. Su tabla da cada distancia conocida a la cota."];
        }
        else if (findings.Front.Any(point => point.Status == SolveStatus.Optimal))
        {
            yield return say[
                "Every point of the front is proven optimal for its model.",
                "Todo ponto da fronteira é ótimo para o seu modelo.",
                "Está demostrado que cada punto de la frontera es óptimo para su modelo."];
        }

        if (findings.Study.Result.Plan?.Recommended is not null)
        {
            yield return say[
                "The proposal is the best layout that the study found under congestion. A better one may exist.",
                "A proposta é a melhor solução que o estudo encontrou com unidades ocupadas. Pode existir uma melhor.",
                "La propuesta es la mejor distribución que el estudio encontró con congestión. Puede existir una mejor."];
        }

        if (evaluation is null && !findings.Sides.Any(side => side.Assessed.Overloaded) && findings.After is not null)
        {
            yield return say[
                "The city has no call rate, so every figure counts all units as idle, and overstates the service.",
                "A cidade não tem taxa de chamados; todos os números supõem unidades livres e superestimam o serviço.",
                "La ciudad no tiene tasa de llamadas, así que las cifras cuentan todas las unidades como libres "
                + "y sobrestiman el servicio."];
        }

        if (city.Current is null) yield return say[
            "Today's layout is not known.", "A distribuição de hoje não é conhecida.", "No se conoce la distribución actual."];
        if (findings.After?.Measures.UnreachedZones.Count is > 0 and var unreached)
        {
            yield return say[
                $"Zones that no base of the proposal reaches: {unreached}.",
                $"Zonas que nenhuma base da proposta alcança: {unreached}.",
                $"Zonas a las que no llega ninguna base de la propuesta: {unreached}."];
        }

        var (zones, sites) = (city.Zones.Count(zone => zone.Location is null), city.Sites.Count(site => site.Location is null));
        if (zones + sites > 0)
        {
            yield return say[
                $"Without coordinates, and so not marked on a map: {zones} of the zones and {sites} of the sites.",
                $"Sem coordenadas e, por isso, sem marca no mapa: {zones} das zonas e {sites} dos locais.",
                $"Sin coordenadas y, por tanto, sin marca en el mapa: {zones} de las zonas y {sites} de las ubicaciones."];
        }

        foreach (var file in unreadableMaps)
        {
            yield return say[
                $"{file} is not a GeoJSON feature collection in degrees, so the maps are drawn without it.",
                $"{file} não é uma coleção GeoJSON em graus, e os mapas foram feitos sem ele.",
                $"{file} no es una colección GeoJSON en grados, así que los mapas se dibujan sin ese archivo."];
        }
    }

    /// <summary>What is doubtful in the city's data, in English.</summary>
    public IEnumerable<string> Warnings() =>
        Contracts.Api.Warnings(Contracts.Api.Kind(findings.Study.Result)!).Select(warning => ServiceMessages.Word(warning, say));

    public Table? WarningsTable()
    {
        var title = say["Warnings", "Avisos", "Advertencias"];
        return Table.Of(title, Warnings(), (title, Format.Prose, line => line));
    }

    /// <summary>What the services said of this study. They write in English.</summary>
    public IEnumerable<string> Notes()
    {
        var result = findings.Study.Result;
        var own = result.Plan?.Notes ?? result.Sweep?.Notes ?? result.Compare?.Notes ?? result.Simulate?.Notes
            ?? result.Roster?.Notes ?? [];
        var warnings = findings.HasForecast || !findings.IsOfLayouts ? findings.Sources.Where(source => source.HasWarning) : [];
        var notes = own.Union(warnings.Select(source => source.Warning)).Union(findings.Validation?.Notes ?? []);
        return notes.Union(evaluation?.Notes ?? []).Select(note => ServiceMessages.Word(note, say));
    }
}
