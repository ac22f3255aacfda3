using Alcance.Contracts;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace Alcance.ServiceDefaults;

/// <summary>A REST body past the limit gets 413. Left to gRPC it would get 429, which says to try again later.</summary>
internal static class LargeBodies
{
    /// <summary>Base64 makes a body a third larger than its message, and JSON adds a little.</summary>
    private const long MostBytes = Api.MessageBytes * 4L / 3 + (1 << 20);

    private static string Message => $"The upload is larger than {Api.MessageBytes >> 20} MB, which is the limit of one request. "
        + "Pack the files with gzip, or send them with the command line.";

    public static Task Refuse(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.Path.StartsWithSegments("/v1")) return next(context);
        if (context.Request.ContentLength > MostBytes)
        {
            context.Response.StatusCode = StatusCodes.Status413PayloadTooLarge;
            return context.Response.WriteAsJsonAsync(new { code = (int)StatusCode.InvalidArgument, message = Message });
        }

        return next(context);
    }

    /// <summary>For a request that was read, and turns out too large to pass on.</summary>
    public static void Check(HttpContext context, object request)
    {
        if (context.Request.ContentLength <= Api.MessageBytes || !context.Request.Path.StartsWithSegments("/v1")) return;
        if (((Google.Protobuf.IMessage)request).CalculateSize() <= Api.MessageBytes) return;
        context.Response.OnStarting(() => Task.FromResult(context.Response.StatusCode = StatusCodes.Status413PayloadTooLarge));
        throw Failures.Refusal(StatusCode.InvalidArgument, Message);
    }
}
