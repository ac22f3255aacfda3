using Alcance.Contracts;
using Alcance.Files;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Instances;

internal sealed class InstanceApi(CityStore store, WorkerSlots workers) : InstanceService.InstanceServiceBase
{
    public override async Task<CityVersion> UploadCity(IAsyncStreamReader<UploadCityRequest> requestStream, ServerCallContext context)
    {
        if (!await requestStream.MoveNext()) throw new Domain.InputException("The upload is empty.", "part");
        var first = requestStream.Current;
        var parts = requestStream.ReadAllAsync(context.CancellationToken).Prepend(first).Select(request => request.Part);
        var kept = first.Revises is { } earlier
            ? await store.FileWarnings(Named(first.City, earlier.Version), earlier.ReplacedTables, context.CancellationToken)
            : [];
        using var upload = new Upload(Names.City(first.City), first.Checked?.Warnings) { KeptWarnings = kept };
        return await store.Put(upload, parts, context.CancellationToken);
    }

    public override async Task<CityVersion> PutCityFiles(PutCityFilesRequest request, ServerCallContext context)
    {
        var (data, maps) = await ReadInTurn(request.City, request, context.CancellationToken);
        return await store.Put(request.City, data.ToParts(maps).ToAsyncEnumerable(), data.Warnings, context.CancellationToken);
    }

    public override async Task<CityChanges> PreviewCityFiles(PreviewCityFilesRequest request, ServerCallContext context)
    {
        var (data, maps) = await ReadInTurn(request.City, request.Upload ?? new(), context.CancellationToken);
        return await store.ChangesTo(request.City, data, maps, context.CancellationToken);
    }

    public override async Task<ListVersionsResponse> ListVersions(ListVersionsRequest request, ServerCallContext context) =>
        new() { Versions = { await store.Versions(request.City, context.CancellationToken) } };

    public override async Task<CityChanges> PreviewVersion(PreviewVersionRequest request, ServerCallContext context)
    {
        var (earlier, cancellation) = (Named(request.City, request.Version), context.CancellationToken);
        var data = await store.Data(earlier, cancellation) with { Warnings = (await store.Find(earlier, cancellation)).Warnings };
        return await store.ChangesTo(request.City, data, await store.Maps(earlier, cancellation), cancellation);
    }

    public override Task<CityVersion> RestoreVersion(RestoreVersionRequest request, ServerCallContext context) =>
        store.Restore(Named(request.City, request.Version), context.CancellationToken);

    public override async Task<ListCitiesResponse> ListCities(ListCitiesRequest request, ServerCallContext context) =>
        new() { Cities = { await store.List(context.CancellationToken) } };

    public override Task<CityVersion> FindVersion(FindVersionRequest request, ServerCallContext context) =>
        store.Find(request.City, context.CancellationToken);

    public override async Task ReadCity(ReadCityRequest request, IServerStreamWriter<CityPart> responseStream, ServerCallContext context)
    {
        var kind = request.Log ? Upload.LogKind : request.ImportFiles ? Upload.ImportFileKind : (int)request.Matrix;
        await foreach (var part in store.Read(request.City, kind, context.CancellationToken)) await responseStream.WriteAsync(part);
    }

    public override async Task ExportCity(ExportCityRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var found = await store.Find(new() { City = request.City, Version = request.Version }, cancellation);
        var city = new CityRef { City = found.City, Version = found.Version };
        var pieces = store.Pieces(city, request.MapsOnly, cancellation).Where(piece => request.File == "" || piece.Name == request.File);
        var sent = 0;
        await foreach (var piece in request.Zip ? CityFiles.Zipped($"{city.City}.zip", pieces) : pieces)
        {
            await responseStream.WriteAsync(piece, cancellation);
            sent++;
        }

        if (sent == 0 && request.File != "")
        {
            throw Failures.Refusal(StatusCode.NotFound, $"The city {city.City} has no file {request.File}.");
        }
    }

    public override async Task<DeleteCityResponse> DeleteCity(DeleteCityRequest request, ServerCallContext context)
    {
        await store.Delete(request.City, context.CancellationToken);
        return new();
    }

    public override async Task<DeleteVersionResponse> DeleteVersion(DeleteVersionRequest request, ServerCallContext context)
    {
        await store.Delete(Named(request.City, request.Version), context.CancellationToken);
        return new();
    }

    private Task<(Domain.CityData Data, IEnumerable<V1.File> Maps)> ReadInTurn(
        string city, PutCityFilesRequest request, CancellationToken cancellation) =>
        workers.RunInTurn(city, "upload", Sent.BytesToRead(request), () => Read(request, cancellation), cancellation);

    private static CityRef Named(string city, string version) => new() { City = city, Version = Names.Id(version, "version") };

    private static (Domain.CityData Data, IEnumerable<V1.File> Maps) Read(PutCityFilesRequest request, CancellationToken cancellation)
    {
        foreach (var twice in request.Files.GroupBy(file => file.Name).Where(same => same.Count() > 1))
        {
            throw new Domain.InputException($"The file {twice.Key} was sent twice.", "files");
        }

        var maps = request.Files.ToLookup(file => CityParts.MapFiles.Contains(file.Name) || CityParts.IsImportFile(file.Name));
        var options = new ReadOptions
        {
            DecimalMark = Choice.Parse<DecimalMark>(request.HasDecimal, request.Decimal, "decimal")?.Character(),
            TimeUnit = Choice.Parse<TimeUnit>(request.HasTimeUnit, request.TimeUnit, "time_unit"),
        };
        var data = CityFolder.ReadUpload(maps[false].Select(file => Sent.File(file, cancellation)), options);
        return (request.HasName ? data with { City = data.City with { Name = Names.Title(request.Name) } } : data, maps[true]);
    }
}
