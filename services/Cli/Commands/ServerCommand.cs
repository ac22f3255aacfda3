using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Options;

namespace Alcance.Cli.Commands;

/// <summary>A command on what a server has stored.</summary>
internal sealed class ServerCommand : Command
{
    private readonly ServerOptions server;

    public ServerCommand(string name, string description)
        : base(name, description) => server = new(this, required: true);

    public Argument<string> Takes(string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        Add(argument);
        return argument;
    }

    public ServerCommand Does(Func<ParseResult, Connection, CancellationToken, Task<int>> work)
    {
        SetAction(async (args, cancellation) =>
        {
            await using var connection = server.Connect(args);
            return await connection.Run(Name, () => work(args, connection, cancellation));
        });
        return this;
    }
}
