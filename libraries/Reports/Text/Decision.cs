namespace Alcance.Reports.Text;

/// <summary>The first thing that a reader sees: what to do, what it costs and what it buys.</summary>
internal sealed class Decision(Findings findings, Language say)
{
    public string Headline() => findings.After is { Assessed.Overloaded: true }
        ? say["This layout cannot carry the load", "Esta distribuição não suporta a demanda", "Esta distribución no soporta la demanda"]
        : IsWorse ? Worse(say) : Steps();

    public static string Worse(Language say) => say[
        "This layout is worse than today's", "Esta distribuição é pior que a de hoje", "Esta distribución es peor que la actual"];

    /// <summary>By the figure that it was chosen by or, in a comparison or a sweep, by coverage.</summary>
    private bool IsWorse => findings.Rationale is { } rationale ? GoalText.Loses(rationale)
        : findings is { Before: { Assessed: { HasName: false, Overloaded: false } } before, After: { } after } && !Shortens(before, after)
            && (after.Evaluation?.ExpectedCoverage - before.Evaluation?.ExpectedCoverage
                ?? after.Measures.Coverage - before.Measures.Coverage) < -1e-9;

    /// <summary>A sweep of a model that minimises travel may cover less, and still be the better by its own measure.</summary>
    private bool Shortens(Side before, Side after) => findings.Study.Result.Sweep is not null
        && (after.Evaluation?.MeanResponseMinutes - before.Evaluation?.MeanResponseMinutes
            ?? after.Measures.MeanMinutes - before.Measures.MeanMinutes) < 0;

    /// <summary>What must be done to get the proposal.</summary>
    public string Steps()
    {
        if (findings.After is not { } after) return say[
            "No layout meets the conditions", "Nenhuma solução atende às condições", "Ninguna distribución cumple las condiciones"];
        var (units, bases) = (say.Units(after.Measures.Units), say.Bases(after.Measures.Bases));
        if (findings.Before is null) return say[
            $"Place {units} at {bases}", $"Distribuir {units} em {bases}", $"Distribuir {units} en {bases}"];

        var moves = findings.Moves;
        (string Verb, int Units)[] steps =
        [
            (say["move", "remanejar", "reubicar"], moves.Where(move => move is { From: not null, To: not null }).Sum(move => move.Units)),
            (say["add", "acrescentar", "añadir"], moves.Where(move => move.From is null).Sum(move => move.Units)),
            (say["withdraw", "retirar", "retirar"], moves.Where(move => move.To is null).Sum(move => move.Units) - findings.SpareUnits),
        ];
        var needed = steps.Where(step => step.Units > 0).Select(step => $"{step.Verb} {say.Units(step.Units)}");
        var words = string.Join(say[" and ", " e ", " y "], needed);
        return words == ""
            ? say["Keep every unit where it is", "Manter cada unidade onde está", "Mantener cada unidad donde está"]
            : char.ToUpperInvariant(words[0]) + words[1..];
    }

    public IEnumerable<string> Sentences()
    {
        if (findings.After is not { } after) return [];
        var before = findings.Before;
        string?[] sentences = [Source(after), Size(before, after), Spare(), Effect(before, after), Cost(before, after), SmallerStep()];
        return sentences.OfType<string>();
    }

    /// <summary>The proposal's size and cost, with nothing of what it buys.</summary>
    public IEnumerable<string> Layouts() => findings.After is not { } after ? []
        : findings.Sides.Any(side => side.Measures.Cost > 0) ? [Size(findings.Before, after), Cost(findings.Before, after)]
        : [Size(findings.Before, after)];

    /// <summary>The headline figures, each with its value before and the change.</summary>
    public IEnumerable<Markup> Cards()
    {
        Markup?[] cards = findings.After?.Evaluation is null
            ?
            [
                Card(Terms.IdleCoverage(say), side => side.Measures.Coverage, share => say.Percent(share), say.Points, true),
                Time(
                    say["Mean time from the nearest base", "Tempo médio da base mais próxima", "Tiempo medio desde la base más cercana"],
                    s => s.Measures.HasMeanMinutes ? s.Measures.MeanMinutes : null),
                Time(say["Worst time", "Pior tempo", "Peor tiempo"], s => s.Measures.HasWorstMinutes ? s.Measures.WorstMinutes : null),
            ]
            :
            [
                Card(Terms.ExpectedCoverage(findings, say), s => s.Evaluation?.ExpectedCoverage, x => say.Percent(x), say.Points, true),
                Time(Terms.MeanResponse(findings, say), side => side.Evaluation?.MeanResponseMinutes),
                Time(Terms.P90Response(findings, say), side => side.Evaluation?.P90ResponseMinutes),
                Card(Terms.CallsInTime(say), findings.CallsInTimeEachYear, n => say.Number(n), n => say.Signed(n), true),
            ];
        return cards.OfType<Markup>();
    }

    private Markup? Time(string title, Func<Side, double?> minutes) =>
        Card(title, minutes, say.Minutes, change => say.Signed(change, 1) + " min", false);

    private Markup? Card(
        string title, Func<Side, double?> figure, Func<double, string> show, Func<double, string> showChange, bool moreIsBetter)
    {
        if (findings.After is null || figure(findings.After) is not { } now) return null;
        Markup? change = null;
        if (findings.Before is { } before && figure(before) is { } was)
        {
            var verdict = showChange(now - was) == showChange(0) ? "same" : now > was == moreIsBetter ? "better" : "worse";
            change = $"""
                <dd class="{verdict}">{showChange(now - was)}</dd><dd class="was">{findings.NameOf(before, say)}: {show(was)}</dd>
                """;
        }

        return $"""<div><dt>{title}</dt><dd class="now">{show(now)}</dd>{change}</div>""";
    }

    private string Size(Side? before, Side after) =>
        $"{say["The proposal has", "A proposta tem", "La propuesta tiene"]} {Terms.Size(after.Measures, say)}"
        + (before is null ? "." : $" ({findings.NameOf(before, say)}: {Terms.Size(before.Measures, say)}).");

    private string? Spare() => findings.SpareUnits == 0 ? null : say[
        $"That leaves {say.Units(findings.SpareUnits)} unplaced, which is no saving. With no call rate every unit counts as always free, "
            + "so the model has no use for a unit that a real service needs when another is busy.",
        $"Sobram {say.Units(findings.SpareUnits)}, o que não é economia. Sem taxa de chamados toda unidade conta como sempre livre, "
            + "e o modelo não vê uso na unidade de que um serviço real precisa quando outra está ocupada.",
        $"Eso deja {say.Units(findings.SpareUnits)} sin ubicar, lo que no es un ahorro. Sin tasa de llamadas, "
        + "toda unidad cuenta como siempre libre, y el modelo no ve utilidad en la unidad que un servicio real "
        + "necesita cuando otra está ocupada."];

    private string? Source(Side after) => findings.Study.Result.KindCase switch
    {
        StudyResult.KindOneofCase.Compare when findings.Study.Result.Compare.Layouts.Count > 1 => say[
            $"The proposal is “{after.Assessed.Name}”, which covers the most of the layouts put forward.",
            $"A proposta é “{after.Assessed.Name}”, a de maior cobertura entre as opções apresentadas.",
            $"La propuesta es “{after.Assessed.Name}”, la de mayor cobertura entre las opciones presentadas."],
        StudyResult.KindOneofCase.Sweep => say[
            $"The proposal comes from the sweep's last point ({LastPoint()}); the table of the front has the others.",
            $"A proposta vem do último ponto da varredura ({LastPoint()}); a tabela da fronteira traz os demais.",
            $"La propuesta procede del último punto del barrido ({LastPoint()}); la tabla de la frontera muestra los demás."],
        _ => null,
    };

    private string LastPoint()
    {
        var point = findings.Front.Last(point => point.Layout.Count > 0);
        var value = findings.Along == "bases" ? point.Bases : point.Value;
        return $"{Terms.Along(findings.Along, say).ToLowerInvariant()}: {say.Amount(value)}";
    }

    private string? Effect(Side? before, Side after)
    {
        if (after.Assessed.Overloaded)
        {
            return say[
                "It is overloaded: calls come faster than its units can serve them.",
                "Ela fica sobrecarregada: os chamados chegam mais depressa do que as unidades atendem.",
                "Está sobrecargada: las llamadas llegan más rápido de lo que sus unidades pueden atenderlas."];
        }

        if (before?.Assessed.Overloaded == true)
        {
            return say[
                "It carries the load, which the layout before it cannot.",
                "Ela suporta a demanda, o que a distribuição anterior não consegue.",
                "Soporta la demanda, cosa que la distribución anterior no logra."];
        }

        if (before is null) return null;
        if (findings.CallsInTimeEachYear(after) - findings.CallsInTimeEachYear(before) is not { } gain || Math.Abs(gain) < 0.5) return null;
        var calls = say.Number(Math.Abs(gain));
        return gain > 0
            ? say[
                $"Each year about {calls} more calls are reached in time.",
                $"A cada ano, cerca de {calls} chamados a mais são atendidos a tempo.",
                $"Cada año se atienden a tiempo unas {calls} llamadas más."]
            : say[
                $"Each year about {calls} fewer calls are reached in time.",
                $"A cada ano, cerca de {calls} chamados a menos são atendidos a tempo.",
                $"Cada año se atienden a tiempo unas {calls} llamadas menos."];
    }

    /// <summary>What a council gets if it will not make every move at once.</summary>
    private string? SmallerStep()
    {
        var moved = findings.Moves.Where(move => move is { From: not null, To: not null }).Sum(move => move.Units);
        var step = findings.Study.Result.Plan?.Moves.LastOrDefault(option => option.MaxMoves < moved);
        if (step is null || step.Evaluation.ExpectedCoverage <= findings.Before?.Evaluation?.ExpectedCoverage) return null;
        var (units, coverage) = (say.Units(step.MaxMoves), say.Percent(step.Evaluation.ExpectedCoverage));
        var name = Terms.ExpectedCoverage(findings, say).ToLowerInvariant();
        return say[
            $"Moving no more than {units} gives an {name} of {coverage}.",
            $"Com a mudança de no máximo {units}, a {name} é de {coverage}.",
            $"Reubicando como máximo {units}, la {name} es del {coverage}."];
    }

    private string Cost(Side? before, Side after)
    {
        var (cost, was) = (say.Number(after.Measures.Cost, 2), before?.Measures.Cost ?? 0);
        if (after.Measures.Cost == 0 && was == 0)
        {
            return say[
                "The city's files put no cost on these sites.",
                "Os dados da cidade não atribuem custo a esses locais.",
                "Los datos de la ciudad no asignan costo a estas ubicaciones."];
        }

        var against = was > 0 ? $" ({findings.NameOf(before!, say)}: {say.Number(was, 2)})" : "";
        return say[
            $"Its sites and units cost {cost}{against}.",
            $"Seus locais e unidades custam {cost}{against}.",
            $"Sus ubicaciones y unidades cuestan {cost}{against}."];
    }
}
