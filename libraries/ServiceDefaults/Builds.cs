using System.Security.Cryptography;

namespace Alcance.ServiceDefaults;

public static class Builds
{
    /// <summary>Names the build of some types' assemblies. The compiler derives each one's id from its code and its references.</summary>
    public static string Of(params Type[] types) =>
        Convert.ToHexStringLower(SHA256.HashData([.. types.SelectMany(type => type.Module.ModuleVersionId.ToByteArray())]), 0, 10);
}
