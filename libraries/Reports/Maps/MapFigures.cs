using Alcance.Reports.Plots;
using NetTopologySuite.Geometries;

namespace Alcance.Reports.Maps;

/// <summary>Maps of today, of the proposal, and of who gains and who loses, all to one scale.</summary>
internal sealed class MapFigures(Findings findings, Basemap basemap, Language say)
{
    private const int MostNamedZones = 1_000, MostNamedBases = 30;

    private readonly Domain.City city = findings.City;

    private string RoadsCredit => say.Translator.Translate(basemap.RoadsCredit);

    public IEnumerable<Figure> All()
    {
        if (basemap.IsEmpty) yield break;
        var extent = basemap.Extent.Copy();
        foreach (var (_, place) in findings.Sides.SelectMany(Bases)) extent.ExpandToInclude(place);
        var frame = new MapFrame(extent);
        foreach (var side in findings.Sides)
        {
            var caption = $"{Text.Terms.Size(side.Measures, say)}."
                + (side.Evaluation is { } e && !findings.HasForecast
                    ? $" {Text.Terms.ExpectedCoverage(findings, say)}: {say.Percent(e.ExpectedCoverage)}."
                    : "");
            var name = ReferenceEquals(side, findings.Before) ? "map-today" : "map-proposal";
            yield return Map(name, findings.NameOf(side, say), caption, frame, Shading.Of(findings, side, say), Units(frame, side));
        }

        if (findings is not { Before: { } before, After: { } after }) yield break;
        var arrows = say[
            "Each arrow is a move, from its old base to its new one.",
            "Cada seta é uma mudança, da base antiga para a nova.",
            "Cada flecha es un cambio, de la base anterior a la nueva."];
        var limit = say[
            " The colours show only how near a base is, and not the gain from having more units close by.",
            " As cores mostram só a proximidade de uma base, e não o ganho de ter mais unidades por perto.",
            " Los colores muestran solo la cercanía de una base, y no la ganancia de tener más unidades cerca."];
        yield return Map(
            "map-change",
            findings.HasForecast
                ? say["The moves", "As mudanças", "Los cambios de base"]
                : say["Who gains and who loses", "Quem ganha e quem perde", "Quién gana y quién pierde"],
            findings.HasForecast ? arrows + limit : arrows,
            frame,
            Shading.OfChange(findings, before, after, say),
            $"{findings.Moves.Select(move => Arrow(frame, move))}{Units(frame, after)}");
    }

    private Figure Map(string name, string title, string caption, MapFrame frame, Shading shading, Markup marks)
    {
        var (legend, bottom) = Legend(frame, shading);
        return new(name, title, caption, frame.Width, bottom, $"""
            <rect x=".5" y="{MapFrame.Top}" width="{frame.Width - 1}" height="{frame.Height}" fill="none" stroke="{Palette.Grid}"/>
            <g stroke="#fff" stroke-width="{(city.Zones.Count > MostNamedZones ? 0.2 : 0.7)}" fill-rule="evenodd">
            {Zones(frame, shading)}</g>
            <svg y="{MapFrame.Top}" width="{frame.Width}" height="{frame.Height}"
                viewBox="0 {MapFrame.Top} {frame.Width} {frame.Height}" fill="none">
            <path d="{frame.Path(basemap.Roads, closed: false)}" stroke="{Palette.Ink}" stroke-opacity=".42" stroke-width=".5"/>
            <path d="{frame.Path(basemap.Borders, closed: true)}" stroke="{Palette.Muted}" stroke-width=".8"/></svg>
            {marks}{frame.ScaleBar(say)}
            <text x="{frame.Width - 6}" y="{MapFrame.Top + frame.Height - 6}" text-anchor="end" font-size="9">{RoadsCredit}</text>
            {legend}
            """);
    }

    /// <summary>A few zones each get a path, with a name to point at. Many share one for each colour, which keeps the file small.</summary>
    private IEnumerable<Markup> Zones(MapFrame frame, Shading shading)
    {
        string Colour(int zone) => shading.Class(zone) is { } found ? shading.Colours[found] : Palette.NoData;
        Markup Path(IEnumerable<int> zones) => frame.Path(zones.SelectMany(zone => basemap.Zones[zone]), closed: true);
        var all = Enumerable.Range(0, city.Zones.Count);
        return city.Zones.Count <= MostNamedZones
            ? all.Select(zone =>
                Markup.Of($"""<path d="{Path([zone])}" fill="{Colour(zone)}"><title>{city.Zones[zone].Label}</title></path>"""))

            // Two zones at one point have one cell, and drawn twice in a path it would be a hole.
            : all.DistinctBy(zone => basemap.Outlines[zone] is null ? (object?)city.Zones[zone].Location : zone).GroupBy(Colour)
                .Select(same => Markup.Of($"""<path d="{Path(same)}" fill="{same.Key}"/>"""));
    }

    private IEnumerable<(Domain.Site Site, Coordinate Place)> Bases(Side side) => side.Assessed.Layout
        .Select(placed => city.Sites[city.SiteIndex(placed.Site, "layout")]).Distinct()
        .Where(site => site.Location is not null).Select(site => (site, Mercator.Project(site.Location!.Value)));

    private Markup Units(MapFrame frame, Side side)
    {
        var (symbols, labels, bases) = (new Markup(), new Markup(), Bases(side).ToList());
        var size = bases.Count > 2 * MostNamedBases ? 0.7 : 1;
        var taken = new List<Envelope>();
        foreach (var (site, place) in bases)
        {
            var (x, y) = frame.At(place);
            var types = city.Fleet.Select((type, index) => (Type: index, Units: side.UnitsAt(site.Id, type.Name)))
                .Where(t => t.Units > 0).ToList();
            var middle = (types.Count - 1) / 2.0;
            var row = types.Select((t, at) => MapFrame.Symbol(t.Type, x + 16 * size * (at - middle), y, $"{t.Units}", size));
            symbols.Add($"<g><title>{site.Label}</title>{row}</g>");
            taken.Add(new(x - 8 * types.Count, x + 8 * types.Count, y - 8, y + 8));
        }

        foreach (var (index, (site, _)) in bases.Index().Where(_ => bases.Count <= MostNamedBases))
        {
            var (mark, text) = (taken[index], Figure.Shorten(site.Id, 12));
            var width = Figure.WidthOf(text);
            var places = new[] { mark.MaxX + 4, mark.MinX - 4 - width }
                .Select(x => new Envelope(x, x + width, mark.MinY + 3, mark.MaxY - 3));
            var free = places.FirstOrDefault(box => box.MinX > 0 && box.MaxX < frame.Width && !taken.Exists(box.Intersects));
            if (free is null) continue;
            taken.Add(free);
            labels.Add($"""<text x="{free.MinX}" y="{free.MaxY - 1}">{text}</text>""");
        }

        return $"""{symbols}<g font-size="11" font-weight="600" stroke="#fff" stroke-width="2.5" paint-order="stroke">{labels}</g>""";
    }

    private Markup? Arrow(MapFrame frame, Domain.Move move) =>
        move is { From: { } from, To: { } to } && city.Sites[from].Location is { } start && city.Sites[to].Location is { } end
            ? MapFrame.Arrow(frame.At(Mercator.Project(start)), frame.At(Mercator.Project(end)))
            : null;

    private (Markup Legend, double Bottom) Legend(MapFrame frame, Shading shading)
    {
        var y = MapFrame.Top + frame.Height + 20;
        var legend = Markup.Of($"""<text y="{y}" fill="{Palette.Muted}">{shading.Title}</text>""");
        var step = Math.Min(96, frame.Width / shading.Colours.Count);
        foreach (var (index, (colour, label)) in shading.Colours.Zip(shading.Labels).Index())
        {
            legend.Add($"""
                <rect x="{step * index}" y="{y + 8}" width="{step - 2}" height="10" fill="{colour}"/>
                <text x="{step * (index + 0.5) - 1}" y="{y + 31}" text-anchor="middle" font-size="10.5">{label}</text>
                """);
        }

        List<(string Name, Markup Mark)> keys =
            [.. city.Fleet.Select((type, index) => (Figure.Shorten(type.Name, 30), MapFrame.Symbol(index, 11, 0, "")))];
        if (Enumerable.Range(0, city.Zones.Count).Any(zone => shading.Class(zone) is null))
        {
            keys.Add((shading.NoFigure, $"""<rect x="4" y="-7" width="14" height="14" fill="{Palette.NoData}"/>"""));
        }

        var x = 0.0;
        y += 52;
        foreach (var (name, mark) in keys)
        {
            if (x + Figure.WidthOf(name) + 26 > frame.Width) (x, y) = (0, y + 22);
            legend.Add($"""<g transform="translate({x} {y})">{mark}<text x="26" y="4">{name}</text></g>""");
            x += Figure.WidthOf(name) + 48;
        }

        return (legend, y + 14);
    }
}
