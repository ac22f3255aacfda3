namespace Alcance.Reports.Text;

/// <summary>The findings as tables. Each is null where the study has nothing for it.</summary>
internal sealed class Tables(Findings findings, Language say)
{
    private readonly Domain.City city = findings.City;

    public IEnumerable<Table> All() =>
        findings.HasForecast
            ? new[] { Moves(), Bases(), Zones(), Layouts(), Front(), Fleet() }.OfType<Table>()
            : new[] { Layouts(), Moves(), Bases(), Front(), Districts(), Zones(), Workloads(), Fleet() }.OfType<Table>();

    /// <summary>Today's layout, the proposal, and the other layouts that the study weighed.</summary>
    public Table? Layouts()
    {
        var sides = findings.Sides.Select(side => new AssessedLayout(side.Assessed) { Name = findings.NameOf(side, say) }).ToList();
        var steps = findings.Study.Result.Plan?.Moves.Select(option => new AssessedLayout
        {
            Name = Terms.AtMost(option.MaxMoves, say),
            Evaluation = option.Evaluation,
            Measures = option.Measures,
        });
        var today = findings.Before is { Assessed.HasName: false } ? sides[..1] : [];
        var layouts = today.Concat(findings.Study.Result.Compare?.Layouts ?? (steps ?? []).Concat(sides.Skip(today.Count))).ToList();
        return Table.Of(
            say["Layouts", "Opções", "Opciones"],
            layouts,
            (say["Layout", "Opção", "Opción"], Format.Text, l => l.Name),
            ("Bases", Format.Count, l => l.Measures.Bases),
            (say["Units", "Unidades", "Unidades"], Format.Count, l => l.Measures.Units),
            (say["Cost", "Custo", "Costo"], Format.Money, l => layouts.Exists(any => any.Measures.Cost > 0) ? l.Measures.Cost : null),
            (Terms.IdleCoverage(say), Format.Percent, l => l.Measures.Coverage),
            (Terms.ExpectedCoverage(findings, say), Format.Percent, l => Expected(l.Evaluation, l.Overloaded)),
            (Terms.MeanResponse(findings, say), Format.Minutes, l => Timed(l.Evaluation)?.MeanResponseMinutes),
            (Terms.P90Response(findings, say), Format.Minutes, l => Timed(l.Evaluation)?.P90ResponseMinutes),
            (Terms.CallsInTime(say), Format.Count, l => findings.CallsInTimeEachYear(new(l, []))));
    }

    public Table? Moves() => Table.Of(
        say["Moves", "Mudanças", "Cambios de base"],
        findings.Moves,
        (say["Units", "Unidades", "Unidades"], Format.Count, move => move.Units),
        (say["Type", "Tipo", "Tipo"], Format.Text, move => city.Fleet[move.Type].Name),
        (say["From", "De", "De"], Format.Text,
            move => move.From is { } site ? Terms.Site(city.Sites[site], say) : say["added", "acrescentada", "añadida"]),
        (say["To", "Para", "A"], Format.Text, move => move.To is { } site ? Terms.Site(city.Sites[site], say)
            : findings.SpareUnits > 0 ? say["not placed by the model", "não alocada pelo modelo", "no ubicada por el modelo"]
            : say["withdrawn", "retirada", "retirada"]));

    public Table? Bases()
    {
        var used = findings.Sides.SelectMany(side => side.Assessed.Layout).Select(placed => placed.Site).ToHashSet();
        var counts = findings.Sides.SelectMany(side => city.Fleet.Select(type => (
            $"{findings.NameOf(side, say)}: {type.Name}",
            Format.Count,
            (Func<Domain.Site, object?>)(site => side.UnitsAt(site.Id, type.Name) is > 0 and var units ? units : null))));
        return Table.Of<Domain.Site>(
            "Bases",
            city.Sites.Where(site => used.Contains(site.Id)),
            [(say["Site", "Local", "Ubicación"], Format.Text, site => Terms.Site(site, say)), .. counts]);
    }

    public Table? Front() => Table.Of(
        say["Front", "Fronteira", "Frontera"],
        findings.Front,
        (Terms.Along(findings.Along, say), Format.Amount, p => findings.Along == "bases" ? null : p.Value),
        ("Bases", Format.Count, p => p.Bases),
        (say["Objective", "Objetivo", "Objetivo"], Format.Amount,
            p => p.HasObjective ? p.Objective : say["infeasible", "inviável", "inviable"]),
        (say["Gap to the bound", "Distância ao limite", "Distancia a la cota"], Format.Percent, p => p.HasGap ? p.Gap : null),
        (say["λ from", "λ de", "λ desde"], Format.Amount, p => p.Lambdas.Count > 0 ? p.Lambdas[0] : null),
        (say["λ to", "λ até", "λ hasta"], Format.Amount, p => p.Lambdas.Count > 0 ? p.Lambdas[^1] : null),
        (Terms.IdleCoverage(say), Format.Percent, p => p.Measures?.Coverage),
        (Terms.ExpectedCoverage(findings, say), Format.Percent, p => Expected(p.Evaluation, p.Overloaded)),
        (Terms.MeanResponse(findings, say), Format.Minutes, p => Timed(p.Evaluation)?.MeanResponseMinutes));

    public Table? Districts()
    {
        GroupEvaluation? In(Side side, string district) =>
            side.Evaluation?.Districts.FirstOrDefault(d => d.Name == district && d.CallShare > 0);
        return Groups(
            say["Districts", "Distritos", "Distritos"],
            city.Zones.Select(zone => zone.District).OfType<string>().Distinct().Order(StringComparer.OrdinalIgnoreCase),
            [(say["District", "Distrito", "Distrito"], Format.Text, district => district)],
            In,
            (Terms.IdleCoverage(say), Format.Percent,
                (side, district) => side.Measures.Districts.FirstOrDefault(d => d.Name == district)?.Coverage));
    }

    public Table? Zones() => Groups(
        say["Zones", "Zonas", "Zonas"],
        Enumerable.Range(0, city.Zones.Count),
        [
            (say["Zone", "Zona", "Zona"], Format.Text, at => city.Zones[at].Id),
            (say["Name", "Nome", "Nombre"], Format.Text, at => city.Zones[at].Name),
        ],
        (side, zone) => side.InZone(zone),
        (say["Nearest base", "Base mais próxima", "Base más cercana"], Format.Minutes, (side, zone) => side.Nearest(zone)));

    public Table? Fleet() => Table.Of(
        say["Fleet", "Frota", "Flota"],
        city.Fleet,
        (say["Type", "Tipo", "Tipo"], Format.Text, type => type.Name),
        (say["Units in the fleet", "Unidades na frota", "Unidades de la flota"], Format.Count, type => type.Units),
        (say["Standard", "Meta", "Estándar"], Format.Minutes,
            type => findings.Conditions.HasStandard ? findings.Conditions.Standard : type.StandardMinutes),
        (say["Mean service time", "Tempo médio de serviço", "Tiempo medio de servicio"], Format.Minutes,
            type => findings.Conditions.HasServiceMinutes ? findings.Conditions.ServiceMinutes : type.ServiceMinutes));

    private Table? Workloads() => Table.Of(
        say["Workloads", "Ocupação", "Ocupación"],
        findings.Sides.SelectMany(side => (side.Evaluation?.Workloads ?? []).Select(load => (Side: side, Load: load))),
        (say["Layout", "Opção", "Opción"], Format.Text, row => findings.NameOf(row.Side, say)),
        (say["Site", "Local", "Ubicación"], Format.Text, row => row.Load.Site),
        (say["Type", "Tipo", "Tipo"], Format.Text, row => row.Load.Type),
        (say["Units", "Unidades", "Unidades"], Format.Count, row => row.Load.Units),
        (say["Busy", "Ocupação", "Ocupación"], Format.Percent, row => row.Load.Busy));

    /// <summary>Beside a forecast, the hypercube's response times would be taken for it.</summary>
    private Evaluation? Timed(Evaluation? evaluation) => findings.HasForecast ? null : evaluation;

    private object? Expected(Evaluation? evaluation, bool overloaded) =>
        overloaded ? say["overloaded", "sobrecarga", "sobrecarga"] : evaluation?.ExpectedCoverage;

    /// <summary>Each side's figures for some zones or districts: under congestion where both have them, and otherwise idle.</summary>
    private Table? Groups<T>(
        string name,
        IEnumerable<T> groups,
        IEnumerable<(string, Format, Func<T, object?>)> labels,
        Func<Side, T, GroupEvaluation?> busy,
        (string Name, Format Format, Func<Side, T, double?> Value) idle)
    {
        IEnumerable<(string, Format, Func<T, object?>)> Each(string title, Format format, Func<Side, T, double?> value) =>
            findings.Sides.Select(side =>
                ($"{title}: {findings.NameOf(side, say)}", format, (Func<T, object?>)(group => value(side, group))));
        if (findings.After is not { } after) return null;
        if (!findings.IsCongested) return Table.Of(name, groups, [.. labels, .. Each(idle.Name, idle.Format, idle.Value)]);
        return Table.Of<T>(name, groups,
        [
            .. labels,
            (say[
                "Share of calls",
                "Parcela dos chamados",
                "Proporción de llamadas"], Format.Percent, group => busy(after, group)?.CallShare ?? 0),
            .. Each(Terms.ExpectedCoverage(findings, say), Format.Percent, (side, group) => busy(side, group)?.ExpectedCoverage),
            (say["Change", "Variação", "Variación"], Format.Points,
                group => findings.Before is { } before
                    ? busy(after, group)?.ExpectedCoverage - busy(before, group)?.ExpectedCoverage
                    : null),
            .. Each(Terms.MeanResponse(findings, say), Format.Minutes,
                (side, group) => busy(side, group) is { HasMeanResponseMinutes: true } found ? found.MeanResponseMinutes : null),
        ]);
    }
}
