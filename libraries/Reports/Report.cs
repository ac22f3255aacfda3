using System.Text;
using Alcance.Reports.Exports;
using Alcance.Reports.Maps;
using Alcance.Reports.Plots;
using Alcance.Reports.Service;
using Alcance.Reports.Text;

namespace Alcance.Reports;

/// <summary>A file of the report, which is made only when it is asked for.</summary>
public sealed record ReportFile(string Name, Func<byte[]> Content);

public static class Report
{
    /// <summary>The report as HTML, its tables as a workbook, its layers as GeoJSON, and each figure as SVG.</summary>
    public static IEnumerable<ReportFile> Files(Findings findings, Language language)
    {
        findings = AreaNames.In(findings, language);
        var basemap = findings.IsOfLayouts ? Basemap.Of(findings.City, findings.Maps) : null;
        List<Figure> maps = basemap is null ? [] : [.. new MapFigures(findings, basemap, language).All()];
        List<Figure> plots = findings.IsOfLayouts ? [.. new Charts(findings, language).All()] : [];
        var (tables, service) = (new Tables(findings, language), new ServiceReport(findings, language));
        var (page, caveats) = (new HtmlReport(findings, language, tables, service), new Caveats(findings, language));

        yield return new("report.html", () => Bytes(page.Page(maps, plots, basemap?.Faults ?? [])));
        var roster = new RosterSheets(findings, language);
        IEnumerable<Table> Sheets() =>
        [
            .. new[] { caveats.WarningsTable() }.OfType<Table>(),
            .. service.Sheets(caveats.Notes()),
            .. findings.IsOfLayouts ? tables.All() : [],
            .. findings.Rationale is { } rationale ? new RationaleTables(findings, rationale, language).All() : [],
            .. new[] { roster.FrontTable(), new KeyFacts(findings, language).ToTable() }.OfType<Table>(),
        ];
        yield return new("report.xlsx", () => Workbook.Of(Sheets()));
        if (basemap is { IsEmpty: false })
        {
            yield return new("result-zones.geojson", () => GeoJsonLayers.Zones(findings, basemap));
            yield return new("result-bases.geojson", () => GeoJsonLayers.Bases(findings));
            yield return new("result-moves.geojson", () => GeoJsonLayers.Moves(findings));
        }

        foreach (var figure in maps.Concat(plots).Concat(service.Plots).Concat(roster.Plots))
        {
            yield return new($"figures/{figure.Name}.svg", () => Bytes(figure.Svg));
        }
    }

    private static byte[] Bytes(Markup markup) => Encoding.UTF8.GetBytes(markup.ToString());
}
