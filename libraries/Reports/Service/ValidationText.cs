using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>What the log shows, and how well the model of operations reproduces it, in words.</summary>
internal sealed class ValidationText(Validation validation, Language say)
{
    /// <summary>A district's share in time is far out where it misses by this much, and by three of the log's standard errors.</summary>
    private const double FarOut = 0.1;

    private const int LeastCalls = 30;

    public Comparison Comparison { get; } = Comparison.OfValidation(validation, say);

    /// <summary>No verdict at all is no good one.</summary>
    public bool IsPoor => validation.Verdict is not (Verdict.Good or Verdict.Fair);

    public string Headline => validation switch
    {
        { Simulated: null } => say[
            "The model could not be checked against the log",
            "Não foi possível conferir o modelo com o registro",
            "No se pudo contrastar el modelo con el registro"],
        { Verdict: Verdict.Good } => say["The model reproduces the log", "O modelo reproduz o registro", "El modelo reproduce el registro"],
        { Verdict: Verdict.Fair } => say[
            "The model reproduces the log only roughly",
            "O modelo reproduz o registro só aproximadamente",
            "El modelo reproduce el registro solo de forma aproximada"],
        _ => say["The model does not reproduce the log", "O modelo não reproduz o registro", "El modelo no reproduce el registro"],
    };

    public string Title => $"{say["Verdict", "Veredito", "Veredicto"]}: {Word(validation.Verdict)}";

    public string Advice => validation.Verdict switch
    {
        Verdict.Good => say[
            "Every check is within its threshold.",
            "Todas as verificações ficam dentro do limite.",
            "Todas las comprobaciones quedan dentro de su umbral."],
        Verdict.Fair => say[
            "Some checks miss their thresholds, so take the model's figures as rough.",
            "Algumas verificações excedem o limite; tome os números do modelo como aproximados.",
            "Algunas comprobaciones superan su umbral, así que tome las cifras del modelo como aproximadas."],
        _ => say[
            "Do not act on the model's figures until that is put right.",
            "Não tome decisões com os números do modelo antes de corrigir isso.",
            "No decida con las cifras del modelo hasta que eso se corrija."],
    };

    public string Rule => say[
        "A check is good where the gap is within its threshold. It is fair up to twice that, or where chance alone could explain the gap, "
            + "and otherwise poor. The verdict is that of the worst check, and is poor where the model is overloaded.",
        "Uma verificação é boa se a diferença fica dentro do limite. É razoável até o dobro dele, ou se o acaso basta para explicá-la; "
            + "senão, é ruim. O veredito é o da pior verificação, e é ruim se o modelo fica sobrecarregado.",
        "Una comprobación es buena si la diferencia queda dentro de su umbral. Es aceptable hasta el doble, "
        + "o si el azar basta para explicar la diferencia; si no, es mala. El veredicto es el de la peor comprobación, "
        + "y es malo si el modelo está sobrecargado."];

    /// <summary>Whether the model had seen the days that it is judged on.</summary>
    public string? Basis => validation.Simulated is null ? null : validation.HasSplit
        ? say[
            $"The model was fitted on the first {say.Percent(validation.Split, 0)} of the log, and is judged on the rest.",
            $"O modelo foi ajustado aos primeiros {say.Percent(validation.Split, 0)} do registro, e é avaliado no restante.",
            $"El modelo se ajustó con el primer {say.Percent(validation.Split, 0)} del registro, y se evalúa con el resto."]
        : say[
            "The model is judged on the days that it was fitted to, which flatters it; alcance validate --split 0.5 is the harder test.",
            "O modelo é avaliado nos mesmos dias a que foi ajustado, o que o favorece; alcance validate --split 0.5 é mais exigente.",
            "El modelo se evalúa con los mismos días con que se ajustó, lo que lo favorece; "
            + "alcance validate --split 0.5 es una prueba más exigente."];

    public string Observed
    {
        get
        {
            if (validation.Observed is not { Overall: { HasMeanMinutes: true } seen, Days: var days })
            {
                return say[
                    "The log gives no response times.",
                    "O registro não traz tempos de resposta.",
                    "El registro no contiene tiempos de respuesta."];
            }

            var (calls, span) = (say.Number(seen.Calls), say.Number(days));
            return say[
                $"In {span} days and {calls} calls, the log shows {Summary(seen)}.",
                $"Em {span} dias e {calls} chamados, o registro mostra {Summary(seen)}.",
                $"En {span} días y {calls} llamadas, el registro muestra {Summary(seen)}."];
        }
    }

    public string? Simulated => validation.Simulated switch
    {
        { HasOverloaded: true } => say[
            "On the same calls, the model's units cannot carry the load.",
            "Com os mesmos chamados, as unidades do modelo não suportam a demanda.",
            "Con las mismas llamadas, las unidades del modelo no soportan la demanda."],
        { Overall: { HasMeanMinutes: true } made } => say[
            $"On the same calls, the model gives {Summary(made)}.",
            $"Com os mesmos chamados, o modelo dá {Summary(made)}.",
            $"Con las mismas llamadas, el modelo da {Summary(made)}."],
        _ => null,
    };

    /// <summary>The check that is furthest out, where any is. The figures of all calls can agree while a priority's do not.</summary>
    public string? Worst
    {
        get
        {
            var worst = validation.Checks.Where(check => check.Verdict != Verdict.Good)
                .MaxBy(check => (check.Verdict, Math.Abs(check.Gap) / check.Threshold));
            if (worst is null) return null;
            var measure = MeasureOf(worst);
            var (seen, made) = (say.Show(worst.Observed, measure.Format), say.Show(worst.Simulated, measure.Format));
            var what = $"{Group(worst)}, {measure.Name(say).ToLowerInvariant()}";
            return say[
                $"The worst check: {what}, {seen} in the log and {made} in the model.",
                $"A pior verificação: {what}, {seen} no registro e {made} no modelo.",
                $"La peor comprobación: {what}, {seen} en el registro y {made} en el modelo."];
        }
    }

    /// <summary>No check is of districts, so a model can earn a good verdict and still have the wrong map.</summary>
    public string? Districts
    {
        get
        {
            static double Gap(Row row) => Math.Abs(row.After!.InTime - row.Before!.InTime);
            static bool IsFar(Row row) => row is { Before: { HasInTime: true } seen, After: { HasInTime: true, InTime: var made } }
                && seen.Calls - seen.Unreached is >= LeastCalls and var calls
                && Gap(row) > Math.Max(FarOut, 3 * Math.Sqrt(made * (1 - made) / calls));
            var all = Comparison.Rows(figures => figures.Districts);
            var far = all.FindAll(IsFar);
            if (far.MaxBy(Gap) is not { } worst) return null;
            var (log, model) = (say.Percent(worst.Before!.InTime), say.Percent(worst.After!.InTime));
            return say[
                $"The verdict does not cover districts, and the model is far out in {far.Count} of {all.Count}: district {worst.Name} has "
                    + $"{log} in time in the log, and {model} in the model. Do not rely on it for where calls wait or units should stand.",
                $"O veredito não abrange distritos, e o modelo erra muito em {far.Count} de {all.Count}: o distrito {worst.Name} tem "
                    + $"{log} a tempo no registro e {model} no modelo. Não o use para saber onde se espera mais ou onde pôr unidades.",
                $"El veredicto no abarca los distritos, y el modelo se aleja mucho en {far.Count} de {all.Count}: "
                + $"el distrito {worst.Name} tiene {log} a tiempo en el registro y {model} en el modelo. "
                + "No lo use para saber dónde se espera más ni dónde situar las unidades."];
        }
    }

    /// <summary>For the first page of a report on something else.</summary>
    public Notice Notice() =>
        new($"{Title}. {Headline}.", [validation.Verdict == Verdict.Good ? null : Advice, Observed, Simulated, Worst], IsPoor);

    public Table? Checks()
    {
        static bool IsShare(ValidationCheck check) => check.Figure == Measure.InTime.Key;
        var table = Table.Of(
            say["Checks", "Verificações", "Comprobaciones"],
            validation.Checks,
            (say["Calls", "Chamados", "Llamadas"], Format.Text, Group),
            (say["Figure", "Indicador", "Indicador"], Format.Text, check => MeasureOf(check).Name(say)),
            (say["Log", "Registro", "Registro"], Format.Amount, check => new Quantity(check.Observed, MeasureOf(check).Format)),
            (say["Model", "Modelo", "Modelo"], Format.Amount, check => new Quantity(check.Simulated, MeasureOf(check).Format)),
            (say[
                "Gap",
                "Diferença",
                "Diferencia"], Format.Amount, check => new Quantity(check.Gap, IsShare(check) ? Format.Points : Format.Growth)),
            (say["Threshold", "Limite", "Umbral"], Format.Amount,
                check => new Quantity(check.Threshold, IsShare(check) ? Format.Margin : Format.Tolerance)),
            (say["Verdict", "Veredito", "Veredicto"], Format.Text, check => Word(check.Verdict)));
        return table is null ? null : table with { IsGrouped = true };
    }

    private static Measure MeasureOf(ValidationCheck check) =>
        Measure.Headline.Concat(Measure.Parts).FirstOrDefault(measure => measure.Key == check.Figure)
            ?? new(check.Figure, check.Figure, check.Figure, check.Figure, Format.Amount);

    private string Group(ValidationCheck check) =>
        check.HasPriority
            ? $"{say["Priority", "Prioridade", "Prioridad"]} {check.Priority}"
            : say["All calls", "Todos os chamados", "Todas las llamadas"];

    private string Word(Verdict verdict) => verdict switch
    {
        Verdict.Good => say["GOOD", "BOM", "BUENO"],
        Verdict.Fair => say["FAIR", "RAZOÁVEL", "ACEPTABLE"],
        _ => say["POOR", "RUIM", "MALO"],
    };

    private string Summary(GroupFigures all)
    {
        var (inTime, mean, p90) = (say.Percent(all.InTime), say.Minutes(all.MeanMinutes), say.Minutes(all.P90Minutes));
        return say[
            $"{inTime} in time, a mean response of {mean} and a 90th percentile of {p90}",
            $"{inTime} a tempo, resposta média de {mean} e percentil 90 de {p90}",
            $"{inTime} a tiempo, una respuesta media de {mean} y un percentil 90 de {p90}"];
    }
}
