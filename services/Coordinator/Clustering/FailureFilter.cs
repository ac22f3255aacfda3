using Alcance.Contracts;
using Alcance.ServiceDefaults;
using Grpc.Core;

namespace Alcance.Coordinator.Clustering;

/// <summary>Carries refusals and outages from a grain to its caller. Orleans would lose their types between silos.</summary>
internal sealed class FailureFilter : IIncomingGrainCallFilter, IOutgoingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (Exception error)
            when (context.InterfaceMethod?.DeclaringType?.Assembly == typeof(FailureFilter).Assembly && Explain(error) is { } failure)
        {
            throw new CarriedException(failure.Code, failure.Message, failure.Field);
        }
    }

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (CarriedException carried)
        {
            throw Failures.Failure((StatusCode)carried.Code, carried.Message, carried.Field).ToException();
        }
    }

    private static V1.Failure? Explain(Exception error) => Outage.IsPassing(error) ? Outage.Explain(error) : error.ToFailure();
}

[GenerateSerializer, Alias("carried")]
internal sealed class CarriedException : Exception
{
    public CarriedException(int code, string message, string field)
        : base(message) => (Code, Field) = (code, field);

    [Id(0)]
    public int Code { get; }

    [Id(1)]
    public string Field { get; }
}
