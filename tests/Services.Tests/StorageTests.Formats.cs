using Alcance.Contracts;
using Alcance.Coordinator.Studies;
using Alcance.Files;
using Alcance.Instances;
using Alcance.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Alcance.Services.Tests;

/// <summary>tests/formats holds a database that each stored format's own code wrote: Caxias, and one solve named "mclp".</summary>
public abstract partial class StorageTests
{
    public static TheoryData<string> Formats
    {
        get
        {
            using var db = new AlcanceDb(new DbContextOptionsBuilder<AlcanceDb>().UseSqlite().Options);
            return [.. db.Database.GetMigrations()];
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task What_each_format_stored_opens_whole(string format)
    {
        var stored = Folder.At(Database.FileName);
        File.Copy(Checkout.At("tests", "formats", $"{format.TrimStart('0')}.db"), stored);
        if (settings["Storage:Postgres"] is { } postgres) await Copy(stored, format, $"{postgres};Password={Postgres.Password}");
        var before = await Tables(stored);

        var database = Open();
        var (cities, caxias) = (new CityStore(database), CityFolder.Read(Checkout.Caxias));
        var city = new V1.CityRef { City = "caxias" };
        Assert.Equal(caxias.City.ToMessage(), (await cities.Read(city, 0, Cancellation).ToCity()).ToMessage());
        Assert.Equal(
            caxias.Times!.Values.ToArray(),
            (await cities.Read(city, 1, Cancellation).Select(part => part.Matrix).ToMatrix())!.Values.ToArray());
        Assert.Equal(681_161, (await new StudyStore(database).Find("caxias", "mclp"))!.Result.Solve.Objective);

        if (Directory.Exists(Checkout.At("tests", "formats", format.TrimStart('0')))) await AssertLoggedCity(database, format);

        if (before.ContainsKey("shared_parts")) await AssertSharedParts(cities);

        await using var db = await database.Open();
        foreach (var (table, rows) in before)
        {
            var count = $"SELECT CAST(COUNT(*) AS INTEGER) AS \"Value\" FROM \"{table}\"";
            Assert.Equal(rows.Count, await db.Database.SqlQueryRaw<int>(count).SingleAsync(Cancellation));
        }
    }

    /// <summary>The folder beside a database is stored in it as "logged", with a simulation named "growth".</summary>
    private static async Task AssertLoggedCity(Database database, string format)
    {
        var (cities, folder) = (new CityStore(database), CityFolder.Read(Checkout.At("tests", "formats", format.TrimStart('0'))));
        var city = new V1.CityRef { City = "logged" };
        var log = (await cities.Read(city, -2, Cancellation).Select(part => part.Log).ToLog())!;
        Assert.Equal(folder.City.ToMessage(), (await cities.Read(city, 0, Cancellation).ToCity()).ToMessage());
        Assert.Equal(folder.Log!.Rows(), log.Rows());
        Assert.Equal((3, 4, 2_772), (folder.City.Operations!.Priorities.Count, log.Days, folder.City.Operations.Roster!.UnitHours));
        Assert.Equal("trips.csv", (await cities.Read(city, -3, Cancellation).SingleAsync(Cancellation)).Map.Name);
        Assert.Equal(2_772, (await new StudyStore(database).Find("logged", "growth"))!.Result.Simulate.Baseline.UnitHours);
    }

    /// <summary>Two versions of "shared" have one matrix of 100 × 90, whose cells are 1 + (zone + site) % 7.</summary>
    private static async Task AssertSharedParts(CityStore cities)
    {
        var versions = (await cities.Versions("shared", Cancellation)).ToList();
        Assert.Equal(2, versions.Count);
        foreach (var version in versions)
        {
            var times = (await cities.Data(new() { City = "shared", Version = version.Version }, Cancellation)).Times!;
            Assert.Equal(Matrix.From(100, 90, (zone, site) => 1 + (zone + site) % 7).Values.ToArray(), times.Values.ToArray());
        }
    }

    /// <summary>Gives PostgreSQL the schema of one format, and the stored rows.</summary>
    private static async Task Copy(string file, string format, string connection)
    {
        await using var db = new AlcanceDb(new DbContextOptionsBuilder<AlcanceDb>().UseNpgsql(connection).Options);
        await db.Database.MigrateAsync(format, Cancellation);
        foreach (var (table, rows) in await Tables(file))
        {
            // SQLite has no booleans.
            var flags = await db.Database.SqlQuery<string>(
                $"SELECT column_name::text FROM information_schema.columns WHERE table_name = {table} AND data_type = 'boolean'")
                    .ToListAsync(Cancellation);
            foreach (var row in rows)
            {
                var insert = $"INSERT INTO \"{table}\" (\"{string.Join("\", \"", row.Keys)}\") VALUES "
                    + $"({string.Join(", ", row.Select((_, index) => $"{{{index}}}"))})";
                await db.Database.ExecuteSqlRawAsync(
                    insert, row.Select(cell => flags.Contains(cell.Key) ? (long)cell.Value != 0 : cell.Value), Cancellation);
            }
        }
    }

    /// <summary>Every row of a SQLite file, without its nulls.</summary>
    private static async Task<Dictionary<string, List<Dictionary<string, object>>>> Tables(string file)
    {
        await using var connection = new SqliteConnection($"Data Source={file};Pooling=false");
        await connection.OpenAsync(Cancellation);
        List<Dictionary<string, object>> Rows(string sql)
        {
            using var command = new SqliteCommand(sql, connection);
            using var reader = command.ExecuteReader();
            return [.. reader.Cast<System.Data.IDataRecord>()
                .Select(row => Enumerable.Range(0, row.FieldCount).Where(at => !row.IsDBNull(at)).ToDictionary(row.GetName, row.GetValue))];
        }

        return Rows("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE '%EFMigrations%'")
            .Select(table => (string)table["name"]).ToDictionary(table => table, table => Rows($"SELECT * FROM \"{table}\""));
    }
}
