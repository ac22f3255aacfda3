namespace Alcance.Reports.Plots;

/// <summary>A picture that stands alone as an SVG file, and in the report above its caption.</summary>
internal sealed record Figure(string Name, string Title, string Caption, double Width, double Height, Markup Drawing)
{
    public Markup Svg => $"""
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {Width} {Height}" role="img" aria-label="{Title}"
         font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" font-size="12" fill="{Palette.Ink}">
        <rect width="{Width}" height="{Height}" fill="#fff"/>
        <text x="0" y="17" font-size="15" font-weight="600">{Shorten(Title, (int)(Width / 8.4))}</text>
        {Drawing}
        </svg>
        """;

    /// <summary>Roughly, for 12 px: the reader's font is not known here.</summary>
    public static double WidthOf(string text) => 6.6 * text.Length;

    public static string Shorten(string text, int letters) =>
        text.Length <= letters ? text : string.Concat(text.EnumerateRunes().Take(letters - 1)).TrimEnd() + "…";
}
