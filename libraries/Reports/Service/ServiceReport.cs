using Alcance.Reports.Plots;
using Alcance.Reports.Text;
using static Alcance.Reports.Text.Html;

namespace Alcance.Reports.Service;

/// <summary>The parts of a report that come from the log and the model of operations. A city with neither has none.</summary>
internal sealed class ServiceReport
{
    private readonly Findings findings;
    private readonly Language say;
    private readonly ValidationText? validation;
    private readonly ForecastText? forecast;

    /// <summary>Of the figures that the study is about: its forecast or, in a validation, the log and the model.</summary>
    private readonly (ComparisonTables Tables, ComparisonCharts Charts)? subject;

    private readonly ComparisonTables? logTables;

    public ServiceReport(Findings findings, Language say)
    {
        (this.findings, this.say) = (findings, say);
        if (findings.Validation is { } known)
        {
            validation = new(known, say);
            logTables = new(validation.Comparison, say["Log", "Registro", "Registro"], say);
            if (IsValidation) subject = (logTables, new(validation.Comparison, "validation", say));
        }

        if (Comparison.OfForecast(findings.Study.Result, say) is not { } expected) return;
        forecast = new(findings, expected, say);
        subject = (new(expected, say["Forecast", "Previsão", "Previsión"], say), new(expected, "forecast", say));
    }

    /// <summary>Null where the report leads with a layout's own figures.</summary>
    /// <remarks>A model that fails its validation gets no headline of its own to urge on the reader.</remarks>
    public string? Headline => subject is null ? null
        : IsValidation || validation?.IsPoor == true ? validation!.Headline
        : forecast!.Headline();

    public IEnumerable<Figure> Plots => subject?.Charts.All() ?? [];

    private bool IsValidation => findings.Study.Result.Validate is not null;

    private IEnumerable<MoveOption> Steps => findings.Study.Result.Plan?.Moves ?? [];

    private IEnumerable<string> Changes => findings.Study.Spec.Simulate?.Changes is { } changes ? ChangesText.Of(changes, say) : [];

    private IEnumerable<string> Sentences => IsValidation
        ? new[] { validation!.Observed, validation.Simulated, validation.Basis }.OfType<string>()
        : forecast?.Sentences() ?? [];

    private string? Footnote => subject is null ? null : say[
        "A response runs from the call until the first unit is on scene, and is in time within its priority's standard. "
            + "Calls that no unit reached, cancelled ones among them, are counted apart.",
        "A resposta vai do chamado à chegada da primeira unidade, e é a tempo dentro da meta da sua prioridade. "
            + "Os chamados a que nenhuma unidade chegou, inclusive os cancelados, são contados à parte.",
        "La respuesta va desde la llamada hasta que la primera unidad llega al lugar, y es a tiempo si cumple el estándar de su prioridad. "
        + "Las llamadas a las que no llegó ninguna unidad, incluidas las canceladas, se cuentan aparte."] + forecast?.Footnote;

    /// <summary>The warnings come first.</summary>
    public List<Notice> Notices()
    {
        var noForecast = findings.IsIdealised && subject is null ? NoForecast() : null;
        Notice?[] all = [Verdict(), .. forecast?.Notices() ?? [], WrongMap(), noForecast];
        return [.. all.OfType<Notice>().OrderBy(notice => !notice.IsWarning)];
    }

    /// <summary>What stands under the headline. Warnings come before any figure.</summary>
    public Markup Opening(Markup? reason, Markup? facts)
    {
        var notices = Notices().ToLookup(notice => notice.IsWarning || IsValidation, notice => notice.ToHtml());
        return $"""
            {notices[true]}{List(Changes)}
            <p class="lead">{string.Join(' ', Sentences)}{reason}</p>
            <dl class="cards">{forecast?.Cards() ?? LogCards()}</dl>
            {facts}{notices[false]}{Note(Footnote)}
            """;
    }

    public Markup? Priorities() => IsValidation ? Checks() : Section(say[
        "By priority", "Por prioridade", "Por prioridad"], Show(t => t.Priorities()));

    private Markup? Waits => Join(Figures(subject?.Charts.Distributions()), IsValidation ? Show(tables => tables.Priorities()) : null);

    private Markup? Hours => Join(Figures(subject?.Charts.Hours()), IsValidation ? Show(tables => tables.Hours()) : null);

    private Markup? Districts => Join(WrongMap()?.ToHtml(), Figures(subject?.Charts.Districts()), Show(tables => tables.Districts()));

    public Markup Details() => $"""
        {Section(say["With fewer moves", "Com menos mudanças", "Con menos cambios"], Show(tables => tables.Steps(Steps)))}
        {Section(say["How long calls wait", "Quanto os chamados esperam", "Cuánto esperan las llamadas"], Waits)}
        {Section(say["Where the minutes go", "Para onde vão os minutos", "En qué se van los minutos"], Show(tables => tables.Parts()))}
        {Section(say["By hour", "Por hora", "Por hora"], Hours)}
        {Section(say["By district", "Por distrito", "Por distrito"], Districts)}
        {Section(say["By hospital", "Por hospital", "Por hospital"], Show(tables => tables.Hospitals()))}
        """;

    /// <summary>For a report on something else: the log's own figures, and the checks of the model against them.</summary>
    public Markup? Log() => IsValidation ? null : Join(
        Section(say[
            "What the log shows",
            "O que o registro mostra",
            "Lo que muestra el registro"], logTables?.Priorities()?.ToHtml(say)), Checks());

    public Markup? Sources() => subject is null ? null : Section(
        say["What was given, fitted and assumed", "O que foi informado, ajustado e presumido", "Qué se indicó, se ajustó y se supuso"],
        Join(ModelTables.Sources(findings.Sources, say)?.ToHtml(say), Note(Distances())));

    /// <summary>The workbook's first sheets.</summary>
    public IEnumerable<Table> Sheets(IEnumerable<string> notes)
    {
        if (!findings.IsIdealised) return [];
        string?[] lines =
        [
            Headline, .. Notices().Select(notice => $"{notice.Title} {notice.Text} {notice.Quoted}".Trim()),
            .. Changes, .. Sentences, Footnote, subject is not null && findings.Sides.Any() ? Shortlisting : null, .. notes,
        ];
        var title = say["Read first", "Leia primeiro", "Leer primero"];
        Table?[] tables =
        [
            Table.Of(title, lines.OfType<string>(), (title, Format.Prose, line => line)),
            .. subject?.Tables.All() ?? [],
            subject?.Tables.Steps(Steps),
            IsValidation ? null : logTables?.Priorities(),
            validation?.Checks(),
            ModelTables.Sources(findings.Sources, say),
            ModelTables.Roster(findings.Duties, say),
        ];
        return tables.OfType<Table>();
    }

    /// <summary>Why a plan's other figures differ from its forecast.</summary>
    public string Shortlisting => say[
        "Layouts were shortlisted with idealised models, which count the drive and the wait for a unit, and leave out call handling, "
            + "shifts, breaks and slow trips. Their coverage is not what the service delivers, and can greatly overstate a gain.",
        "As distribuições foram pré-selecionadas com modelos idealizados, que contam o trajeto e a espera por uma unidade, e ignoram "
            + "regulação, turnos, pausas e viagens lentas. Sua cobertura não é a que o serviço entrega, e pode exagerar muito um ganho.",
        "Las distribuciones se preseleccionaron con modelos idealizados, que cuentan el trayecto y la espera por una unidad, "
        + "y omiten la gestión de la llamada, los turnos, los descansos y los viajes lentos. Su cobertura no es la que da el servicio, "
        + "y puede exagerar mucho una ganancia."];

    private static Markup? Join(params Markup?[] parts) => parts.Any(part => part is not null) ? Markup.Of($"{parts}") : null;

    private Markup? Show(Func<ComparisonTables, Table?> table) => subject is var (tables, _) ? table(tables)?.ToHtml(say) : null;

    private Markup? Checks() => validation?.Checks() is { } checks
        ? Section(
            $"{say["The model against the log", "O modelo diante do registro", "El modelo frente al registro"]}. {validation.Title}",
            Join(Note($"{validation.Rule} {(IsValidation ? null : validation.Basis)}"), checks.ToHtml(say)))
        : null;

    private Notice? Verdict()
    {
        if (validation is null)
        {
            return forecast is null ? null : new(
                say[
                    "This model has not been checked against a log.",
                    "Este modelo não foi conferido com um registro.",
                    "Este modelo no se ha contrastado con un registro."],
                [say[
                    "Its figures rest on the city's tables and on stated defaults, and may be far from the real service's.",
                    "Seus números vêm das tabelas da cidade e de valores padrão, e podem estar longe dos do serviço real.",
                    "Sus cifras se basan en las tablas de la ciudad y en valores predeterminados, "
                    + "y pueden estar lejos de las del servicio real."]]);
        }

        if (IsValidation) return new($"{validation.Title}.", [validation.Advice, validation.Worst], validation.IsPoor);
        var notice = validation.Notice();
        var scope = say[
            "The verdict is on the model of operations, which simulate and plan use. It does not vouch for the idealised figures here.",
            "O veredito é do modelo de operações, que simulate e plan usam. Ele não avaliza os números idealizados deste relatório.",
            "El veredicto es sobre el modelo de operaciones, que usan simulate y plan. No avala las cifras idealizadas de este informe."];
        return forecast is null ? notice with { Sentences = [.. notice.Sentences, scope] } : notice;
    }

    private Notice? WrongMap() => subject is not null && validation?.Districts is { } districts
        ? new(say[
            "The model misses some districts.", "O modelo erra em alguns distritos.", "El modelo falla en algunos distritos."], [districts])
        : null;

    private Notice NoForecast() => new(
        say[
            "The figures below are idealised, and are not a forecast.",
            "Os números abaixo são idealizados, e não uma previsão.",
            "Las cifras siguientes son idealizadas, y no son una previsión."],
        [
            say[
                "They leave out call handling, shifts, breaks and slow trips, and can greatly overstate a gain. They only rank layouts.",
                "Eles ignoram regulação, turnos, pausas e viagens lentas, e podem exagerar muito um ganho. Use-os só para ordenar opções.",
                "Omiten la gestión de la llamada, los turnos, los descansos y los viajes lentos, y pueden exagerar mucho una ganancia. "
                + "Solo sirven para ordenar distribuciones."],
            validation is { IsPoor: false } ? validation.Observed : null,
            say[
                "For what a layout would deliver, run alcance simulate --layout.",
                "Para saber o que uma distribuição daria, use alcance simulate --layout.",
                "Para saber qué daría una distribución, ejecute alcance simulate --layout."],
        ]);

    private IEnumerable<Markup> LogCards()
    {
        var all = validation!.Comparison.Overall;
        foreach (var measure in Measure.Headline)
        {
            if (measure.Of(all.Before) is not { } seen) continue;
            var made = measure.Of(all.After) is { } value ? $"{say["Model", "Modelo", "Modelo"]}: {say.Show(value, measure.Format)}" : null;
            yield return $"""
                <div><dt>{measure.Name(say)}, {say["in the log", "no registro", "en el registro"]}</dt>
                <dd class="now">{say.Show(seen, measure.Format)}</dd><dd>{made}</dd></div>
                """;
        }
    }

    private string? Distances() => findings.Times.EstimatedZones.Count + findings.Times.EstimatedOrigins.Count == 0 ? null : say[
        "Some or all distances are straight lines, which know nothing of rivers or motorways. alcance times takes them from a road map.",
        "Parte das distâncias, ou todas, é em linha reta, sem rios nem vias expressas. alcance times as obtém de um mapa viário.",
        "Algunas distancias, o todas, son líneas rectas, que ignoran ríos y autopistas. alcance times las toma de un mapa vial."];
}
