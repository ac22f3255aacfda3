using Alcance.Reports.Plots;

namespace Alcance.Reports.Maps;

/// <summary>How a map colours its zones: by expected coverage or, without congestion, by minutes from the nearest base.</summary>
/// <param name="Class">A zone's position among the colours, or null where it has no figure.</param>
internal sealed record Shading(
    string Title, IReadOnlyList<string> Colours, IReadOnlyList<string> Labels, string NoFigure, Func<int, int?> Class)
{
    public static Shading Of(Findings findings, Side side, Language say)
    {
        if (findings.IsCongested)
        {
            return new(
                Text.Terms.ExpectedCoverage(findings, say)
                + say[" of the zone's calls", " dos chamados da zona", " de las llamadas de la zona"],
                Palette.Ramp,
                ["0–20%", "20–40%", "40–60%", "60–80%", "80–100%"],
                say["no calls", "sem chamados", "sin llamadas"],
                zone => side.InZone(zone) is { } figures ? Math.Clamp((int)(5 * figures.ExpectedCoverage), 0, 4) : null);
        }

        var standard = findings.Conditions.HasStandard
            ? findings.Conditions.Standard
            : findings.City.Fleet.Max(type => type.StandardMinutes);
        double[] limits = [2 * standard, 1.5 * standard, standard, standard / 2];
        return new(
            findings.HasForecast
                ? say[
                    "Minutes of driving from the nearest base",
                    "Minutos de trajeto desde a base mais próxima",
                    "Minutos de trayecto desde la base más cercana"]
                : say["Minutes from the nearest base", "Minutos desde a base mais próxima", "Minutos desde la base más cercana"],
            Palette.Ramp,
            [$"> {say.Amount(limits[0])}", .. limits.Select(limit => $"≤ {say.Amount(limit)}")],
            say["not reached", "sem acesso", "sin acceso"],
            zone => side.Nearest(zone) is { } minutes ? limits.Count(limit => minutes <= limit) : null);
    }

    public static Shading OfChange(Findings findings, Side before, Side after, Language say)
    {
        static int? Class(double? gain, double small, double large) =>
            gain is { } g ? 2 + Math.Sign(g) * (Math.Abs(g) > large ? 2 : Math.Abs(g) > small ? 1 : 0) : null;
        string[] Labels(int small, int large) =>
        [
            $"{say["loses", "perde", "pierde"]} >{large}", $"{say["loses", "perde", "pierde"]} {small}–{large}",
            say["no change", "igual", "igual"],
            $"{say["gains", "ganha", "gana"]} {small}–{large}", $"{say["gains", "ganha", "gana"]} >{large}",
        ];

        var coverage = Text.Terms.ExpectedCoverage(findings, say).ToLowerInvariant();
        double Minutes(Side side, int zone) => side.Nearest(zone) ?? double.MaxValue;
        return findings.IsCongested
            ? new(
                say[$"Change in {coverage}, in points", $"Variação da {coverage}, em p.p.", $"Variación de la {coverage}, en p.p."],
                Palette.Diverging,
                Labels(2, 20),
                say["no calls", "sem chamados", "sin llamadas"],
                zone => Class(100 * (after.InZone(zone)?.ExpectedCoverage - before.InZone(zone)?.ExpectedCoverage), 2, 20))
            : new(
                say[
                    "Change in minutes from the nearest base",
                    "Variação dos minutos até a base mais próxima",
                    "Variación de los minutos desde la base más cercana"],
                Palette.Diverging,
                Labels(1, 5),
                "",
                zone => Class(Minutes(before, zone) - Minutes(after, zone), 1, 5));
    }
}
