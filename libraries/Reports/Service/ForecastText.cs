using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>What the model of operations expects of a plan or a what-if, in words.</summary>
internal sealed class ForecastText(Findings findings, Comparison forecast, Language say)
{
    /// <summary>The least rise in the share of unreached calls that is warned of, and the least where it has no interval.</summary>
    private const double LeastLoss = 0.001, SureLoss = 0.005;

    private readonly PlanOperations? plan = findings.Study.Result.Plan?.Operations;
    private readonly Row all = forecast.Overall;

    /// <summary>The other figures are of the calls that were reached, so they can improve by leaving the hardest out.</summary>
    private bool LosesCalls => all.ChangeIn(Measure.Unreached) is { Value: >= LeastLoss, Low: > 0 } or { Value: >= SureLoss, Low: null };

    /// <summary>A gain that the reader is warned about is not dressed up as one.</summary>
    private bool IsDoubtful => LosesCalls || findings.TodayIsAssumed || findings.Validation?.Verdict == Verdict.Poor;

    public string Headline()
    {
        if (forecast.After is { Steady: null }) return say[
            "The units cannot carry the load", "As unidades não suportam a demanda", "Las unidades no soportan la demanda"];
        if (findings.Study.Result.Roster is { } roster) return new RosterText(findings, roster, say).Headline();
        if (plan is { KeepsToday: true, BasesAssumed: true })
        {
            return say[
                "No layout was shown to beat today's",
                "Nenhuma distribuição se mostrou melhor que a de hoje",
                "Ninguna distribución demostró ser mejor que la actual"];
        }

        if (plan is { KeepsToday: true }) return say[
            "Keep every unit where it is", "Manter cada unidade onde está", "Mantener cada unidad donde está"];
        if (plan is { BasesAssumed: true, Recommended: not null })
        {
            return say[
                "A proposal for the bases, of uncertain gain",
                "Uma proposta de bases, de ganho incerto",
                "Una propuesta de bases, de ganancia incierta"];
        }

        if (plan is not null)
        {
            var isWorse = findings.Rationale is { } rationale && GoalText.Loses(rationale);
            return isWorse ? Decision.Worse(say) : new Decision(findings, say).Steps();
        }

        if (LosesCalls && !(all.ChangeIn(Measure.Unreached)?.Value < -all.ChangeIn(Measure.InTime)?.Value))
        {
            return say["More calls are never reached", "Mais chamados ficam sem atendimento", "Más llamadas quedan sin atender"];
        }

        if (Measure.InTime.Of(all.After) is not { } share) return say[
            "No call is reached", "Nenhum chamado é atendido", "No se atiende ninguna llamada"];
        var (now, was) = (say.Percent(share), say.Percent(all.Before?.InTime ?? 0));
        return all.ChangeIn(Measure.InTime) switch
        {
            null => say[
                $"The model reaches {now} of calls in time",
                $"O modelo atende {now} dos chamados a tempo",
                $"El modelo atiende a tiempo el {now} de las llamadas"],
            var change when !change.IsClear || now == was =>
                say[
                    "No clear change in the calls reached in time",
                    "Sem mudança clara nos chamados atendidos a tempo",
                    "Sin cambio claro en las llamadas atendidas a tiempo"],
            { Value: > 0 } => say[
                $"Calls reached in time rise from {was} to {now}",
                $"Os atendidos a tempo sobem de {was} para {now}",
                $"Las llamadas atendidas a tiempo suben del {was} al {now}"],
            _ => say[
                $"Calls reached in time fall from {was} to {now}",
                $"Os atendidos a tempo caem de {was} para {now}",
                $"Las llamadas atendidas a tiempo bajan del {was} al {now}"],
        };
    }

    public IEnumerable<string> Sentences()
    {
        var layouts = plan is null || plan.KeepsToday ? [] : new Decision(findings, say).Layouts();
        var peak = layouts.Any() && plan!.Roster.Any(duty => duty.Hours < 24)
            ? say[
                "Those are the units on duty at the peak.",
                "São as unidades de plantão no pico.",
                "Son las unidades de guardia en el momento de mayor dotación."]
            : null;
        var vehicles = findings.Study.Result.Roster is { } roster ? new RosterText(findings, roster, say).Vehicles() : null;
        return layouts.Concat(new[] { peak, Effect(), Targets(), Resources(), vehicles }.OfType<string>());
    }

    public IEnumerable<Notice> Notices()
    {
        foreach (var set in forecast.Sets.Where(set => set.Steady is null))
        {
            var why = say[
                "The queue grows without end, so there are no figures to show.",
                "A fila cresce sem fim, e por isso não há números a mostrar.",
                "La cola crece sin fin, así que no hay cifras que mostrar."];
            var quoted = ServiceMessages.Word(set.Figures.Overloaded, say);
            yield return new($"{set.Name}: {say["overloaded", "sobrecarga", "sobrecarga"]}.", [why]) { Quoted = quoted };
        }

        if (LosesCalls)
        {
            var (now, was) = (say.Percent(Measure.Unreached.Of(all.After) ?? 0), say.Percent(Measure.Unreached.Of(all.Before) ?? 0));
            yield return new(
                say[
                    $"No unit reaches {now} of the calls, up from {was}.",
                    $"Nenhuma unidade chega a {now} dos chamados, contra {was}.",
                    $"Ninguna unidad llega al {now} de las llamadas, frente al {was} anterior."],
                [say[
                    "The other figures leave those calls out, and so look better than the service would be.",
                    "Os outros números excluem esses chamados, e por isso parecem melhores do que o serviço seria.",
                    "Las demás cifras excluyen esas llamadas, y por eso parecen mejores de lo que sería el servicio."]]);
        }

        if (findings.Study.Result.Roster is { TodayAssumed: true })
        {
            yield return new(
                say[
                    "Today's duties or bases are not known.",
                    "Os plantões ou as bases de hoje não são conhecidos.",
                    "No se conocen las guardias o las bases actuales."],
                [say[
                    "The model assumes them, so the gain is uncertain, and may be none. Put the real ones in roster.csv to find out.",
                    "O modelo os presume; por isso, o ganho é incerto e pode ser nenhum. Informe os reais em roster.csv para saber.",
                    "El modelo las supone, así que la ganancia es incierta y puede ser nula. "
                    + "Ponga las reales en roster.csv para saberlo."]]);
        }

        if (plan is not { BasesAssumed: true }) yield break;
        yield return new(
            say[
                "Where the units stand today is not known.",
                "Não se sabe onde as unidades ficam hoje.",
                "No se sabe dónde están hoy las unidades."],
            [say[
                "The model assumes their bases, so any gain from moving them is uncertain, and may be none. "
                    + "Give each duty's site in roster.csv to find out.",
                "O modelo presume as bases; por isso, o ganho de remanejá-las é incerto e pode ser nenhum. "
                    + "Informe o local de cada plantão em roster.csv para saber.",
                "El modelo supone sus bases, así que la ganancia de moverlas es incierta y puede ser nula. "
                + "Indique la ubicación de cada guardia en roster.csv para saberlo."]]);
    }

    public string Footnote => say[
        " These figures are simulated. A range is a 95% interval for the simulation's own chance: it does not hold the model's error.",
        " Estes números são simulados. A faixa é um intervalo de 95% para o acaso da simulação: não inclui o erro do modelo.",
        " Estas cifras son simuladas. Cada rango es un intervalo del 95% para el azar de la simulación: no incluye el error del modelo."];

    public IEnumerable<Markup> Cards()
    {
        if ((forecast.After ?? forecast.Before) is not { Steady: not null } shown) yield break;
        foreach (var measure in Measure.Headline)
        {
            if (measure.Of(forecast.In(all, shown)) is not { } now) continue;
            var was = measure.Of(all.Before) is { } before && forecast.After is not null
                ? $"{forecast.Before!.Name}: {say.Show(before, measure.Format)}"
                : plan is null ? null : shown.Name;
            yield return $"""
                <div><dt>{measure.Name(say)}</dt><dd class="now">{say.Show(now, measure.Format)}</dd>
                {Movement(measure)}<dd class="was">{was}</dd></div>
                """;
        }
    }

    private Markup Movement(Measure measure)
    {
        if (all.ChangeIn(measure) is not { } change)
        {
            var own = measure == Measure.Unreached ? null : measure.IntervalIn(all.After);
            return $"<dd><small>{Range(own?.Low, own?.High, measure.Format)}</small></dd>";
        }

        var shown = say.Show(change.Value, measure.ChangeFormat);
        var isGain = change.Value > 0 == (measure == Measure.InTime);
        var isClear = shown != say.Show(0, measure.ChangeFormat) && (change.IsClear || (measure == Measure.Unreached && LosesCalls));
        var sense = !isClear || (isGain && IsDoubtful) ? "same" : isGain ? "better" : "worse";
        return $"""<dd class="{sense}">{shown}<small>{Range(change.Low, change.High, measure.ChangeFormat)}</small></dd>""";
    }

    /// <summary>The unit is said once, at the end.</summary>
    private string? Range(double? low, double? high, Format format) => low is { } from && high is { } to
        ? $"{say.Show(from, format).Split('\u00a0')[0]} {say["to", "a", "a"]} {say.Show(to, format)}"
        : null;

    private string? Effect()
    {
        if (plan is { KeepsToday: true })
        {
            return say[
                "Of the layouts that were simulated, none beat today's by more than chance.",
                "Das distribuições simuladas, nenhuma superou a de hoje além do acaso.",
                "De las distribuciones simuladas, ninguna superó a la actual más allá del azar."];
        }

        if (forecast is { Before.Steady: null, Before: not null, After.Steady: not null })
        {
            return say[
                "The units then carry the load, which today they cannot.",
                "Assim as unidades suportam a demanda, o que hoje não.",
                "Así las unidades soportan la demanda, lo que hoy no consiguen."];
        }

        if (all.ChangeIn(Measure.InTime) is not { Low: not null } change) return null;
        var (points, range) = (say.Points(change.Value), Range(change.Low, change.High, Format.Points));
        return change.IsClear
            ? say[
                $"In the model, the share of calls reached in time changes by {points} ({range}).",
                $"No modelo, a parcela dos chamados atendidos a tempo varia {points} ({range}).",
                $"En el modelo, la proporción de llamadas atendidas a tiempo varía {points} ({range})."]
            : say[
                $"The change in the share of calls reached in time, {range}, cannot be told from none.",
                $"A variação na parcela dos chamados atendidos a tempo, de {range}, não se distingue de zero.",
                $"La variación en la proporción de llamadas atendidas a tiempo, de {range}, no se distingue de cero."];
    }

    private string? Targets()
    {
        var missed = forecast.After?.Steady?.Priorities.Where(group => group.HasInTime && group.InTime < group.Target).ToList() ?? [];
        if (missed.Count == 0) return null;
        var list = string.Join("; ", missed.Select(group =>
            (forecast.After!.Figures.Priorities.Count > 1 ? $"{say["priority", "prioridade", "prioridad"]} {group.Priority}, " : "")
            + $"{say.Percent(group.InTime)} {say["against", "contra", "frente a"]} {say.Percent(group.Target, 0)}"));
        return say[$"Short of the target: {list}.", $"Abaixo da meta: {list}.", $"Por debajo del objetivo: {list}."];
    }

    /// <summary>A gain that more hours buy must not pass for one that is free.</summary>
    private string? Resources()
    {
        if (forecast is not { Before.Figures: { HasUnitHours: true } before, After.Figures: { HasUnitHours: true } after }) return null;
        var (now, was) = (say.Number(after.UnitHours), say.Number(before.UnitHours));
        if (now == was) return null;
        var hours = say[
            $"It takes {now} unit hours a week, against {was}",
            $"São {now} horas de unidade por semana, contra {was}",
            $"Son {now} horas de unidad por semana, frente a {was}"];
        var (cost, costWas) = (say.Number(after.WeeklyCost), say.Number(before.WeeklyCost));
        return after.HasWeeklyCost && before.HasWeeklyCost
            ? hours + say[
                $", at a weekly cost of {cost} against {costWas}.",
                $", a um custo semanal de {cost} contra {costWas}.",
                $", con un costo semanal de {cost} frente a {costWas}."]
            : hours + ".";
    }
}
