using Alcance.Coordinator.Planning;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Api;

/// <remarks>Mapping a service reflects on its async methods, and would load the report's assembly at every start if they used it.</remarks>
internal sealed class ReportApi(Reporting reporting) : ReportService.ReportServiceBase
{
    public override Task ExportReport(
        ExportReportRequest request, IServerStreamWriter<V1.File> responseStream, ServerCallContext context) =>
        reporting.Export(request, responseStream, context.CancellationToken);

    public override Task<CityMap> GetCityMap(GetCityMapRequest request, ServerCallContext context) =>
        reporting.Map(request, context.CancellationToken);
}
