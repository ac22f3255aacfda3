using Alcance.Domain;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace Alcance.Contracts;

/// <summary>One error in its three forms: an exception, a gRPC status with its field, and a stored failure.</summary>
public static class Failures
{
    /// <summary>What a caller may be told of an error, or null where it is a fault of the program.</summary>
    public static V1.Failure? ToFailure(this Exception error) => error switch
    {
        InputException input => Failure(StatusCode.InvalidArgument, input.Message, input.Field),
        NoAnswerException => Failure(StatusCode.Aborted, error.Message),
        RpcException rpc => Failure(
            rpc.StatusCode, rpc.Status.Detail, rpc.GetRpcStatus()?.GetDetail<BadRequest>()?.FieldViolations.FirstOrDefault()?.Field ?? ""),
        _ => null,
    };

    public static V1.Failure Failure(StatusCode code, string message, string field = "") =>
        new() { Code = (int)code, Message = message, Field = field };

    public static RpcException ToException(this V1.Failure failure)
    {
        // A status travels three times over in headers, which proxies limit to a few kilobytes.
        const int MostCharacters = 1_500;
        var message = failure.Message.Length > MostCharacters ? failure.Message[..MostCharacters] + "…" : failure.Message;
        var status = new Google.Rpc.Status { Code = failure.Code, Message = message };
        if (failure.Code == (int)StatusCode.InvalidArgument)
        {
            status.Details.Add(
                Any.Pack(new BadRequest
                {
                    FieldViolations = { new BadRequest.Types.FieldViolation { Field = failure.Field, Description = message } },
                }));
        }

        return status.ToRpcException();
    }

    public static RpcException Refusal(StatusCode code, string message) => Failure(code, message).ToException();

    /// <summary>A change was meant for a version that is no longer the newest.</summary>
    public static RpcException Overtaken() => Refusal(
        StatusCode.FailedPrecondition, "The city has changed since this version. Open the newest, and make the change there.");
}
