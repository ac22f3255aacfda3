using Alcance.Coordinator.Planning;
using Alcance.Coordinator.Studies;

namespace Alcance.Services.Tests;

public abstract partial class StorageTests
{
    [Fact]
    public async Task A_scenario_keeps_any_name_and_goes_with_its_city()
    {
        var database = Open();
        var scenarios = new ScenarioStore(database);
        await scenarios.Save(new() { City = "going", Id = "a", Name = "First" });
        await scenarios.Save(new() { City = "going", Id = "a", Name = "NUL \0 and '" });
        await scenarios.Save(new() { City = "staying", Id = "a", Name = "Other" });
        Assert.Equal("NUL \0 and '", Assert.Single(await scenarios.List("going")).Name);

        await new StudyStore(database).DeleteAll("going");
        Assert.Empty(await scenarios.List("going"));
        Assert.Equal("Other", (await scenarios.Get("staying", "a")).Name);
    }
}
