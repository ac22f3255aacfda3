using static Alcance.Reports.Text.Html;

namespace Alcance.Reports.Text;

/// <summary>A recommendation's steps, prices and tests as tables. Each is null where the study has nothing for it.</summary>
internal sealed class RationaleTables(Findings findings, Rationale rationale, Language say)
{
    private readonly GoalText goal = new(findings, rationale, say);

    public IEnumerable<Table> All() => new[] { Steps(), Investments(), Stresses() }.OfType<Table>();

    public Markup Sections() => $"""
        {Section(say["Step by step", "Passo a passo", "Paso a paso"], Noted(Steps(), say[
            "Each step gains most after those before it, and the work can stop after any. Changes that gain little alone are one step.",
            "Cada passo é o que mais rende após os anteriores, e pode-se parar em qualquer um. Mudanças de pouco ganho vêm juntas.",
            "Cada paso es el que más gana después de los anteriores, y se puede parar tras cualquiera. "
            + "Los cambios que ganan poco por separado forman un solo paso."]))}
        {Section(say["What a point costs", "Quanto custa um ponto", "Cuánto cuesta un punto"], Noted(Investments(), say[
            "Each row is one change to today's service. Its cost is that of the sites, and of a year of any hours that it adds.",
            "Cada linha é uma mudança no serviço de hoje. O custo é o dos locais, mais um ano das horas que ela acrescenta.",
            "Cada fila es un cambio en el servicio actual. Su costo es el de las ubicaciones, más un año de las horas que añada."]))}
        {Section(say["If conditions change", "Se as condições mudarem", "Si cambian las condiciones"], Stresses()?.ToHtml(say))}
        """;

    public static string Case(StressTest test, Language say) =>
        test.Travel != 1 ? say[
            $"travel {say.Percent(test.Travel - 1, 0)} slower",
            $"viagens {say.Percent(test.Travel - 1, 0)} mais lentas",
            $"viajes un {say.Percent(test.Travel - 1, 0)} más lentos"]
        : test.Demand > 1 ? say[
            $"demand {say.Percent(test.Demand - 1, 0)} higher",
            $"demanda {say.Percent(test.Demand - 1, 0)} maior",
            $"demanda un {say.Percent(test.Demand - 1, 0)} mayor"]
        : say[
            $"demand {say.Percent(1 - test.Demand, 0)} lower",
            $"demanda {say.Percent(1 - test.Demand, 0)} menor",
            $"demanda un {say.Percent(1 - test.Demand, 0)} menor"];

    private Markup? Noted(Table? table, string note) => table is null ? null : Markup.Of($"{Note(note)}{table.ToHtml(say)}");

    private Table? Steps() => Table.Of(
        say["Steps", "Passos", "Pasos"],
        rationale.Steps.Index(),
        (say["Step", "Passo", "Paso"], Format.Count, step => step.Index + 1),
        (say["Change", "Mudança", "Cambio"], Format.Text, step => Describe(step.Item)),
        (goal.Name, goal.Format, step => step.Item.Total.After),
        (say["Gain", "Ganho", "Ganancia"], goal.ChangeFormat, step => step.Item.Gain),
        (say["Hours a week", "Horas por semana", "Horas por semana"], Format.Change,
            step => rationale.Steps.Any(any => any.AddedHours != 0) ? step.Item.AddedHours : null),
        (say["Cost", "Custo", "Costo"], Format.Count,
            step => step.Item.HasCost && rationale.Steps.Any(any => any.Cost != 0) ? step.Item.Cost : null));

    private Table? Investments() => Table.Of(
        say["Prices", "Preços", "Precios"],
        rationale.Investments,
        (say["Kind", "Tipo", "Tipo"], Format.Text, step => step.Kind switch
        {
            "build" => say["Build a base", "Construir uma base", "Construir una base"],
            "add" => say["Add hours", "Acrescentar horas", "Añadir horas"],
            _ => say["Move a unit", "Remanejar uma unidade", "Reubicar una unidad"],
        }),
        (say["Change", "Mudança", "Cambio"], Format.Text, Describe),
        (say["Gain", "Ganho", "Ganancia"], goal.ChangeFormat, step => step.Gain),
        (say["Cost", "Custo", "Costo"], Format.Count, step => step.HasCost ? step.Cost : say["not given", "não informado", "no indicado"]),
        (goal.InMinutes ? say["For each minute", "Por minuto", "Por minuto"] : say["For each point", "Por ponto", "Por punto"],
            Format.Count,
            step => step.HasCostPerPoint ? step.CostPerPoint : step.HasCost ? say[
                "no clear gain", "sem ganho claro", "sin ganancia clara"] : null));

    private Table? Stresses() => Table.Of(
        say["Other conditions", "Outras condições", "Otras condiciones"],
        rationale.StressTests,
        (say["With", "Com", "Con"], Format.Text, test => Case(test, say)),
        ($"{goal.Name}: {say["today", "hoje", "hoy"]}", goal.Format,
            test => test.Goal?.Today ?? (object?)(test.Wins ? say["overloaded", "sobrecarga", "sobrecarga"] : null)),
        (say["Proposal", "Proposta", "Propuesta"], goal.Format,
            test => test.Goal?.After ?? (object?)(test.Wins ? null : say["overloaded", "sobrecarga", "sobrecarga"])),
        (say["Change", "Variação", "Variación"], goal.ChangeFormat, test => test.Goal?.After - test.Goal?.Today),
        (say[
            "95% interval",
            "Intervalo de 95%",
            "Intervalo del 95%"], Format.Text, test => test.Goal is { } change ? goal.Range(change) : null),
        (say["Still better", "Ainda melhor", "Sigue siendo mejor"], Format.Text,
            test => test.Wins ? say["yes", "sim", "sí"] : say["no", "não", "no"]));

    private string Describe(Step step)
    {
        string Site(string id) => Terms.Site(findings.City, id, say);
        string Moved(Move move) =>
            $"{move.Units} {move.Type}: {(move.HasFrom ? Site(move.From) : say["added", "acrescentada", "añadida"])} → "
            + (move.HasTo ? Site(move.To) : say["withdrawn", "retirada", "retirada"]);
        string Duty(string verb, Duty duty) =>
            $"{verb} {duty.Type} {say["at", "em", "en"]} {Site(duty.Site)}, {Terms.Days(duty.Days, say)} {duty.Start}, "
            + $"{say.Amount(duty.Hours)}\u00a0h";
        var duties = step.Withdrawn.Select(duty => Duty(say["End", "Encerrar", "Terminar"], duty))
            .Concat(step.Added.Select(duty => Duty(say["Begin", "Iniciar", "Iniciar"], duty)));
        return string.Join(". ", step.Moves.Select(Moved).Concat(duties)) + ".";
    }
}
