using Alcance.Contracts;
using Alcance.Files;
using Alcance.Queueing;
using Google.Protobuf;

namespace Alcance.EndToEnd.Tests;

public class PoolingTests
{
    [Fact]
    public void Replications_that_were_sent_as_protobuf_pool_to_the_evaluation()
    {
        var (data, cancellation) = (CityFolder.Read(Checkout.Caxias), TestContext.Current.CancellationToken);
        var (city, conditions) = (data.City, new Conditions { Replications = 3, Calls = 2_000, Seed = 4 });
        var region = new Region(city, Roads.Estimates.Times(data).Matrix);
        Performance Sent(int number) => V1.Evaluation.Parser
            .ParseFrom(Congestion.Replicate(region, city.Current!, conditions, number, cancellation).ToMessage(city).ToByteArray())
            .ToDomain(city);
        static string Figures(Performance of) => System.Text.Json.JsonSerializer.Serialize(of with { Seconds = 0 });

        var pooled = Congestion.Pool(region, conditions, [Sent(0), Sent(1), Sent(2)]);

        Assert.Equal(Figures(Congestion.Evaluate(region, city.Current!, conditions, threads: 2, cancellation)), Figures(pooled));
    }
}
