namespace Alcance.Roads;

/// <summary>y = Intercept + Slope × x, with neither below 0: a longer trip never takes less, and no trip takes less than nothing.</summary>
public readonly record struct Line(double Intercept, double Slope)
{
    public double At(double x) => Intercept + Slope * x;

    /// <summary>A new matrix, to two decimals. What is unreachable or not given stays so.</summary>
    public Matrix Apply(Matrix matrix)
    {
        var line = this;
        return Matrix.From(matrix.Rows, matrix.Columns, (zone, origin) => Math.Round(line.At(matrix[zone, origin]), 2));
    }

    /// <summary>Least squares; through the origin where the free line would break the rule; null where the points give no slope.</summary>
    public static Line? Fit(IEnumerable<(double X, double Y)> points)
    {
        double count = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
        foreach (var (x, y) in points)
        {
            (count, sumX, sumY, sumXX, sumXY) = (count + 1, sumX + x, sumY + y, sumXX + x * x, sumXY + x * y);
        }

        if (sumXY <= 0) return null;
        var spread = sumXX - sumX * sumX / count;
        var slope = (sumXY - sumX * sumY / count) / spread;
        var intercept = (sumY - slope * sumX) / count;
        return spread > 1e-9 * sumXX && slope > 0 && intercept >= 0 ? new(intercept, slope) : new(0, sumXY / sumXX);
    }
}
