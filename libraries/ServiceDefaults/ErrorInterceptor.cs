using Alcance.Contracts;
using Grpc.Core;

namespace Alcance.ServiceDefaults;

/// <summary>Turns domain errors, and the statuses of the services behind this one, into statuses with their field.</summary>
internal sealed class ErrorInterceptor : CallWrapper
{
    protected override async Task<T> Around<T>(ServerCallContext context, Func<Action<object>, Task<T>> call)
    {
        try
        {
            return await call(request => LargeBodies.Check(context.GetHttpContext(), request));
        }
        catch (Exception) when (context.CancellationToken.IsCancellationRequested)
        {
            throw new RpcException(Status.DefaultCancelled);
        }
        catch (Exception error) when (Outage.IsPassing(error))
        {
            throw Outage.Explain(error).ToException();
        }
        catch (Exception error) when (error.ToFailure() is { } failure)
        {
            throw failure.ToException();
        }
    }
}
