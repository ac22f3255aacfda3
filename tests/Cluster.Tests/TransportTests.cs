using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Alcance.ServiceDefaults;
using Grpc.Core;
using Microsoft.Extensions.Configuration;

namespace Alcance.Cluster.Tests;

public sealed class TransportTests
{
    [Fact]
    public async Task With_TLS_and_a_cluster_key_the_services_reach_each_other_and_strangers_do_not()
    {
        using var folder = new Scratch();
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=alcance", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        var (authority, front, solver) = (
            folder.Write("tls.crt", certificate.ExportCertificatePem()),
            $"https://127.0.0.1:{Child.FreePort()}",
            $"https://127.0.0.1:{Child.FreePort()}");
        var settings = new Dictionary<string, string>
        {
            ["ALCANCE_TLS__CERTIFICATE"] = authority,
            ["ALCANCE_TLS__KEY"] = folder.Write("tls.key", key.ExportPkcs8PrivateKeyPem()),
            ["ALCANCE_TLS__AUTHORITY"] = authority,
            ["ALCANCE_ACCESS__CLUSTERKEY"] = RandomNumberGenerator.GetHexString(32),
            ["ALCANCE_SERVICES__SOLVER"] = solver,
            ["ALCANCE_SERVICES__INSTANCES"] = front,
            ["ALCANCE_SERVICES__TRAVELTIMES"] = front,
        };
        using var worker = Built.Start("Solver", ["--urls", solver], settings);
        using var serve = Built.Start("Cli", ["serve", "--urls", front, "--data", folder.Folder], settings);
        await serve.Says("Alcance is at");

        Ran? solved = null;
        await Child.Until(
            async () => (solved = await Built.Alcance("solve", Checkout.Caxias, "--server", front, "--ca", authority)).Status == 0,
            () => solved!.Error,
            60);
        await worker.Says("Solved fleet-ic");
        Assert.Contains("certificate", (await Built.Alcance("solve", Checkout.Caxias, "--server", front)).Error);

        using var channel = Channels.Open(new(solver), authority);
        foreach (var given in new[] { null, "not-the-key" })
        {
            var client = new V1.SolverService.SolverServiceClient(channel.With(AccessPolicy.ClusterKeyHeader, given));
            var error = await Assert.ThrowsAsync<RpcException>(
                () => client.GetCapacityAsync(new(), cancellationToken: TestContext.Current.CancellationToken).ResponseAsync);
            Assert.Equal(StatusCode.Unauthenticated, error.StatusCode);
        }
    }

    /// <remarks>The rule is asked directly, so that no test ever tries to listen beyond loopback.</remarks>
    [Theory]
    [InlineData(true, null, "APIKEYS")]
    [InlineData(true, "Access:ClusterKey", "APIKEYS")]
    [InlineData(false, null, "CLUSTERKEY")]
    [InlineData(false, "Access:ApiKeys", "CLUSTERKEY")]
    [InlineData(true, "Access:ApiKeys", null)]
    [InlineData(false, "Access:ClusterKey", null)]
    public void Only_its_own_kind_of_credentials_lets_a_service_leave_loopback(bool servesUsers, string? setting, string? wanted)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection(
            [new(setting ?? "Other", "a-key-that-is-long-enough-to-count *:viewer")]).Build();
        var policy = new AccessPolicy(settings, servesUsers ? [new()] : []);
        policy.RequireCredentials(new(IPAddress.Loopback, 8080));
        var refusal = Record.Exception(() => policy.RequireCredentials(new(IPAddress.Any, 8080)));
        if (wanted is null) Assert.Null(refusal);
        else Assert.Contains(wanted, Assert.IsType<InputException>(refusal).Message);
    }
}
