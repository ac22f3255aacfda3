using Alcance.Contracts;

namespace Alcance.Reports.Service;

/// <summary>A what-if's changes, a sentence each.</summary>
internal static class ChangesText
{
    public static IEnumerable<string> Of(WhatIf changes, Language say)
    {
        string Growth(double factor) => say.Signed(100 * (factor - 1), double.IsInteger(Math.Round(100 * factor, 6)) ? 0 : 1) + "%";
        if (changes.HasDemand) yield return $"{say["Calls", "Chamados", "Llamadas"]}: {Growth(changes.Demand)}.";
        foreach (var (district, factor) in changes.DistrictDemand)
        {
            yield return $"{say["Calls in", "Chamados em", "Llamadas en"]} {district}: {Growth(factor)}.";
        }

        var closed = say["Hospital closed", "Hospital fechado", "Hospital cerrado"];
        foreach (var hospital in changes.CloseHospital) yield return $"{closed}: {hospital}.";
        if (changes.HasAddHandover)
        {
            var handover = say["Handover at hospital", "Entrega no hospital", "Transferencia en el hospital"];
            yield return $"{handover}: {say.Signed(changes.AddHandover, 1)}\u00a0min.";
        }

        var drives = say["The time of every drive", "O tempo de cada trajeto", "El tiempo de cada trayecto"];
        if (changes.HasTravel) yield return $"{drives}: {Growth(changes.Travel)}.";
        if (changes.Roster.Count is > 0 and var duties)
        {
            yield return say[
                $"Another roster. Its duties: {duties}.",
                $"Outra escala. Seus plantões: {duties}.",
                $"Otra programación. Sus guardias: {duties}."];
        }

        if (changes.Layout.Select(placed => placed.Site).Distinct().ToList() is [_, ..] sites)
        {
            var moved = say["The duties move to these bases", "Os plantões passam a estas bases", "Las guardias pasan a estas bases"];
            yield return $"{moved}: {string.Join(", ", sites)}.";
        }

        var added = say["Unit added", "Unidade acrescentada", "Unidad añadida"];
        foreach (var duty in changes.AddUnit) yield return $"{added}: {Describe(duty, say)}.";
        foreach (var road in changes.CloseRoad) yield return $"{say["Road closed", "Via fechada", "Vía cerrada"]}: {road}.";
        foreach (var (priority, types) in changes.Answers)
        {
            yield return say[
                $"Priority {priority} is answered by {types}.",
                $"A prioridade {priority} é atendida por {types}.",
                $"La prioridad {priority} es atendida por {types}."];
        }

        foreach (var (priority, units) in changes.Reserve)
        {
            yield return say[
                $"Free units kept back from priority {priority}: {units}.",
                $"Unidades livres poupadas da prioridade {priority}: {units}.",
                $"Unidades libres que no se envían a la prioridad {priority}: {units}."];
        }

        if (changes.HasDivert)
        {
            yield return say[
                $"A unit is diverted to a more urgent call where that saves {say.Minutes(changes.Divert)}.",
                $"A unidade é desviada para um chamado mais urgente quando isso poupa {say.Minutes(changes.Divert)}.",
                $"Una unidad se desvía a una llamada más urgente cuando eso ahorra {say.Minutes(changes.Divert)}."];
        }

        if (changes.Relocation.ToDomain().Policy is { IsDynamic: true, Name: { } policy })
        {
            yield return $"{say["Relocation policy", "Política de reposicionamento", "Política de reubicación"]}: {Choice.Name(policy)}.";
        }
    }

    private static string Describe(Duty duty, Language say)
    {
        var place = duty.Site == "" ? "" : $" {say["at", "em", "en"]} {duty.Site}";
        var when = duty.Hours > 0 ? $"{duty.Days} {duty.Start}, {say.Amount(duty.Hours)}\u00a0h" : say[
            "day and night", "dia e noite", "día y noche"];
        return $"{duty.Type}{place}, {when}";
    }
}
