using Alcance.Files.Tables;

namespace Alcance.Files.Cities;

public enum MatrixKind { Times, Distances, ZoneTimes }

/// <summary>A matrix as a wide table, with a row for each zone, or as a long one, with a row for each pair.</summary>
public static class MatrixTable
{
    public static Matrix Read(InputFile file, City city, MatrixKind kind, ReadOptions options)
    {
        var (zones, origins) = (Ids.OfZones(city.Zones), Origins(city, kind));
        var cells = (long)zones.Count * origins.Count;
        SizeLimits.Check(cells, SizeLimits.MatrixCells, $"cells in {file.Label} ({zones.Count:N0} × {origins.Count:N0})", "matrix");
        string[][] longForms = kind switch
        {
            MatrixKind.Times => [["site", "zone", "minutes"], ["from", "to", "minutes"]],
            MatrixKind.Distances => [["site", "zone", "kilometres"], ["from", "to", "kilometres"]],
            _ => [["from", "to", "minutes"], ["site", "zone", "minutes"]],
        };
        string[]? LongForm(IEnumerable<string> header) =>
            Array.Find(longForms, form => form[..2].All(name => header.Any(c => Is(c, name))));
        using var table = new Table(file, options, header => header.Length > 1
            && (Is(header[0], "zone") || Is(header[0], "site") || LongForm(header) is not null
                || header.Skip(1).Any(id => origins.Find(id) >= 0)));

        var matrix = new Matrix(zones.Count, origins.Count, Matrix.NotGiven);
        var rows = LongForm(table.Header) is { } columns ? ReadLong(table, matrix, zones, origins, columns)
            : Is(table.Header[0], "site") && kind != MatrixKind.ZoneTimes ? ReadWide(table, matrix, origins, zones, transposed: true)
            : ReadWide(table, matrix, zones, origins, transposed: false);
        return rows > 0 ? matrix : throw new InputException($"{table.Name} has a header and no values. Fill it, or remove it.");
    }

    /// <summary>Writes the wide form, without the zones and origins that the matrix does not give.</summary>
    public static void Write(Stream stream, City city, MatrixKind kind, Matrix matrix)
    {
        var origins = Origins(city, kind);
        var zones = Enumerable.Range(0, matrix.Rows).Where(zone => matrix.Row(zone).ContainsAnyExcept(Matrix.NotGiven)).ToArray();
        var given = Enumerable.Range(0, matrix.Columns).Where(origin => zones.Any(zone => !double.IsNaN(matrix[zone, origin]))).ToArray();
        using var writer = Csv.Writer(stream);
        Csv.WriteRow(writer, ["zone", .. given.Select(origin => origins[origin])]);
        foreach (var zone in zones)
        {
            Csv.WriteText(writer, city.Zones[zone].Id);
            foreach (var origin in given)
            {
                writer.Write(',');
                Csv.WriteNumber(writer, matrix[zone, origin]);
            }

            writer.Write('\n');
        }
    }

    private static Ids Origins(City city, MatrixKind kind) =>
        kind == MatrixKind.ZoneTimes ? Ids.OfZones(city.Zones) : Ids.OfSites(city.Sites);

    private static bool Is(string cell, string name) => cell.Length < 20 && Synonyms.Of(name).Contains(Names.Key(cell));

    private static int ReadWide(Table table, Matrix matrix, Ids down, Ids across, bool transposed)
    {
        if (table.Header.Count < 2) throw table.HeaderFault($"the header needs \"zone\", then one column for each {across.What}.");
        var named = table.Header.ToList().FindIndex(name => Is(name, down.What) && across.Find(name) < 0);
        var label = table.Use(Math.Max(0, named), Holds.Text);
        var columns = new (Column Column, int Position)[table.Header.Count - 1];
        var taken = new bool[across.Count];
        for (var index = 0; index < columns.Length; index++)
        {
            var at = index < label.Index ? index : index + 1;
            var id = table.Header[at];
            var position = across.Resolve(table, id, null);
            if (taken[position]) throw table.HeaderFault($"the {across.What} {Names.Quote(id)} has two columns.{Ids.TwiceHint(id)}");
            taken[position] = true;
            columns[index] = (table.Use(at, Holds.MatrixCell), position);
        }

        var (rowOf, rows) = (new int[down.Count], 0);
        var (rowStep, columnStep) = transposed ? (1, matrix.Columns) : (matrix.Columns, 1);
        var values = matrix.Values.Span;
        for (; table.Next(); rows++)
        {
            var row = down.Read(table, label);
            if (rowOf[row] > 0)
            {
                throw table.Fault(label, $"{table.Quoted(label)} is already in row {rowOf[row]}.{Ids.TwiceHint(table.Cell(label))}");
            }

            if (table.IsShort) throw table.Fault("the row is shorter than the header. Give a cell, even an empty one, for every column.");
            rowOf[row] = table.Row;
            foreach (var (column, position) in columns) values[row * rowStep + position * columnStep] = Value(table, column);
        }

        return rows;
    }

    private static int ReadLong(Table table, Matrix matrix, Ids zones, Ids origins, string[] names)
    {
        var (from, to, value) = (table.Require(names[0]), table.Require(names[1]), table.Require(names[2], Holds.MatrixCell));
        table.CheckUnused();
        var (hasZone, hasOrigin, rows) = (new bool[zones.Count], new bool[origins.Count], 0);
        for (; table.Next(); rows++)
        {
            var (zone, origin) = (zones.Read(table, to), origins.Read(table, from));
            if (!double.IsNaN(matrix[zone, origin])) throw table.Fault($"the pair {table.Quoted(from)}, {table.Quoted(to)} comes twice.");
            matrix[zone, origin] = Value(table, value);
            hasZone[zone] = hasOrigin[origin] = true;
        }

        for (var zone = 0; zone < matrix.Rows; zone++)
        {
            for (var origin = 0; hasZone[zone] && origin < matrix.Columns; origin++)
            {
                if (hasOrigin[origin] && double.IsNaN(matrix[zone, origin])) matrix[zone, origin] = Matrix.Unreachable;
            }
        }

        return rows;
    }

    private static double Value(Table table, Column column)
    {
        if (table.TryNumber(column, out var value)) return value is >= 0 and < 1e9 ? value : table.Number(column);
        return table.Cell(column).IsEmpty
            ? Matrix.Unreachable
            : throw table.Fault(column, $"{table.Quoted(column)} is not a number. Leave the cell empty where there is no route.");
    }
}
