using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal sealed class SweepCommand : StudyCommand
{
    private static readonly Flag[] Own =
    [
        Flags.Lambdas,
        new("along", "bases|units|moves|budget|standard|reliability", "The parameter to vary; by default bases."),
        new("values", "A,B|FROM:TO:STEP", "Its values."),
    ];

    private readonly MessageOptions<Problem> problem;
    private readonly MessageOptions<SweepSpec> sweep;
    private readonly MessageOptions<Conditions> conditions;

    public SweepCommand()
        : base("sweep", "The front of a model's objective against the number of bases, or another parameter.") =>
        (sweep, problem, conditions) = (new(this, Own), new(this, [.. Flags.Model, .. Flags.Limits]), new(this, Flags.Conditions));

    protected override StudySpec Spec(ParseResult args, Domain.City city, ReadOptions reading) =>
        new() { Sweep = new(sweep.Read(args)) { Problem = problem.Read(args), Conditions = conditions.Read(args) } };
}
