using Alcance.V1;

namespace Alcance.Coordinator.Studies;

/// <summary>Admits a city's studies one at a time, so that its quota holds across silos. Its key is the city's name.</summary>
[Alias("city")]
internal interface ICityGrain : IGrainWithStringKey
{
    /// <summary>Stores a <see cref="Study"/> unless one has its id already. False where the quota is used up.</summary>
    [Alias("admit")]
    Task<bool> Admit([Immutable] byte[] study);

    /// <summary>Cancels the city's running studies, and removes them all.</summary>
    [Alias("clear")]
    Task Clear();
}

[GrainType("city")]
internal sealed class CityGrain(StudyStore store, Quotas quotas) : Grain, ICityGrain
{
    public async Task<bool> Admit(byte[] study)
    {
        var admitted = Study.Parser.ParseFrom(study);
        var running = await store.Running(admitted.City);
        if (running.Contains(admitted.Id)) return true;
        if (running.Count >= quotas.RunningStudies) return false;

        // The reminder comes first: with it and no study nothing happens, but a study without it could be forgotten.
        await GrainFactory.Study(admitted.City, admitted.Id).Remind();
        await store.Add(admitted);
        return true;
    }

    public async Task Clear()
    {
        var city = this.GetPrimaryKeyString();
        await Task.WhenAll((await store.Running(city)).Select(id => GrainFactory.Study(city, id).Cancel()));
        await store.DeleteAll(city);
    }
}
