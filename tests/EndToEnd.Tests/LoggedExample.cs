[assembly: AssemblyFixture(typeof(Alcance.EndToEnd.Tests.LoggedExample))]

namespace Alcance.EndToEnd.Tests;

/// <summary>The folder that <c>alcance example --with-log</c> writes, made once for all the tests, which must not change it.</summary>
public sealed class LoggedExample : IAsyncLifetime
{
    private readonly Scratch scratch = new();

    public string Folder => scratch.Folder;

    public async ValueTask InitializeAsync() => (await Built.Alcance("example", Folder, "--with-log")).Succeeded();

    public ValueTask DisposeAsync()
    {
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }
}
