namespace Alcance.Support;

/// <summary>A temporary folder that goes away with the test.</summary>
public sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("alcance-test-").FullName;

    public static Scratch CopyOf(string folder)
    {
        var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(folder)) File.WriteAllBytes(scratch.At(Path.GetFileName(file)), File.ReadAllBytes(file));
        return scratch;
    }

    public string At(params string[] parts) => Path.Combine([Folder, .. parts]);

    public string Write(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
