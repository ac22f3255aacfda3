using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Alcance.EndToEnd.Tests;

/// <summary>Which assembly may use which, read from the compiled code, so that a transitive reference cannot slip by.</summary>
public sealed class ArchitectureTests
{
    private static readonly string[] Services = Projects("services");
    private static readonly string[] Libraries = Projects("libraries");
    private static readonly string[] Plumbing =
    [
        "Grpc", "Orleans", "Microsoft.EntityFrameworkCore", "Microsoft.AspNetCore", "Microsoft.Data", "Npgsql", "Alcance.ServiceDefaults",
        "Alcance.Storage",
    ];

    [Fact]
    public void The_domain_depends_on_nothing() => Assert.All(Uses("Domain"), name => Assert.StartsWith("System", name));

    [Theory]
    [InlineData("Location")]
    [InlineData("Queueing", "Alcance.Relocation")]
    [InlineData("Relocation")]
    [InlineData("Operations")]
    [InlineData("Roads")]
    [InlineData("Planning")]
    [InlineData("Languages")]
    [InlineData("Files", "Alcance.Planning")]
    public void An_algorithm_library_knows_nothing_of_gRPC_Orleans_or_databases(string library, params string[] forwardsTo)
    {
        // A GeoPackage is a map whose file format is SQLite's.
        var used = Uses(library).Where(name => (library, name) != ("Files", "Microsoft.Data.Sqlite"));
        Assert.DoesNotContain(used, name => Plumbing.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)));
        var own = Uses(library).Where(name => name.StartsWith("Alcance", StringComparison.Ordinal));
        Assert.Equal(forwardsTo.Append("Alcance.Domain").Order(), own.Order());
    }

    [Fact]
    public void Only_the_command_line_uses_a_service() => Assert.All(
        Libraries.Concat(Services).Except(["Cli"]),
        project => Assert.Empty(Uses(project).Intersect(Services.Select(service => $"Alcance.{service}").Append("alcance"))));

    [Theory]
    [InlineData("Google.OrTools", "Location")]
    [InlineData("Orleans", "Coordinator")]
    [InlineData("Alcance.Location", "Planning.Local", "Solver")]
    [InlineData("Alcance.Queueing", "Planning.Local", "Evaluator")]
    [InlineData("Alcance.Relocation", "Queueing")]
    [InlineData("Alcance.Languages", "Reports", "Coordinator")]
    [InlineData("Alcance.Planning.Local")]
    public void A_dependency_has_only_its_own_users(string dependency, params string[] users) =>
        Assert.Equal(
            users,
            Libraries.Concat(Services).Where(project => Uses(project).Any(name => name.StartsWith(dependency, StringComparison.Ordinal))));

    private static string[] Projects(string folder) =>
        [.. Directory.GetFiles(Checkout.At(folder), "*.csproj", SearchOption.AllDirectories)
            .Select(path => Path.GetFileNameWithoutExtension(path))];

    private static List<string> Uses(string project)
    {
        using var file = new PEReader(File.OpenRead(Built.Assembly(project)));
        var metadata = file.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name))];
    }
}
