namespace Alcance.Reports.Plots;

/// <summary>Colours that colour-blind readers can tell apart: Okabe and Ito's, and ramps from Cynthia Brewer's ColorBrewer.</summary>
internal static class Palette
{
    public const string Ink = "#1c2733", Muted = "#5b6773", Grid = "#e3e7eb", NoData = "#cfd3d6", Before = "#8a949e", After = "#0072b2";

    private static readonly string[] TypeColours = ["#d55e00", "#1c2733", "#00795a", "#a8508a"];

    /// <summary>From poor to good.</summary>
    public static IReadOnlyList<string> Ramp { get; } = ["#fbf3b0", "#c7e9b4", "#7fcdbb", "#41b6c4", "#2c7fb8"];

    /// <summary>From loss to gain.</summary>
    public static IReadOnlyList<string> Diverging { get; } = ["#f1a340", "#fee0b6", "#ecebe4", "#b5d7e8", "#3787c0"];

    public static string OfType(int type) => TypeColours[type % TypeColours.Length];
}
