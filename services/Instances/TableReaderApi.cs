using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;
using Alcance.Files.Geography;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Instances;

internal sealed class TableReaderApi(CityStore store, WorkerSlots workers) : V1.TableReaderService.TableReaderServiceBase
{
    public override async Task<V1.Revision> ReplaceTable(V1.ReplaceTableRequest request, ServerCallContext context)
    {
        var (cancellation, read) = (context.CancellationToken, new List<string>());
        var revision = RevisionOf(request, read.Add, cancellation);
        var earlier = await store.Newest(request.City, request.Version, cancellation);
        var (before, change) = (await store.Data(earlier, cancellation), new TableChange(revision, cancellation));
        var data = await workers.RunInTurn(request.City, "revise", Sent.BytesToRead(request), () => change.Apply(before), cancellation);

        // Roads go with the times that were made from them, and trips with the sites that they name.
        var keepsSites = !before.City.Sites.ExceptBy(data.City.Sites.Select(site => site.Id), site => site.Id).Any();
        var keepsRoads = revision is not { Table: CityTable.Times, File: null };
        bool Stays(V1.File file) => RoutingParts.Maps.Contains(file.Name) ? keepsRoads : file.Name != TripsFile.Name || keepsSites;
        var imported = await store.Read(earlier, Upload.ImportFileKind, cancellation).Select(part => part.Map).ToListAsync(cancellation);
        var maps = (await store.Maps(earlier, cancellation)).Concat(imported).Where(Stays).ToList();
        var changes = await store.ChangesTo(request.City, data, maps, cancellation);

        var name = $"{Choice.Name(revision.Table)}.csv";
        var own = read.Distinct().Select(warning => warning.Contains(name, StringComparison.Ordinal) ? warning : $"{name}: {warning}");
        var kept = await store.FileWarnings(earlier, [Choice.Name(revision.Table)], cancellation);
        await store.Newest(earlier.City, earlier.Version, cancellation);
        var parts = data.ToParts(maps).ToAsyncEnumerable();
        var version = await store.Put(request.City, parts, [.. own, .. kept, .. Plausibility.Of(data)], cancellation);
        return new() { Version = version, Files = { changes.Files }, Notes = { change.Notes } };
    }

    public override async Task<V1.ReadRosterResponse> ReadRoster(V1.ReadRosterRequest request, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var file = Sent.File(request.File ?? throw new InputException("The request holds no file.", "file"), cancellation);
        var stored = new V1.CityRef { City = request.City, Version = request.Version };
        var (city, answer) = (await store.Read(stored, Upload.CityKind, cancellation).ToCity(), new V1.ReadRosterResponse());
        Roster Read() => RosterFile.Read(file, city, new() { Warn = answer.Warnings.Add });
        answer.Roster.Add((await workers.RunInTurn(request.City, "upload", 0, Read, cancellation)).ToMessage(city));
        return answer;
    }

    private static CityRevision RevisionOf(V1.ReplaceTableRequest request, Action<string> warn, CancellationToken cancellation)
    {
        var table = Choice.Parse<CityTable>(true, request.Table, "table")!.Value;
        if (request.Remove == request.File is not null) throw new InputException("Give one of `file` and `remove`.", "file");
        var crs = request.HasCrs ? Crs.Parse(request.Crs) : null;
        if (crs?.Warning is { } warning) warn(warning);
        return new(table, request.File is null ? null : Sent.File(request.File, cancellation).WithLayer())
        {
            Read = new()
            {
                DecimalMark = Choice.Parse<DecimalMark>(request.HasDecimal, request.Decimal, "decimal")?.Character(),
                TimeUnit = Choice.Parse<TimeUnit>(request.HasTimeUnit, request.TimeUnit, "time_unit"),
                Warn = warn,
            },
            Crs = crs,
            IdColumn = table == CityTable.Hospitals ? request.HasHospitalId ? request.HospitalId : null
                : request.HasSiteId ? request.SiteId
                : null,
        };
    }
}
