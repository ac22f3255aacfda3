namespace Alcance.Domain;

/// <summary>Minutes or kilometres, with a row for each zone reached and a column for each origin.</summary>
/// <remarks>Infinity is unreachable. NaN is a value not given, and stands only in a matrix that has yet to be completed.</remarks>
public sealed class Matrix
{
    public const double Unreachable = double.PositiveInfinity;
    public const double NotGiven = double.NaN;

    private readonly double[] values;

    public Matrix(int rows, int columns, double fill = 0)
    {
        SizeLimits.CheckMatrix(rows, columns);
        (Rows, Columns) = (rows, columns);
        values = new double[rows * columns];
        if (fill != 0) Array.Fill(values, fill);
    }

    public int Rows { get; }
    public int Columns { get; }

    /// <summary>Every value, row after row.</summary>
    public Memory<double> Values => values;

    public double this[int zone, int origin]
    {
        get => values[zone * Columns + origin];
        set => values[zone * Columns + origin] = value;
    }

    public static Matrix From(int rows, int columns, Func<int, int, double> value)
    {
        var matrix = new Matrix(rows, columns);
        for (var zone = 0; zone < rows; zone++)
        {
            for (var origin = 0; origin < columns; origin++) matrix[zone, origin] = value(zone, origin);
        }

        return matrix;
    }

    public Span<double> Row(int zone) => values.AsSpan(zone * Columns, Columns);
}
