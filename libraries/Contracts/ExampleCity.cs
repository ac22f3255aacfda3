namespace Alcance.Contracts;

/// <summary>The city folder of Duque de Caxias, which the command line writes and the API stores.</summary>
public static class ExampleCity
{
    private const string Prefix = "example/";

    public static Dictionary<string, byte[]> Files()
    {
        var assembly = typeof(ExampleCity).Assembly;
        return assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(
            name => name[Prefix.Length..],
            name =>
            {
                using var reader = new BinaryReader(assembly.GetManifestResourceStream(name)!);
                return reader.ReadBytes((int)reader.BaseStream.Length);
            });
    }
}
