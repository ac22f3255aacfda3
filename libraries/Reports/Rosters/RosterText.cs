using Alcance.Reports.Text;

namespace Alcance.Reports.Service;

/// <summary>A recommended roster, in words.</summary>
internal sealed class RosterText(Findings findings, RosterResult result, Language say)
{
    public string Headline()
    {
        if (result.Recommended is not { } roster) return say[
            "No roster meets the conditions", "Nenhuma escala atende às condições", "Ninguna programación cumple las condiciones"];
        var problem = findings.Study.Spec.Roster.Problem ?? new();
        var (hours, more) = (say.Number(roster.Figures.UnitHours), roster.Figures.UnitHours - result.Current.Figures.UnitHours);
        if (result.HasReason)
        {
            return problem.MeetTargets
                ? say["The targets cannot all be met", "Não é possível cumprir todas as metas", "No es posible cumplir todos los objetivos"]
                : say[
                    "No roster was found that keeps every limit",
                    "Nenhuma escala encontrada respeita todos os limites",
                    "No se encontró una programación que respete todos los límites"];
        }

        if (problem.MeetTargets)
        {
            return say[
                $"The targets take {hours} unit hours a week",
                $"As metas exigem {hours} horas de unidade por semana",
                $"Los objetivos exigen {hours} horas de unidad por semana"];
        }

        if (roster.Changes == 0) return say["Keep today's roster", "Manter a escala de hoje", "Mantener la programación actual"];
        if (result.TodayAssumed) return say[
            "A proposal for the roster, of uncertain gain",
            "Uma proposta de escala, de ganho incerto",
            "Una propuesta de programación, de ganancia incierta"];
        if (result.Rationale is { } rationale && GoalText.Loses(rationale))
        {
            return say[
                $"The best roster of {hours} hours is worse than today's",
                $"A melhor escala de {hours} horas é pior que a de hoje",
                $"La mejor programación de {hours} horas es peor que la actual"];
        }

        var change = roster.Changes == 1
            ? say["Change 1 duty", "Mudar 1 plantão", "Cambiar 1 guardia"]
            : say[$"Change {roster.Changes} duties", $"Mudar {roster.Changes} plantões", $"Cambiar {roster.Changes} guardias"];
        var count = say.Number(Math.Abs(more));
        return change + Math.Round(more) switch
        {
            > 0 => say[
                $", with {count} more hours a week", $", com {count} horas a mais por semana", $", con {count} horas más por semana"],
            < 0 => say[
                $", with {count} fewer hours a week", $", com {count} horas a menos por semana", $", con {count} horas menos por semana"],
            _ => say[", with the same hours", ", com as mesmas horas", ", con las mismas horas"],
        };
    }

    public string? Vehicles() => result.Recommended?.Vehicles is { } needs && needs != result.Current.Vehicles
        ? say[
            $"It needs {needs} vehicles, against {result.Current.Vehicles} today.",
            $"Ela exige {needs} veículos, contra {result.Current.Vehicles} hoje.",
            $"Requiere {needs} vehículos, frente a {result.Current.Vehicles} hoy."]
        : null;
}
