using Alcance.ServiceDefaults;
using Alcance.Storage;

namespace Alcance.Instances;

/// <summary>Clears away what interrupted uploads and deletions have left.</summary>
internal sealed class PartSweeping(Database database, IConfiguration settings, ILogger<PartSweeping> log) : Chore(settings, log)
{
    /// <summary>A process that has the data to itself knows that no upload from before its start is still under way.</summary>
    private readonly DateTime? aloneSince = settings.GetValue<bool>("Storage:Alone") ? DateTime.UtcNow : null;

    protected override async Task Once(CancellationToken cancellation)
    {
        await using var db = await database.Open();
        await PartStore.Sweep(db, aloneSince > CityStore.Abandoned ? aloneSince.Value : CityStore.Abandoned);
    }
}
