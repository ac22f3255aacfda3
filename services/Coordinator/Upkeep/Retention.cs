using System.Globalization;
using Alcance.Coordinator.Studies;
using Alcance.ServiceDefaults;
using Alcance.V1;
using Grpc.Core;

namespace Alcance.Coordinator.Upkeep;

/// <summary>Where <c>Retention:Days</c> is set, deletes the ended studies and the unused versions that are older.</summary>
internal sealed class Retention(
    Backend backend, StudyStore studies, Removals removals, ChangeLog changes, IConfiguration settings, ILogger<Retention> log)
    : Chore(settings, log)
{
    private const string Who = "retention";

    private readonly double days = settings["Retention:Days"] is not { Length: > 0 } given ? 0
        : double.TryParse(given, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number is >= 0 and <= 36_500 ? number
        : throw new Domain.InputException($"ALCANCE_RETENTION__DAYS is \"{given}\"; it must be a number of days, or 0 to keep everything.");

    protected override async Task Once(CancellationToken cancellation)
    {
        if (days == 0) return;
        var before = DateTimeOffset.UtcNow.AddDays(-days);
        bool IsOld(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture) < before;
        var cities = (await backend.Instances.ListCitiesAsync(new(), cancellationToken: cancellation)).Cities;
        foreach (var city in cities.Select(each => each.City))
        {
            await foreach (var study in studies.All(city, cancellation).Where(study => IsOld(study.CreateTime)))
            {
                if (await studies.DeleteEnded(city, study.Id)) await changes.Add(city, Who, "delete-study", study.Id);
            }

            var versions = (await backend.Instances.ListVersionsAsync(new() { City = city }, cancellationToken: cancellation)).Versions;
            var used = await removals.InUse(city, cancellation);

            // A version is as old as the one that took its place: until then it was the city.
            foreach (var (_, version) in versions.Zip(versions.Skip(1)).Where(pair => IsOld(pair.First.UploadTime)))
            {
                if (!used.ContainsKey(version.Version)) await Delete(new() { City = city, Version = version.Version }, cancellation);
            }
        }
    }

    private async Task Delete(DeleteVersionRequest request, CancellationToken cancellation)
    {
        try
        {
            await removals.Delete(request, cancellation);
            await changes.Add(request.City, Who, "delete-version", request.Version);
        }
        catch (RpcException error) when (error.StatusCode is StatusCode.FailedPrecondition or StatusCode.NotFound)
        {
            // It has come into use, or another silo has deleted it.
        }
    }
}
