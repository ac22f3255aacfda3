using Alcance.Reports.Service;

namespace Alcance.Reports.Text;

/// <summary>What whoever signs a proposal must know beside its gain. It stands on the first page.</summary>
internal sealed class KeyFacts(Findings findings, Language say)
{
    /// <summary>A sentence names so many places, and counts the rest.</summary>
    private const int MostNamed = 4;

    private const double Harmless = Domain.HarmLimits.Harmless;

    private readonly Domain.City city = findings.City;
    private readonly Rationale? rationale = findings.Rationale;

    /// <summary>None for a report that proposes nothing.</summary>
    public IEnumerable<(string Title, string Text)> All()
    {
        if (findings.After is null && findings.Study.Result.Roster?.Recommended is null) return [];
        var (kind, places) = Places();
        (string Title, string? Text)[] facts =
        [
            (say["The standard", "A meta", "El estándar"], Standard()),
            (say["Bases", "Bases", "Bases"], Closures()),
            (say[
                "Who gains",
                "Quem ganha",
                "Quién gana"], kind is null ? null : Named(places.FindAll(Gains).AsEnumerable().Reverse(), kind)),
            (say["Who loses", "Quem perde", "Quién pierde"],
                kind is null ? null : Named(places.FindAll(place => place.Harmed), kind) + Zones() + Percentile()),
            (say["Without harm", "Sem prejuízo", "Sin perjuicio"], places.Exists(place => place.Harmed) ? WithoutHarm() : null),
            (say["Advanced units", "Unidades avançadas", "Unidades avanzadas"], Advanced()),
            (say["Survival", "Sobrevivência", "Supervivencia"], Survival()),
            (say["How sure", "Confiança", "Confianza"], Sure()),
            (say["Validation", "Validação", "Validación"], findings.IsIdealised ? null : NoLog),
            (say["Guesses", "Suposições", "Suposiciones"], Guesses()),
        ];
        return facts.Where(fact => fact.Text is not null).Select(fact => (fact.Title, fact.Text!));
    }

    public Markup? ToHtml() => All().ToList() is [_, ..] facts
        ? Markup.Of($"""<dl class="facts">{facts.Select(fact => Markup.Of($"<dt>{fact.Title}</dt><dd>{fact.Text}</dd>"))}</dl>""")
        : null;

    public Table? ToTable() => Table.Of(
        say["Key facts", "Fatos principais", "Datos clave"],
        All(),
        (say["Topic", "Tema", "Tema"], Format.Text, fact => fact.Title),
        (say["Finding", "Achado", "Hallazgo"], Format.Prose, fact => fact.Text));

    private string NoLog => say[
        "None: the city has no log of response times. The figures compare layouts, and promise more than a real service delivers.",
        "Nenhuma: a cidade não tem registro de tempos de resposta. Os números comparam opções, e prometem mais que um serviço real.",
        "Ninguna: la ciudad no tiene registro de tiempos de respuesta. Las cifras comparan distribuciones, "
        + "y prometen más de lo que da un servicio real."];

    private static bool Gains(FigureChange place) =>
        place.After - place.Today > Harmless && !(place.HasLow && place.Low <= 0);

    private string Standard()
    {
        string Minutes(double minutes) => $"{say.Amount(minutes)}\u00a0min";
        var figures = findings.Study.Result.Roster?.Current.Figures ?? findings.Study.Result.Plan?.Operations?.Current;
        if (figures is not null)
        {
            var each = figures.Priorities.Select(group => figures.Priorities.Count == 1 ? Minutes(group.StandardMinutes)
                : $"{Minutes(group.StandardMinutes)} {say["for priority", "na prioridade", "en la prioridad"]} {group.Priority}");
            return string.Join(", ", each) + say[
                ", from the call until a unit is on scene.",
                ", do chamado à chegada de uma unidade.",
                ", desde la llamada hasta que llega una unidad."];
        }

        var typed = (findings.After?.Evaluation?.Types_.Count > 0 || city.HasCallsByType) && !findings.Conditions.HasStandard;
        var standards = typed
            ? string.Join(", ", city.Fleet.Select(type => $"{Minutes(type.StandardMinutes)} {say["for", "para", "para"]} {type.Name}"))
            : Minutes(findings.Conditions.HasStandard ? findings.Conditions.Standard : city.Fleet.Max(type => type.StandardMinutes));
        return standards
            + (findings.Conditions.Turnout > 0
                ? say[", from dispatch.", ", desde o despacho.", ", desde el despacho."]
                : say[" of driving.", " de trajeto.", " de trayecto."]);
    }

    private string? Closures()
    {
        var roster = findings.Study.Result.Roster;
        var before = roster?.Current.Roster.Select(duty => duty.Site) ?? findings.Before?.Assessed.Layout.Select(placed => placed.Site);
        var after = findings.Duties.Count > 0
            ? findings.Duties.Select(duty => duty.Site)
            : findings.After!.Assessed.Layout.Select(placed => placed.Site);
        if (before is null || findings.TodayIsAssumed) return null;
        string? Sites(string verb, List<string> ids) => ids.Count == 0 ? null
            : $"{verb} {say.Bases(ids.Count)}: {Few(ids.Select(id => Terms.Site(city, id, say)), 2 * MostNamed)}.";
        var closed = Sites(say["It closes", "Fecha", "Cierra"], [.. before.Except(after)])
            ?? say["It closes no base.", "Não fecha nenhuma base.", "No cierra ninguna base."];
        return $"{closed} {Sites(say["It opens", "Abre", "Abre"], [.. after.Except(before)])}".TrimEnd();
    }

    /// <summary>Districts or else zones, from the greatest loss up. A comparison or a sweep has them from its two layouts.</summary>
    private (string? Kind, List<FigureChange> Places) Places()
    {
        var (district, zone) = (say["district", "distrito", "distrito"], say["zone", "zona", "zona"]);
        if (rationale?.Effect is { Districts.Count: > 0 } effect) return (district, [.. effect.Districts]);
        if (rationale is not null && !findings.HasForecast) return (zone, [.. rationale.Effect.Zones]);
        if (findings is not { Before: { } before, After: { } after, HasForecast: false }) return (null, []);
        var standard = findings.Conditions.HasStandard ? findings.Conditions.Standard : city.Fleet.Max(type => type.StandardMinutes);
        IEnumerable<(string Name, double Share)> Shares(Side side) => (findings.IsCongested, city.HasDistricts) switch
        {
            (true, true) => side.Evaluation!.Districts.Where(own => own.CallShare > 0).Select(own => (own.Name, own.ExpectedCoverage)),
            (true, false) => city.Zones.Select((own, at) => (own.Label, side.InZone(at)?.ExpectedCoverage ?? 0)),
            (false, true) => side.Measures.Districts.Select(own => (own.Name, own.Coverage)),
            _ => city.Zones.Select((own, at) => (own.Label, side.Nearest(at) <= standard ? 1.0 : 0)),
        };
        var changes = Shares(before).Zip(Shares(after), (was, now) =>
            new FigureChange { Name = was.Name, Today = was.Share, After = now.Share, Harmed = was.Share - now.Share > Harmless });
        return (city.HasDistricts ? district : zone, [.. changes.OrderBy(place => place.After - place.Today)]);
    }

    private string Named(IEnumerable<FigureChange> places, string kind) => places.ToList() is [_, ..] some
        ? $"{say.Number(some.Count)} {kind}{(some.Count > 1 ? "s" : "")}: {Few(some.Select(FromTo), MostNamed)}."
        : say[$"No {kind}, by more than half a point.", "Ninguém, em mais de meio ponto.", "Nadie, en más de medio punto."];

    private string FromTo(FigureChange place) =>
        $"{place.Name}, {say["from", "de", "de"]} {say.Percent(place.Today, 0)} {say["to", "para", "a"]} {say.Percent(place.After, 0)}";

    private string Few(IEnumerable<string> names, int most) => string.Join("; ", names.Take(most))
        + (names.Count() - most is > 0 and var rest ? say[$"; and {rest} more", $"; e mais {rest}", $"; y {rest} más"] : "");

    /// <summary>A district that gains can hide a zone that loses much.</summary>
    private string? Zones() => rationale?.Effect is { Districts.Count: > 0, Zones: [{ Harmed: true } worst, ..] }
        ? $" {say["The zone that loses most is", "A zona que mais perde é", "La zona que más pierde es"]} {FromTo(worst)}."
        : null;

    private string? Percentile() => rationale?.Effect.P90Minutes is { } p90 && (p90.HasLow ? p90.Low : p90.After - p90.Today) >= 0.05
        ? say[
            $" The slowest calls wait longer: the 90th percentile rises from {say.Minutes(p90.Today)} to {say.Minutes(p90.After)}.",
            $" Os chamados mais lentos esperam mais: o percentil 90 sobe de {say.Minutes(p90.Today)} para {say.Minutes(p90.After)}.",
            $" Las llamadas más lentas esperan más: el percentil 90 sube de {say.Minutes(p90.Today)} a {say.Minutes(p90.After)}."]
        : null;

    private string? WithoutHarm()
    {
        if (rationale is null) return null;
        if (rationale.Harmless is not { } harmless)
        {
            return say[
                "No option was found that gains and harms nobody.",
                "Não se achou opção que ganhe sem prejudicar ninguém.",
                "No se encontró ninguna opción que mejore sin perjudicar a nadie."];
        }

        var (goal, result) = (new GoalText(findings, rationale, say), findings.Study.Result);
        var count = result.Roster?.Harmless.Changes ?? result.Plan.Harmless.Measures.Moves.Sum(move => move.Units);
        var (figure, gain) = (say.Show(harmless.Goal.After, goal.Format), goal.Difference(harmless.Goal));
        return say[
            $"The best option that harms nobody gives {figure}, {gain} against today. Changes that it takes: {count}.",
            $"A melhor opção que não prejudica ninguém dá {figure}, {gain} sobre hoje. Mudanças necessárias: {count}.",
            $"La mejor opción que no perjudica a nadie da {figure}, {gain} respecto a hoy. Cambios necesarios: {count}."];
    }

    private string? Advanced()
    {
        var idle = city.Fleet.Count > 1 && !findings.HasForecast ? findings.After?.Measures.Types_[0].Coverage : null;
        if ((rationale?.Effect.AdvancedReach?.After ?? idle) is not { } share) return null;
        var was = rationale?.Effect.AdvancedReach?.Today ?? findings.Before?.Measures.Types_[0].Coverage;
        var (type, now) = (city.Fleet[0].Name, say.Percent(share));
        var before = was is { } known ? $", {say["against", "contra", "frente a"]} {say.Percent(known)}." : ".";
        var minutes = say.Amount(findings.Conditions.HasStandard ? findings.Conditions.Standard : city.Fleet[0].StandardMinutes);
        return findings.HasForecast
            ? say[
                $"{type} reaches {now} of the most urgent calls in time{before}",
                $"{type} chega a tempo em {now} dos chamados mais urgentes{before}",
                $"{type} llega a tiempo al {now} de las llamadas más urgentes{before}"]
            : say[
                $"{now} of calls are within {minutes}\u00a0min of an {type} base{before}",
                $"{now} dos chamados ficam a até {minutes}\u00a0min de uma base de {type}{before}",
                $"El {now} de las llamadas está a {minutes}\u00a0min o menos de una base de {type}{before}"];
    }

    private string? Survival()
    {
        if (rationale is not { Figure: "survival", Effect.Goal: var goal }) return null;
        var (now, was) = (say.Percent(goal.After, 2), say.Percent(goal.Today, 2));
        var curve = city.SurvivalCurve.Count > 0 ? "survival.csv" : say["De Maio and others", "De Maio e outros", "De Maio y otros"];
        return say[
            $"{now}, against {was}, if every urgent call were a cardiac arrest. It ranks options, and counts no lives. The curve: {curve}.",
            $"{now}, contra {was}, se todo chamado urgente fosse uma parada cardíaca. Ordena opções, e não conta vidas. A curva: {curve}.",
            $"{now}, frente a {was}, si toda llamada urgente fuera un paro cardíaco. Ordena opciones, y no cuenta vidas. La curva: "
            + $"{curve}."];
    }

    private string? Sure()
    {
        if (rationale is not { StressTests: [_, ..] tests }) return null;
        string Cases(bool wins) =>
            string.Join("; ", tests.Where(test => test.Wins == wins).Select(test => RationaleTables.Case(test, say)));
        var holds = tests.Any(test => test.Wins)
            ? say[
                $"It still beats today's with: {Cases(true)}. ",
                $"Ainda supera a de hoje com: {Cases(true)}. ",
                $"Sigue superando a la actual con: {Cases(true)}. "]
            : "";
        var fails = tests.Any(test => !test.Wins) ? say[
            $"It does not with: {Cases(false)}.", $"Não a supera com: {Cases(false)}.", $"No la supera con: {Cases(false)}."] : "";
        return (holds + fails).TrimEnd();
    }

    private string? Guesses()
    {
        var parts = findings.Sources.Where(source => source.Evidence == "assumed").Select(source => source.Part)
            .Where(part => findings.HasForecast || part is "priorities" or "roster" or "bases")
            .Select(part => part == "priorities" ? say[
                "the standards", "as metas", "los estándares"] : ModelTables.Part(part, say).ToLowerInvariant())
            .ToList();
        (Domain.FleetGuess Guess, bool Overridden, string Words)[] fleet =
        [
            (Domain.FleetGuess.Units, findings.HasForecast, say["the number of units", "o número de unidades", "el número de unidades"]),
            (Domain.FleetGuess.StandardMinutes, findings.HasForecast || findings.Conditions.HasStandard, say[
                "the standard", "a meta", "el estándar"]),
            (Domain.FleetGuess.ServiceMinutes, findings.Conditions.HasServiceMinutes, say[
                "the service time", "o tempo de serviço", "el tiempo de servicio"]),
        ];
        bool IsGuessed(Domain.FleetGuess guess) => city.Fleet.Any(type => type.Guessed.HasFlag(guess));
        parts.AddRange(fleet.Where(each => !each.Overridden && IsGuessed(each.Guess)).Select(each => each.Words));
        if (findings.Times.EstimatedZones.Count == city.Zones.Count && !findings.HasForecast)
        {
            parts.Add(say["every travel time", "todos os tempos de viagem", "todos los tiempos de viaje"]);
        }

        var lead = say["Assumed, and neither given nor measured", "Presumido, sem dado nem medida", "Supuesto, sin dato ni medición"];
        return parts.Count == 0 ? null : $"{lead}: {string.Join(", ", parts.Distinct())}.";
    }
}
