using System.CommandLine;
using Alcance.Cli.Options;
using Alcance.Contracts;
using Alcance.Files;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal sealed class TuneCommand : StudyCommand
{
    private readonly Option<string> roster = new("--roster")
    {
        HelpName = "FILE",
        Description = "Another weekly roster, in place of today's.",
    };

    private readonly Option<string> layout = new("--layout") { HelpName = "FILE", Description = "Another layout, in place of today's." };

    private readonly MessageOptions<TuneSpec> own;
    private readonly MessageOptions<Conditions> conditions;

    public TuneCommand()
        : base("tune", "The rules of live advice that save most late arrivals in this city, found by simulation.")
    {
        Add(roster);
        Add(layout);
        own = new(this, Flags.Of<Planning.TuneStudy>());
        const Domain.HonouredBy MoveUps = Domain.HonouredBy.Simulation | Domain.HonouredBy.MoveUpPolicy;
        var honoured = Flags.Of<Domain.Conditions>(option => option.IsHonouredBy(MoveUps));
        conditions = new(this, honoured.Where(flag => flag.Field is not ("method" or "policy")));
    }

    protected override StudySpec Spec(ParseResult args, Domain.City city, ReadOptions reading)
    {
        var spec = own.Read(args);
        spec.Conditions = conditions.Read(args);
        if (args.GetValue(roster) is { } duties) spec.Roster.Add(RosterFile.Read(InputFile.At(duties), city, reading).ToMessage(city));
        if (args.GetValue(layout) is { } placements) spec.Layout.Add(EvaluateCommand.ReadLayout(placements, city, reading));
        return new() { Tune = spec };
    }
}
