using System.CommandLine;
using Alcance.Cli.Hosting;
using Alcance.Cli.Output;
using Alcance.Contracts;
using Alcance.V1;

namespace Alcance.Cli.Commands;

internal static class StudiesCommands
{
    public static Command Create() => new("studies", "The studies on a server.")
    {
        List(),
        Result("watch", "Follow a study to its end, and show its result. Ctrl-C leaves it running.", wait: true),
        Result("fetch", "Show the result of a study that has ended.", wait: false),
        Cancel(),
        Delete(),
    };

    private static ServerCommand List()
    {
        var command = new ServerCommand("list", "A city's studies, newest first.");
        var (city, json) = (command.Takes("CITY", "Its name on the server."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var (studies, all) = (await connection.Studies(), new ListStudiesResponse());
            do
            {
                var page = await studies.ListStudiesAsync(
                    new() { City = args.GetRequiredValue(city), PageToken = all.NextPageToken }, cancellationToken: cancellation);
                all.Studies.Add(page.Studies);
                all.NextPageToken = page.NextPageToken;
            }
            while (all.NextPageToken != "");
            return Answers.Print(args.GetValue(json), all, () => Table(all.Studies));
        });
    }

    private static ServerCommand Result(string name, string description, bool wait)
    {
        var command = new ServerCommand(name, description);
        var (city, id, answers) =
            (command.Takes("CITY", "Its name on the server."), command.Takes("ID", "The study's id."), new Answers(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            answers.Check(args);
            var studies = await connection.Studies();
            var study = await studies.GetStudyAsync(
                new() { City = args.GetRequiredValue(city), Id = args.GetRequiredValue(id) }, cancellationToken: cancellation);
            study = wait ? await Watcher.UntilEnd(studies, study, cancelOnInterrupt: false, cancellation) : Watcher.Succeeded(study);
            var stored = await (await connection.Cities()).GetCityAsync(
                new() { City = study.City, Version = study.Version }, cancellationToken: cancellation);
            return await answers.Show(args, connection, stored.Content.ToDomain(), study, cityFolder: null, cancellation);
        });
    }

    private static ServerCommand Cancel()
    {
        var command = new ServerCommand("cancel", "Stop a study and its running solves.");
        var (city, id, json) =
            (command.Takes("CITY", "Its name on the server."), command.Takes("ID", "The study's id."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var request = new CancelStudyRequest { City = args.GetRequiredValue(city), Id = args.GetRequiredValue(id) };
            var study = await (await connection.Studies()).CancelStudyAsync(request, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), study, () => Table([study]));
        });
    }

    private static ServerCommand Delete()
    {
        var command = new ServerCommand("delete", "Remove a study that has ended.");
        var (city, id, json) =
            (command.Takes("CITY", "Its name on the server."), command.Takes("ID", "The study's id."), Answers.JsonOption(command));
        return command.Does(async (args, connection, cancellation) =>
        {
            var request = new DeleteStudyRequest { City = args.GetRequiredValue(city), Id = args.GetRequiredValue(id) };
            var deleted = await (await connection.Studies()).DeleteStudyAsync(request, cancellationToken: cancellation);
            return Answers.Print(args.GetValue(json), deleted, () => Terminal.Say($"Deleted {request.Id}."));
        });
    }

    private static void Table(IEnumerable<Study> studies) => Terminal.Table(
        ["Id", "Kind", "State", "Created (UTC)", "Title"],
        studies.Select(study =>
            new[] { study.Id, Choice.Name(study.Spec.KindCase), Choice.Name(study.State), Figures.Time(study.CreateTime), study.Title }));
}
