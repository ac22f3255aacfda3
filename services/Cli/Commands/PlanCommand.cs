using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal sealed class PlanCommand : StudyCommand
{
    private readonly MessageOptions<Problem> problem;
    private readonly MessageOptions<Conditions> conditions;
    private readonly MessageOptions<PlanSpec> plan;

    public PlanCommand()
        : base("plan", "Sweep the number of bases, test each layout and today's under congestion, and recommend one.") =>
        (problem, plan, conditions) =
            (new(this, [.. Flags.Model, .. Flags.Limits]), new(this, [Flags.Lambdas]), new(this, Flags.Conditions));

    protected override StudySpec Spec(ParseResult args, Domain.City city, ReadOptions reading) =>
        new() { Plan = new(plan.Read(args)) { Problem = problem.Read(args), Conditions = conditions.Read(args) } };
}
