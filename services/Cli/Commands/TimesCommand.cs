using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Cli.Output;
using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;
using Alcance.Files.Cities;
using Alcance.Roads.Osm;
using Google.Protobuf;

namespace Alcance.Cli.Commands;

internal sealed class TimesCommand : Command
{
    private const int PieceBytes = 1 << 20;

    private static readonly Flag[] Flags =
    [
        new("osm", "FILE", "Route on an OpenStreetMap extract: .osm.pbf, .osm or .osm.gz."),
        new("osrm", "URL", "Ask an OSRM server. With --server, it must be the one that the server is set to use."),
        new("estimate", "", "Great-circle distance, at the detour and speed of settings.csv."),
        new("snap", "METRES", "How far a place may lie from a road; by default 500."),
        new("ignore_turn_restrictions", "", "With --osm: let units make the turns that the map forbids, as under sirens."),
        new("calibrate", "", $"Fit the times to the observed drives of {TripsFile.Name} in the city's folder."),
        new("seed", "N", "Chooses the drives that calibration holds out."),
    ];

    private static readonly (V1.MatrixKind Sent, MatrixKind Kind, string File)[] Matrices =
    [
        (V1.MatrixKind.Times, MatrixKind.Times, "times.csv"),
        (V1.MatrixKind.Distances, MatrixKind.Distances, "distances.csv"),
        (V1.MatrixKind.ZoneTimes, MatrixKind.ZoneTimes, "zone-times.csv"),
    ];

    private readonly Argument<string> folder = new("DIR") { Description = "A city folder." };
    private readonly Option<string> trips =
        new("--trips") { HelpName = "FILE", Description = "Calibrate to these drives: site, zone, minutes." };
    private readonly Option<string> name = new("--city") { HelpName = "NAME", Description = "The city's name on the server." };
    private readonly MessageOptions<V1.RoutingSpec> routing;
    private readonly CityAdditions additions;
    private readonly ReadingOptions reading;
    private readonly ServerOptions server;
    private readonly Option<bool> json;

    public TimesCommand()
        : base("times", "Write a city's travel times, from a road map, an OSRM server or straight lines.")
    {
        Add(folder);
        routing = new(this, Flags);
        Add(trips);
        (additions, reading, json, server) = (new(this), new(this, false), Answers.JsonOption(this), new(this));
        Add(name);
        SetAction(Run);
    }

    private async Task<int> Run(ParseResult args, CancellationToken cancellation)
    {
        var sources =
            Options.Count(option => option.Name is "--osm" or "--osrm" or "--estimate" && args.GetResult(option) is { Implicit: false });
        if (sources != 1) throw new InputException("Give one of --osm FILE, --osrm URL and --estimate.");
        List<string> warnings = [];
        var (path, spec, options) = (args.GetRequiredValue(folder), routing.Read(args), reading.Read(args, warnings));
        await using var connection = server.Connect(args, new Dictionary<string, string?> { ["Osrm:Url"] = spec.Osrm });

        var city = CityFolder.ReadCity(path, options);
        var maps = spec.HasOsm ? RoutingParts.Maps : [];
        string[] files = [.. Matrices.Take(spec.Estimate ? 1 : 3).Select(matrix => matrix.File), .. maps];
        var target = additions.Check(args, path, files);
        spec.Calibrate |= args.GetValue(trips) is not null;
        spec.Content = RoutingParts.Content(city);
        var drives = spec.Calibrate
            ? TripsFile.Read(InputFile.At(args.GetValue(trips) ?? Path.Combine(path, TripsFile.Name)), city, options)
            : [];
        await using var map = spec.HasOsm ? InputFile.At(spec.Osm).Open() : Stream.Null;
        var extract = spec.HasOsm ? Path.GetFullPath(spec.Osm) : null;
        if (spec.HasOsm) MapLimits.CheckFile(spec.Osm = Path.GetFileName(spec.Osm), map.Length);

        var key = args.GetValue(name) is { } given ? Names.City(given) : null;
        return await connection.Run(Name, async () =>
        {
            key ??= await Hosting.Uploads.OwnName(connection, city.Name, cancellation);
            var call = new V1.RoutingService.RoutingServiceClient(await connection.Invoker())
                .BuildMatrices(cancellationToken: cancellation);
            var requests = Requests(key, spec, map, drives.ToMessages()).ToAsyncEnumerable();
            var parts = await call.Exchange(requests, cancellation).ToListAsync(cancellation);
            var written = await Write(target, city, parts, CityFolder.SetsUnits(path, options));
            parts[0].Report.Warnings.Add(warnings);
            Answers.Print(args.GetValue(json), parts[0].Report, () => TimesView.Show(parts[0].Report));
            Terminal.Say($"Wrote {string.Join(", ", written)} to {target}.");
            foreach (var old in CityFolder.Existing(target, "distances", "zone-times").Except(written))
            {
                Terminal.Say($"{old} was left as it was, and may not agree with the new times.");
            }

            if (!written.Contains(RoutingParts.RoadMapFile)) SeeToOldMap(Path.Combine(target, RoutingParts.RoadMapFile), extract);
            return Exit.Answered;
        });
    }

    /// <summary>The roads of an earlier extract must not pass for those of this one.</summary>
    private static void SeeToOldMap(string path, string? extract)
    {
        if (!File.Exists(path) || Path.GetFullPath(path) == extract) return;
        if (extract is not null) File.Delete(path);
        Terminal.Say(extract is null
            ? $"{RoutingParts.RoadMapFile} was left as it was. simulate --close-road will add its detours to the new times."
            : $"{RoutingParts.RoadMapFile} was of an earlier extract, and was removed.");
    }

    private static IEnumerable<V1.BuildMatricesRequest> Requests(string city, V1.RoutingSpec spec, Stream map, IEnumerable<V1.Trips> trips)
    {
        yield return new() { City = city, Spec = spec };
        foreach (var some in trips) yield return new() { City = city, Trips = some };
        var piece = new byte[PieceBytes];
        while (map.Read(piece) is > 0 and var read) yield return new() { City = city, Osm = ByteString.CopyFrom(piece, 0, read) };
    }

    private static async Task<List<string>> Write(string target, City city, List<V1.BuildMatricesResponse> parts, bool withUnits)
    {
        List<string> written = [];
        void Write(string file, Action<Stream> content)
        {
            OutputFile.Write(Path.Combine(target, file), content);
            written.Add(file);
        }

        foreach (var (sent, kind, file) in Matrices)
        {
            var chunks = parts.Select(part => part.Matrix).Where(chunk => chunk?.Kind == sent);
            if (await chunks.ToAsyncEnumerable().ToMatrix() is { } matrix)
            {
                Write(file, stream => MatrixTable.Write(stream, city, kind, matrix, withUnits));
            }
        }

        void WriteMap(string file, IEnumerable<V1.File?> sent)
        {
            if (sent.OfType<V1.File>().ToList() is [_, ..] pieces) Write(file, to => pieces.ForEach(piece => piece.Content.WriteTo(to)));
        }

        WriteMap("roads.geojson", parts.Select(part => part.Map));
        WriteMap(RoutingParts.RoadMapFile, parts.Select(part => part.RoadMap));
        return written;
    }
}
