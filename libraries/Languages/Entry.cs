namespace Alcance.Languages;

/// <summary>One sentence or phrase in each language.</summary>
/// <param name="File">The catalogue's file that has it, without the extension.</param>
internal sealed record Entry(string File, string English, string Portuguese, string Spanish);
