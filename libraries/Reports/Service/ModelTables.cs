using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>What the model of operations is made of.</summary>
internal static class ModelTables
{
    /// <summary>What was given, fitted and assumed. The services write the details in English.</summary>
    public static Table? Sources(IEnumerable<ModelSource> sources, Language say) => Table.Of(
        say["Sources", "Fontes", "Fuentes"],
        sources,
        (say["Part", "Parte", "Parte"], Format.Text, source => Part(source.Part, say)),
        (say["Source", "Origem", "Origen"], Format.Text, source => Evidence(source.Evidence, say)),
        (say["Rows of the log", "Linhas do registro", "Filas del registro"], Format.Count, source => source.Rows > 0 ? source.Rows : null),
        (say["Detail", "Detalhe", "Detalle"], Format.Text, source => Detail(source, say)));

    public static Table? Roster(IEnumerable<Duty> duties, Language say) => Table.Of(
        say["Proposed roster", "Escala proposta", "Programación propuesta"],
        duties,
        (say["Unit", "Unidade", "Unidad"], Format.Text, duty => duty.Unit),
        (say["Type", "Tipo", "Tipo"], Format.Text, duty => duty.Type),
        (say["Site", "Local", "Ubicación"], Format.Text, duty => duty.Site),
        (say["Days", "Dias", "Días"], Format.Text, duty => Terms.Days(duty.Days, say)),
        (say["Start", "Início", "Inicio"], Format.Text, duty => duty.Start),
        (say["Hours", "Horas", "Horas"], Format.Amount, duty => duty.Hours));

    private static string Evidence(string evidence, Language say) => evidence switch
    {
        "given" => say["given", "informado", "indicado"],
        "fitted" => say["fitted", "ajustado", "ajustado"],
        "assumed" => say["ASSUMED", "PRESUMIDO", "SUPUESTO"],
        _ => evidence,
    };

    private static string Detail(ModelSource source, Language say) => ServiceMessages.Word($"{source.Detail} {source.Warning}".Trim(), say);

    public static string Part(string part, Language say) => part switch
    {
        "priorities" => say["Priorities", "Prioridades", "Prioridades"],
        "demand" => say["Demand", "Demanda", "Demanda"],
        "roster" => say["Roster", "Escala", "Programación de turnos"],
        "bases" => "Bases",
        "hospitals" => say["Hospitals", "Hospitais", "Hospitales"],
        "who-answers" => say["Who answers", "Quem atende", "Quién atiende"],
        "backups" => say["Backups", "Apoios", "Apoyos"],
        "stand-downs" => say["Stand-downs", "Cancelamentos", "Anulaciones"],
        "handling" => say["Call handling", "Regulação", "Gestión de la llamada"],
        "turnout" => say["Turnout", "Saída", "Salida"],
        "drives" => say["Drives", "Trajetos", "Trayectos"],
        "routes" => say["Routes", "Rotas", "Rutas"],
        "scene" => say["On scene", "No local", "En el lugar"],
        "transport" => say["Transport", "Transporte", "Traslado"],
        "hospital-choice" => say["Choice of hospital", "Escolha do hospital", "Elección del hospital"],
        "handover" => say["Handover", "Entrega do paciente", "Transferencia del paciente"],
        "out-of-service" => say["Out of service", "Fora de serviço", "Fuera de servicio"],
        "breaks" => say["Breaks", "Pausas", "Descansos"],
        "diverting" => say["Diverting", "Desvios", "Desvíos"],
        _ => part,
    };
}
