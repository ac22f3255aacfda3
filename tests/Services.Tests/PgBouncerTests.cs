using Alcance.Contracts;
using Alcance.Files;
using Alcance.Instances;
using Alcance.Storage;
using Microsoft.Extensions.Configuration;

namespace Alcance.Services.Tests;

public sealed class PgBouncerTests(Postgres postgres)
{
    [Fact]
    public async Task Services_that_start_together_behind_a_small_pool_in_transaction_mode_migrate_and_work()
    {
        var (program, port, cancellation) = (Needs.Program("pgbouncer"), Child.FreePort(), TestContext.Current.CancellationToken);
        var connection = await postgres.NewDatabase();
        using var folder = new Scratch();
        var file = folder.Write("pgbouncer.ini", $"""
            [databases]
            * = host=127.0.0.1 port={postgres.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = scram-sha-256
            auth_file = {folder.Write("users", $"\"alcance\" \"{Postgres.Password}\"\n")}
            pool_mode = transaction
            default_pool_size = 2
            server_round_robin = 1
            """);
        if (Environment.IsPrivilegedProcess) (await Child.Run("chown", ["-R", "nobody", folder.Folder])).Succeeded();
        using var bouncer = new Child(program, Environment.IsPrivilegedProcess ? ["-u", "nobody", file] : [file]);
        await bouncer.Says("process up");
        var settings = new ConfigurationBuilder().AddInMemoryCollection(new Dictionary<string, string?>
        {
            ["Storage:Postgres"] = connection.Replace($"Port={postgres.Port}", $"Port={port}"),
            ["Storage:Password"] = Postgres.Password,
        }).Build();

        // The second round would wait for ever on a lock that the first had left in the pool.
        for (var round = 0; round < 2; round++)
        {
            var stores = Enumerable.Range(0, 5).Select(_ => new CityStore(new Database(settings))).ToList();
            var parts = CityFolder.Read(Checkout.Caxias).ToParts([]).ToList();
            await Task.WhenAll(stores.Select((store, at) => store.Put($"c{at}", parts.ToAsyncEnumerable(), cancellation)))
                .WaitAsync(TimeSpan.FromMinutes(2), cancellation);
            Assert.Equal(5, (await stores[0].List(cancellation)).Count());
        }
    }
}
