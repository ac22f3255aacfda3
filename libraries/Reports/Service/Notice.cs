namespace Alcance.Reports.Service;

/// <summary>What a reader must know before any figure: a box on the first page, and a row of the workbook's first sheet.</summary>
/// <param name="Sentences">Null ones are left out.</param>
internal sealed record Notice(string Title, IReadOnlyList<string?> Sentences, bool IsWarning = true)
{
    /// <summary>What a service said of it.</summary>
    public string? Quoted { get; init; }

    public string Text => string.Join(' ', Sentences.OfType<string>());

    public Markup ToHtml() => $"""
        <p class="notice{(IsWarning ? " warning" : "")}"><strong>{Title}</strong> {Text} {Quoted}</p>

        """;
}
