namespace Alcance.Reports.Plots;

internal sealed record Series(
    string Name, string Colour, IReadOnlyList<(double X, double Y)> Points, bool Dashed = false, bool Dots = true);

internal sealed class LinePlot(Axis across, Axis up)
{
    public const double Width = 480, Height = 320, Left = 56, Right = Width - 16;
    private const double Top = 52, Bottom = 276;

    public static double HeightWith(IReadOnlyList<Series> series) => Height + 18 * ((series.Count + 1) / 2) + 4;

    public Markup Draw(IReadOnlyList<Series> series) => $"""
        <text x="0" y="38" fill="{Palette.Muted}">{up.Title}</text>
        {up.Ticks.Select(Row)}{across.Ticks.Select(Column)}
        <path d="M{Left} {Bottom}H{Right}" stroke="{Palette.Muted}"/>
        <text x="{(Left + Right) / 2}" y="{Bottom + 36}" text-anchor="middle" fill="{Palette.Muted}">{across.Title}</text>
        {series.Select(Line)}{series.Select(Key)}
        """;

    public Markup Mark(double value, string label) => $"""
        <path d="M{X(value)} {Top}V{Bottom}" stroke="{Palette.Muted}" stroke-dasharray="2 3"/>
        <text transform="translate({X(value) + 11} {Bottom - 5}) rotate(-90)" font-size="10" fill="{Palette.Muted}">{label}</text>
        """;

    private double X(double value) => Left + across.Share(value) * (Right - Left);

    private double Y(double value) => Bottom - up.Share(value) * (Bottom - Top);

    private Markup Row(double tick) => $"""
        <path d="M{Left} {Y(tick)}H{Right}" stroke="{Palette.Grid}"/>
        <text x="{Left - 6}" y="{Y(tick) + 4}" text-anchor="end" font-size="11" fill="{Palette.Muted}">{up.Label(tick)}</text>
        """;

    private Markup Column(double tick) =>
        $"""<text x="{X(tick)}" y="{Bottom + 17}" text-anchor="middle" font-size="11" fill="{Palette.Muted}">{across.Label(tick)}</text>""";

    private Markup Line(Series series) => $"""
        <polyline points="{series.Points.Select(p => Markup.Of($"{X(p.X)},{Y(p.Y)} "))}" fill="none" {Stroke(series)}/>
        {series.Points.Where(_ => series.Dots).Select(p =>
            Markup.Of($"""<circle cx="{X(p.X)}" cy="{Y(p.Y)}" r="3" fill="{series.Colour}"/>"""))}
        """;

    private static Markup Stroke(Series series) =>
        $"stroke=\"{series.Colour}\" stroke-width=\"2\" stroke-linejoin=\"round\" stroke-dasharray=\"{(series.Dashed ? "5 3" : "none")}\"";

    private static Markup Key(Series series, int index)
    {
        var (x, y) = (Left + index % 2 * 208, Height + 12 + index / 2 * 18);
        return series.Name == ""
            ? new Markup()
            : $"""<path d="M{x} {y - 4}h20" {Stroke(series)}/><text x="{x + 26}" y="{y}">{Figure.Shorten(series.Name, 28)}</text>""";
    }
}
