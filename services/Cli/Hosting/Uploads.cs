using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Google.Protobuf;

namespace Alcance.Cli.Hosting;

internal static class Uploads
{
    /// <summary>Stores a city, with the maps that stand in its folder.</summary>
    /// <param name="name">Its name on the server; by default made from its own.</param>
    public static async Task<CityVersion> Send(
        Connection connection, string? name, string path, Domain.CityData data, CancellationToken cancellation)
    {
        var city = name is null ? Names.CityFrom(data.City.Name) : Names.City(name);
        var maps = CityParts.MapFiles.Where(map => System.IO.File.Exists(Path.Combine(path, map)))
            .Select(
                map => new V1.File
                {
                    Name = map,
                    Content = UnsafeByteOperations.UnsafeWrap(System.IO.File.ReadAllBytes(Path.Combine(path, map))),
                });
        var requests = data.ToParts(maps).Select(part => new UploadCityRequest { City = city, Part = part });
        return await (await connection.Cities()).UploadCity(cancellationToken: cancellation).Send(requests.ToAsyncEnumerable());
    }
}
