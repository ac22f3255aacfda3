using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using System.Text;
using Alcance.Cli.Output;
using Alcance.Domain;
using Grpc.Core;

namespace Alcance.Cli;

/// <summary>Exit statuses, and the one message that goes with each failure.</summary>
internal static class Exit
{
    public const int Answered = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Infeasible = 3;

    /// <summary>An argument that begins with @ is a name like any other.</summary>
    public static ParserConfiguration Parsing { get; } = new() { ResponseFileTokenReplacer = null };

    public static async Task<int> Guard(RootCommand root, string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var parsed = root.Parse(args, Parsing);
        if (args.Length == 0)
        {
            root.Parse("--help").Invoke(new() { Output = Console.Error });
            return BadInput;
        }

        if (Misuse(parsed) is { } misuse)
        {
            var command = parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => token.Value + " ");
            Terminal.Say($"{misuse} See alcance {string.Concat(command)}--help.");
            return BadInput;
        }

        try
        {
            // A server drains by itself when it is told to stop.
            TimeSpan? patience = parsed.CommandResult.Command is Commands.ServeCommand ? null : TimeSpan.FromSeconds(15);
            return await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = patience });
        }
        catch (Exception error) when (Explain(error) is var (status, message))
        {
            Terminal.Say(message);
            return status;
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync($"Alcance met a fault of its own. Please report it with these lines.\n{fault}");
            return Failed;
        }
    }

    /// <summary>The parser takes an unknown option for a folder or a file, and would then blame the word after it.</summary>
    private static string? Misuse(ParseResult parsed)
    {
        var loose = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(given => given.Tokens).Select(token => token.Value);
        return loose.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal)) is { } option
            ? $"There is no option {option}."
            : parsed.Action is not ParseErrorAction ? null
            : parsed.UnmatchedTokens is [var extra, ..] ? $"\"{extra}\" is not a command or an argument here."
            : parsed.Errors[0].Message;
    }

    private static (int Status, string Message)? Explain(Exception error) => error switch
    {
        InputException => (BadInput, error.Message),
        OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => (Failed, "Cancelled."),
        RpcException rpc => (IsBadInput(rpc.StatusCode) ? BadInput : Failed, rpc.Status.Detail),
        NoAnswerException or IOException or UnauthorizedAccessException => (Failed, error.Message),
        _ => null,
    };

    private static bool IsBadInput(StatusCode code) =>
        code is StatusCode.InvalidArgument or StatusCode.NotFound or StatusCode.AlreadyExists or StatusCode.FailedPrecondition;
}
