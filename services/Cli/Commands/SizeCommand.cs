using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal sealed class SizeCommand : StudyCommand
{
    private readonly MessageOptions<SizeSpec> size;
    private readonly MessageOptions<Problem> problem;
    private readonly MessageOptions<Conditions> conditions;

    public SizeCommand()
        : base("size", "How many units it takes to reach a share of calls at once and within the standard.") =>
        (size, problem, conditions) =
            (new(this, [new("target", "SHARE", "The expected coverage to reach, such as 0.9.")]), new(
                this, Flags.Limits), new(this, Flags.Conditions));

    protected override StudySpec Spec(ParseResult args, Domain.City city, ReadOptions reading) =>
        new() { Size = new(size.Read(args)) { Problem = problem.Read(args), Conditions = conditions.Read(args) } };
}
