using Alcance.Contracts;
using Alcance.Domain;
using Alcance.Files;
using Alcance.Files.Geography;
using Alcance.Files.Logs;
using Alcance.Operations;
using Alcance.ServiceDefaults;
using Google.Protobuf;
using Grpc.Core;

namespace Alcance.Instances;

/// <summary>Makes a city of a call log. Only that city is stored: the file stays in memory, for the length of the call.</summary>
internal sealed class LogReaderApi(CityStore store, WorkerSlots workers) : V1.LogReaderService.LogReaderServiceBase
{
    private const int RowsListed = 10;

    public override async Task<V1.InspectCallLogResponse> InspectCallLog(V1.InspectCallLogRequest request, ServerCallContext context)
    {
        var log = Log(request.Log, request.HasSheet ? request.Sheet : null).StoppedBy(context.CancellationToken);
        var columns = await workers.RunInTurn(request.City, "upload", 0, () => CallLog.Inspect(log), context.CancellationToken);
        return new()
        {
            Header = { columns.Header },
            Roles = { Enum.GetValues<Role>().Select(Roles.Name) },
            Columns = { columns.Mapped.ToDictionary(column => column.Role.Name(), column => column.Name) },
            Warnings = { columns.Guesses, columns.Warnings },
        };
    }

    public override async Task<V1.ImportCallLogResponse> ImportCallLog(V1.ImportCallLogRequest request, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        var (log, options, result) = await Import(request, cancellation);
        var (data, report) = (new CityData(result.City) { Log = result.Log }, result.ToReport());
        var parts = data.ToParts(result.OwnFiles().Select(file => Written(file.Name, file.Write)));
        V1.DropReason Reason(DroppedRows drop) =>
            new() { Reason = drop.Reason, Rows = drop.Rows, FirstRows = { result.RowsDroppedFor(drop.Reason).Take(RowsListed) } };
        return new()
        {
            DroppedRows = request.WantDropped ? Written("dropped.csv", stream => CallLog.WriteDropped(stream, log, options, result)) : null,
            Version = await store.Put(request.City, parts.ToAsyncEnumerable(), result.Warnings, cancellation),
            RowsRead = result.RowsRead,
            RowsKept = result.RowsKept,
            Calls = result.Calls,
            Dropped = { result.Dropped.Select(Reason) },
            Notes = { report.Notes },
            Sources = { report.Sources },
            Report = report,
            Warnings = { result.Warnings },
        };
    }

    public override async Task<V1.CityChanges> PreviewCallLog(V1.PreviewCallLogRequest request, ServerCallContext context)
    {
        var (_, _, result) = await Import(new(request.Upload ?? new()) { City = request.City }, context.CancellationToken);
        var data = new CityData(result.City) { Log = result.Log, Warnings = result.Warnings };
        var maps = result.OwnFiles().Where(file => CityParts.MapFiles.Contains(file.Name)).Select(file => Written(file.Name, file.Write));
        return await store.ChangesTo(request.City, data, maps, context.CancellationToken);
    }

    public override Task<V1.ListOptionsResponse> ListOptions(V1.ListOptionsRequest request, ServerCallContext context)
    {
        var options = OptionDescriptions.Of(V1.ImportCallLogRequest.Descriptor, OptionSet.Of<ImportOptions>(), []);
        return Task.FromResult(new V1.ListOptionsResponse { Options = { options } });
    }

    private async Task<(InputFile Log, ImportOptions Options, ImportResult Result)> Import(
        V1.ImportCallLogRequest request, CancellationToken cancellation)
    {
        Domain.Options.Refuse(request is { HasCrs: true, Prj: not null }, "crs", "and `prj` both give the coordinate system. Give one.");
        var (log, options) = (Log(request.Log, request.HasSheet ? request.Sheet : null).StoppedBy(cancellation), Options(request));
        var kept = request.KeepService
            ? new KeptService(await store.Read(new() { City = request.City }, Upload.CityKind, cancellation).ToCity())
            : null;
        options = kept?.Into(options) ?? options;
        var result = await workers.RunInTurn(
            request.City, "import", Sent.BytesToRead(request), () => CallLog.Import(log, options, cancellation), cancellation);
        return (log, options, kept?.After(result) ?? result);
    }

    private static V1.File Written(string name, Action<Stream> write)
    {
        using var content = new MemoryStream();
        write(content);
        return new() { Name = name, Content = UnsafeByteOperations.UnsafeWrap(content.GetBuffer().AsMemory(0, (int)content.Length)) };
    }

    private static InputFile? Given(V1.File? file) => file is null ? null : InputFile.Of(file.Name, file.Content.ToByteArray());

    private static InputFile Log(V1.File? file, string? sheet) =>
        (Given(file) ?? throw new InputException("The request holds no log.", "log")) with { Sheet = sheet };

    private static ImportOptions Options(V1.ImportCallLogRequest request) => new ImportOptions
    {
        Read = new()
        {
            DecimalMark = Choice.Parse<DecimalMark>(request.HasDecimal, request.Decimal, "decimal")?.Character(),
            Dates = Choice.Parse<DateOrder>(request.HasDates, request.Dates, "dates"),
        },
        Columns = request.Columns.GroupBy(column => Roles.Parse(column.Key), column => column.Value).ToDictionary(
            role => role.Key,
            role => role.Count() == 1 ? role.First() : throw new InputException($"The role {role.Key.Name()} is given twice.", "columns")),
        Keep = [.. request.Keep.Select(keep => (keep.Column, (IReadOnlyList<string>)keep.Values))],
        MoreLogs = [.. request.MoreLogs.Select(more => Log(more, null))],
        Zones = Given(request.Zones)?.WithLayer(),
        Sites = Given(request.Sites)?.WithLayer(),
        Fleet = Given(request.Fleet),
        Hospitals = Given(request.Hospitals)?.WithLayer(),
        Roster = Given(request.Roster),
        Standards = request.HasStandards ? WhatIfMapping.Standards(request.Standards) : [],
        Fit = request.NoFit ? null : ModelFit.ForImport,
        Crs = Given(request.Prj) is { } prj ? Crs.Read(prj) : request.HasCrs ? Crs.Parse(request.Crs) : null,
    }.With(request);
}
