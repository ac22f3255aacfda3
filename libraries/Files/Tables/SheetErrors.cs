using System.IO.Compression;
using System.Xml;

namespace Alcance.Files.Tables;

/// <summary>
/// The cells of an xlsx sheet whose formula failed. The library gives them as empty, which in a matrix means unreachable.
/// </summary>
internal static class SheetErrors
{
    private const string Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>By row, each such cell's column and its error, such as #REF!.</summary>
    public static ILookup<int, (int Column, string Error)> Of(InputFile file) =>
        SheetRows.Guarded(file.Name, () => Cells(file).ToLookup(cell => cell.Row, cell => (cell.Column, cell.Error)));

    private static IEnumerable<(int Row, int Column, string Error)> Cells(InputFile file)
    {
        if (!file.IsZip) yield break;
        using var archive = new ZipArchive(file.Open());
        var id = Elements(archive, "xl/workbook.xml", "sheet")
            .Where(sheet => sheet.GetAttribute("name") == file.Sheet).Select(sheet => sheet.GetAttribute("id", Relationships))
            .FirstOrDefault();
        var target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .Where(link => link.GetAttribute("Id") == id).Select(link => link.GetAttribute("Target")).FirstOrDefault();
        foreach (var cell in Elements(archive, target is ['/', .. var rooted] ? rooted : $"xl/{target}", "c"))
        {
            if (cell.GetAttribute("t") != "e" || cell.GetAttribute("r") is not { } address) continue;
            var column = address.TakeWhile(char.IsLetter).Aggregate(0, (number, letter) => 26 * number + letter - 'A' + 1) - 1;
            var row = int.Parse(string.Concat(address.SkipWhile(char.IsLetter)), null);
            yield return (row, column, cell.ReadToDescendant("v", cell.NamespaceURI) ? cell.ReadElementContentAsString() : "#ERROR");
        }
    }

    private static IEnumerable<XmlReader> Elements(ZipArchive archive, string path, string name)
    {
        if (archive.GetEntry(path) is not { } entry) yield break;
        using var reader = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name) yield return reader;
        }
    }
}
